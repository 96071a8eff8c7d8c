import { relative } from "node:path";
import process from "node:process";
import { quote } from "shlex";
import { BUILT_IN } from "../adapters/built_in.ts";
import { printable } from "../format/text.ts";
import { literalPattern } from "../harness/patterns.ts";
import type { Result, RunReport } from "../harness/results.ts";
import { PROGRAM } from "./command.ts";

/** The flags that bear on a verdict. Those that select tests or shape the report are dropped. */
const CARRIED = [
  "adapter",
  "adapter-command",
  "timeout",
  "remotes",
  "values-only",
  "check-schemas",
  "known-failures",
];

/** How this program was started, with the permissions that it was given. */
function invocation(needed: { read: boolean; run: boolean }): string[] {
  const script = process.argv[1];
  if (!globalThis.Deno || !script) return [PROGRAM];
  const names = ["read", "write", "run", "env", "net", "sys", "ffi"] as const;
  // A permission that is limited to some paths or programs does not show as granted.
  const granted = names.filter((name) =>
    Deno.permissions.querySync({ name }).state === "granted" ||
    ((name === "read" || name === "run") && needed[name])
  );
  const flags = granted.length === names.length ? ["-A"] : granted.map((name) => `--allow-${name}`);
  const nearby = relative(process.cwd(), script);
  return ["deno", "run", ...flags, nearby.startsWith("..") ? script : nearby];
}

function option(name: string, value: string): string[] {
  return value.startsWith("--") ? [`--${name}=${value}`] : [`--${name}`, value];
}

/** Makes the command that runs one result's test alone, in its dialect. */
export function rerunCommand(
  values: Record<string, unknown>,
  isBundled: boolean,
  { cases }: RunReport,
): (result: Result) => string {
  const carried = CARRIED.flatMap((name) => {
    const value = values[name];
    return typeof value === "string" ? option(name, value) : value ? [`--${name}`] : [];
  });
  const isModule = typeof values.adapter === "string" && !BUILT_IN.has(values.adapter);
  const needed = {
    read: !isBundled || isModule || "known-failures" in values || "remotes" in values,
    run: "adapter-command" in values,
  };
  let start: string[] | undefined;
  return (result) => {
    const { name, file, tests } = cases[result.caseIndex]!;
    const where = !isBundled
      ? [file.startsWith("-") ? `./${file}` : file]
      : [...option("file", file), ...name.includes("optional/") ? ["--include-optional"] : []];
    // A character that cannot be printed cannot be typed either, so a wildcard stands for it.
    const description = literalPattern(result.case).replace(
      /./gsu,
      (one) => printable(one) === one ? one : "?",
    );
    const isSchemaTest = values["check-schemas"] && result.testIndex === tests.length - 1;
    const test = isSchemaTest ? [] : option("test", String(result.testIndex + 1));
    const words = [
      ...start ??= invocation(needed),
      ...carried,
      ...where,
      ...option("case", description),
      ...test,
      "--dialect",
      result.dialect,
    ];
    return words.map(quote).join(" ");
  };
}
