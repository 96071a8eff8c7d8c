// Keeps `--output` from overwriting what a user wrote. It works from a command's arguments alone,
// so every command with that flag is covered.

import { existsSync } from "node:fs";
import { split } from "shlex";
import { CannotRun } from "../system/errors.ts";
import { identityOf, linkTarget } from "../system/file_identity.ts";
import { findFiles, readSource, statIfPresent } from "../json/files.ts";
import { type Json, member } from "../json/json.ts";
import { requireWritable } from "../system/write_file.ts";
import type { Flags, Values } from "./command.ts";
import { isStream } from "./streams.ts";
import { DEFAULT_PATH } from "./test_files.ts";

const TO_READ = "one of the files to read";

/** The words of a command line, and the values of its `--flag=value` words. */
function wordsOf(command: string): string[] {
  try {
    return split(command).flatMap((word) => [word, word.replace(/^[^=]*=/, "")]);
  } catch {
    // Starting the command reports its open quote.
    return [];
  }
}

/** The file itself, or the JSON files of a folder. */
function filesAt(path: string): string[] {
  try {
    return statIfPresent(path)?.isDirectory() ? findFiles([path]).map(({ file }) => file) : [path];
  } catch {
    // The command reports an input that cannot be read.
    return [];
  }
}

/** The files that a flag's value names, by what the help calls that value. */
function filesNamedBy(kind: string, value: string): string[] {
  if (kind === "CMD") return wordsOf(value).filter((word) => identityOf(word) && existsSync(word));
  if (kind.includes("MODULE")) return value.includes(".") ? [value] : [];
  return /FILE|DIR/.test(kind) ? filesAt(value) : [];
}

/** Whether a file is a JSON report, as an earlier `--output` wrote it. */
function isReport(file: string): boolean {
  const { value } = readSource(file);
  return member(value, "formatVersion") !== undefined && member(value, "summary") !== undefined;
}

/** Each file that the arguments name, with the part that it plays. */
function* inputsOf(
  flags: Flags,
  values: Values<Flags>,
  paths: readonly string[],
): Generator<[file: string, role: string]> {
  for (const file of (paths.length > 0 ? paths : [DEFAULT_PATH]).flatMap(filesAt)) {
    yield [file, TO_READ];
  }
  for (const [name, { value: kind = "" }] of Object.entries(flags)) {
    const given = name === "output" ? [] : [values[name] ?? []].flat().map(String);
    for (const file of given.flatMap((value) => filesNamedBy(kind, value))) {
      yield [file, `which --${name} names`];
    }
  }
}

/** What a file is, if it is of a kind that people write and that no report looks like. */
function handWrittenKind(file: string): string | undefined {
  // An adapter may import files that no argument names.
  if (/\.([cm]?[jt]s|py)$/.test(linkTarget(file))) return "source code";
  const { value } = readSource(file);
  const isCase = (item: Json | undefined): boolean =>
    member(item, "schema") !== undefined &&
    (member(item, "tests") ?? member(item, "subjects")) !== undefined;
  const hasCases = (list: Json | undefined): boolean => Array.isArray(list) && list.some(isCase);
  if (Array.isArray(member(value, "knownFailures"))) return "a known-failures file";
  const isTestFile = Array.isArray(member(value, "suite")) || isCase(value) || hasCases(value) ||
    hasCases(member(value, "tests"));
  return isTestFile ? "a test file" : undefined;
}

/** Throws if the report could not be written to `output`, or would destroy something there. */
export function guardOutput(
  output: string,
  flags: Flags,
  values: Values<Flags>,
  paths: readonly string[],
): void {
  const refusal = (file: string, role: string): CannotRun =>
    new CannotRun(`--output would overwrite ${file}, ${role}. Give the report another path.`);
  if (output === "") throw new CannotRun("--output needs a value: --output FILE.");
  if (isStream(output)) return;
  const identity = identityOf(output);
  for (const [file, role] of inputsOf(flags, values, paths)) {
    if (identity === undefined || identityOf(file) !== identity) continue;
    // A report that merely lies in a searched folder is no input.
    if (role !== TO_READ || paths.includes(file) || !isReport(file)) throw refusal(file, role);
  }
  const kind = statIfPresent(output)?.isFile() && handWrittenKind(output);
  if (kind) throw refusal(output, `which is ${kind}`);
  requireWritable(output);
}
