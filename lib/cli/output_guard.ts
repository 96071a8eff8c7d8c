// Keeps `--output` and `--log` from overwriting what a user wrote. It works from a command's
// arguments alone, so every command with these flags is covered.

import { existsSync } from "node:fs";
import { split } from "shlex";
import { CannotRun } from "../system/errors.ts";
import { fileId, linkTarget } from "../system/file_identity.ts";
import { findJsonPaths, statIfPresent } from "../system/files.ts";
import { readSource } from "../json/files.ts";
import { type Json, member } from "../json/json.ts";
import { requireWritable } from "../system/write_file.ts";
import type { Flags, Values } from "./command.ts";
import { isStream } from "./streams.ts";
import { DEFAULT_PATH } from "./test_files.ts";

/** The flags that replace a file, and what each of them writes. */
const WRITERS = { output: "report", log: "log" } as const;
type Writer = keyof typeof WRITERS;

/** How a message describes a file that the command takes as a path. */
const TO_READ = "one of the files to read";

/** The words of a command line, and the values of its `--flag=value` words. */
function commandWords(command: string): string[] {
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
    return statIfPresent(path)?.isDirectory()
      ? findJsonPaths([path]).map(({ file }) => file)
      : [path];
  } catch {
    // The command reports an input that cannot be read.
    return [];
  }
}

/** The files that a flag's value names. `kind` is the value's name in the help, such as FILE. */
function filesNamedBy(kind: string, value: string): string[] {
  if (kind === "CMD") {
    return commandWords(value).filter((word) => fileId(word) && existsSync(word));
  }
  if (kind.includes("MODULE")) return value.includes(".") ? [value] : [];
  return /FILE|DIR/.test(kind) ? filesAt(value) : [];
}

/** Whether a file is a JSON report, as an earlier `--output` wrote it. */
function isReport(file: string): boolean {
  const { value } = readSource(file);
  return member(value, "formatVersion") !== undefined && member(value, "summary") !== undefined;
}

/** Each file that an argument other than `writer` names, with words that say which argument. */
function* namedFiles(
  writer: Writer,
  flags: Flags,
  values: Values<Flags>,
  paths: readonly string[],
): Generator<[file: string, role: string]> {
  for (const file of (paths.length > 0 ? paths : [DEFAULT_PATH]).flatMap(filesAt)) {
    yield [file, TO_READ];
  }
  for (const [name, { value: kind = "" }] of Object.entries(flags)) {
    const given = name === writer ? [] : [values[name] ?? []].flat().map(String);
    for (const file of given.flatMap((value) => filesNamedBy(kind, value))) {
      yield [file, `which --${name} names`];
    }
  }
}

/** Describes a file if it is source code, a test file or a known-failures file. */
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

/**
 * Throws if `--output` or `--log` names an input, a file that a user wrote, or an unwritable path.
 */
function guardPath(
  writer: Writer,
  output: string,
  flags: Flags,
  values: Values<Flags>,
  paths: readonly string[],
): void {
  const refusal = (file: string, role: string): CannotRun =>
    new CannotRun(
      `--${writer} would overwrite ${file}, ${role}. Give the ${WRITERS[writer]} another path.`,
    );
  if (output === "") throw new CannotRun(`--${writer} needs a value: --${writer} FILE.`);
  if (isStream(output)) return;
  const identity = fileId(output);
  for (const [file, role] of namedFiles(writer, flags, values, paths)) {
    if (identity === undefined || fileId(file) !== identity) continue;
    // An earlier report in a searched folder may be overwritten, unless it was named as a path.
    if (role !== TO_READ || paths.includes(file) || !isReport(file)) throw refusal(file, role);
  }
  const kind = statIfPresent(output)?.isFile() && handWrittenKind(output);
  if (kind) throw refusal(output, `which is ${kind}`);
  requireWritable(output);
}

/** Throws if the report or the log could not be written, or would destroy something. */
export function guardOutputs(flags: Flags, values: Values<Flags>, paths: readonly string[]): void {
  for (const writer of ["output", "log"] as const) {
    const path: unknown = values[writer];
    if (typeof path === "string") guardPath(writer, path, flags, values, paths);
  }
}
