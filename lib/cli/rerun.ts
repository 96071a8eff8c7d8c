// The command that runs one result's test again.

import { basename, delimiter, dirname, relative } from "node:path";
import process from "node:process";
import { quote } from "shlex";
import { BUILT_IN } from "../adapters/built_in.ts";
import { printable } from "../system/text.ts";
import { isOptional } from "../harness/layout.ts";
import { literalPattern, textMatcher } from "../harness/patterns.ts";
import type { Result, RunReport } from "../harness/results.ts";
import { DETAIL_WIDTH } from "../report/details.ts";
import { PROGRAM } from "./command.ts";
import { isGranted, readVariable } from "./environment.ts";

type Arguments = Readonly<Record<string, unknown>>;

/** The flags that select tests, write files or shape the report. Any other may bear on a verdict. */
const DROPPED = new Set([
  ...["dialect", "file", "case", "test", "include-optional", "skip-dir"],
  ...["update-known-failures", "dry-run", "reporter", "output", "verbose", "jobs", "log"],
]);

/** The permission flags that Deno needs for a rerun. */
function denoFlags(values: Arguments, paths: readonly string[]): string[] {
  const isModule = typeof values.adapter === "string" && !BUILT_IN.has(values.adapter);
  // A permission that is limited to some paths or programs does not show as granted.
  const needed: Partial<Record<Deno.PermissionName, boolean>> = {
    read: paths.length > 0 || isModule || "known-failures" in values || "remotes" in values,
    run: "adapter-command" in values || (isModule && isGranted({ name: "run", command: "deno" })),
  };
  const names = ["read", "write", "run", "env", "net", "sys", "ffi"] as const;
  const granted = names.filter((name) => needed[name] || isGranted({ name }));
  return granted.length === names.length ? ["-A"] : granted.map((name) => `--allow-${name}`);
}

/**
 * Whether a script can be started by its name alone. Under npm this cannot be told, since npm adds
 * to the PATH.
 */
function isOnPath(script: string): boolean {
  const folders = readVariable("PATH")?.split(delimiter) ?? [];
  return !readVariable("npm_execpath") && folders.includes(dirname(script));
}

/** The start of a rerun command: runtime, Deno flags and script. */
function invocation(values: Arguments, paths: readonly string[]): string[] {
  const script = process.argv[1];
  const action = readVariable("GITHUB_ACTION_PATH");
  // The action's copy is gone by the time that anyone reads the report.
  if (!script || (action && script.startsWith(action))) return [PROGRAM];
  const nearby = relative(process.cwd(), script);
  const path = nearby.startsWith("..") ? script : nearby;
  if (!globalThis.Deno) return isOnPath(script) ? [basename(script)] : ["node", path];
  const main = Deno.mainModule.startsWith("file:") ? path : Deno.mainModule;
  return ["deno", "run", ...denoFlags(values, paths), main];
}

function option(name: string, value: unknown): string {
  if (typeof value !== "string") return `--${name}`;
  return value.startsWith("--") ? quote(`--${name}=${value}`) : `--${name} ${quote(value)}`;
}

/** A pattern that matches a description, with `?` for each character that cannot be printed. */
function toPrintablePattern(description: string): string {
  return literalPattern(description).replace(
    /./gsu,
    (character) => printable(character) === character ? character : "?",
  );
}

/**
 * The `--case` option that selects a case. A description that is too long for a line is shortened
 * with a wildcard, provided that the pattern matches none of `rivals`, the file's other cases.
 */
function caseOption(description: string, rivals: readonly string[] | undefined): string {
  const fits = (pattern: string): boolean => option("case", pattern).length <= DETAIL_WIDTH - 2;
  const whole = toPrintablePattern(description);
  if (fits(whole) || !rivals) return option("case", whole);
  const words = whole.split(" ");
  const shorter = words.flatMap((_, cut) => {
    const kept = words.slice(0, words.length - cut - 1);
    // Descriptions in one file often begin alike, so the end is tried too.
    return kept.length > 0 ? [`${kept.join(" ")}*`, `*${words.slice(cut + 1).join(" ")}`] : [];
  });
  const pattern = shorter.find((tried) => fits(tried) && !rivals.some(textMatcher(tried)));
  return option("case", pattern ?? whole);
}

/** Makes the command that runs a result's test alone, in its dialect, from the run's arguments. */
export function rerunCommands(
  values: Arguments,
  paths: readonly string[],
  { cases }: RunReport,
): (result: Result) => string[] {
  const carried = Object.entries(values)
    // A dry run may name a file that it did not write.
    .filter(([name]) => !DROPPED.has(name) && !(name === "known-failures" && values["dry-run"]))
    .flatMap(([name, given]) => [given].flat().map((value) => option(name, value)));
  const hasEveryCase = !values.case && !values.test;
  let start: string[] | undefined;
  return (result) => {
    const reported = cases[result.caseIndex]!;
    const { name, file, description, tests } = reported;
    const where = paths.length > 0
      ? [quote(file.startsWith("-") ? `./${file}` : file)]
      : [option("file", name), ...isOptional(name) ? ["--include-optional"] : []];
    const rivals = cases.filter((other) => other.file === file && other !== reported)
      .map((other) => other.description);
    const isSchemaTest = values["check-schemas"] && result.testIndex === tests.length - 1;
    const parts = [
      ...start ??= invocation(values, paths).map(quote),
      ...carried,
      ...where,
      caseOption(description, hasEveryCase ? rivals : undefined),
      ...isSchemaTest ? [] : [option("test", String(result.testIndex + 1))],
      option("dialect", result.dialect),
    ];
    // The shells of Windows do not continue a line after a backslash.
    return process.platform === "win32" ? [parts.join(" ")] : parts;
  };
}
