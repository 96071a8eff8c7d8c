// The wording that the reporters share. Everything that comes from here is safe to print.

import { groupBy } from "../format/group_by.ts";
import { DIALECTS } from "../format/dialects.ts";
import { stringify, stringifySlot } from "../format/stringify.ts";
import { clip, count, printable, printableLines } from "../format/text.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import type { Difference, Result, RunReport, Summary } from "../harness/results.ts";
import type { RunView } from "./reporter.ts";

const VALUE_LENGTH = 2_000;

export function titleOf(result: Result): string {
  return printable(`${result.case} › ${result.test}${assertionSuffix(result)}`);
}

export function adapterOf({ adapter }: RunReport): string {
  return printable(
    adapter.version === "unknown" ? adapter.name : `${adapter.name} ${adapter.version}`,
  );
}

export function describeDifference(difference: Difference): string {
  const { kind, schemaLocation, note } = difference;
  const value = (side: string): string => clip(stringifySlot([difference, side]), VALUE_LENGTH);
  const values = kind === "different"
    ? `expected ${value("expected")}, got ${value("actual")}`
    : value(kind === "missing" ? "expected" : "actual");
  const place = schemaLocation === undefined ? "" : `${clip(schemaLocation, VALUE_LENGTH)}: `;
  return printable(`${place}${values}${note ? ` (${note})` : ""}`);
}

/** One line on why a result is not a plain pass. */
export function headlineOf({ status, message, reason }: Result): string {
  const text = status === "unexpectedPass"
    ? `It passes, but is listed as a known failure (${reason}). Remove or narrow the entry.`
    : reason ?? message ?? "";
  return printable(clip(text, VALUE_LENGTH));
}

/** Everything needed to understand a result, as labelled lines. */
export function detailsOf(result: Result, { cases }: RunReport, { rerun }: RunView): string {
  const { schema, externalSchemas = {}, tests, line } = cases[result.caseIndex]!;
  const json = (text: string): string => printable(clip(text, VALUE_LENGTH));
  const rows: [string, string][] = [
    ["case", printable(`${result.file}:${line}`)],
    ["schema", json(stringify(schema))],
    ...Object.entries(externalSchemas).map((
      [uri, one],
    ): [string, string] => ["external", json(`${uri} ${stringify(one)}`)]),
    ["instance", json(stringifySlot([tests[result.testIndex]!, "instance"]))],
    ...(result.differences ?? []).map((
      one,
    ): [string, string] => [one.kind, describeDifference(one)]),
    ...(result.stderr ? printableLines(result.stderr).split("\n") : []).map((
      text,
    ): [string, string] => ["stderr", text]),
    ["rerun", printable(rerun(result))],
  ];
  return rows.filter(([label, text]) => text !== "" || label !== "rerun").map(([label, text]) =>
    `${label.padEnd(10)}${text}`
  ).join("\n");
}

export function describeStale(entry: KnownFailure): string {
  return printable(
    `This known-failures entry matches no test; remove or correct it: ${stringify(entry)}`,
  );
}

/** What a reader must know before trusting the counts. */
export function caveatsOf({ valuesOnly, interrupted }: RunReport): string[] {
  return [
    ...valuesOnly ? ["Values only (--values-only): schema locations were not compared."] : [],
    ...interrupted ? ["Interrupted: only finished results are shown."] : [],
  ];
}

export function summaryOf({ summary, problems, staleEntries }: RunReport): string {
  const others: [number, string, string?][] = [
    [summary.knownFailures, "known failure"],
    [summary.unexpectedPasses, "unexpected pass", "unexpected passes"],
    [staleEntries.length, "stale entry", "stale entries"],
    [problems.length, "problem in a file", "problems in files"],
  ];
  return [
    `${summary.passed} passed, ${summary.failed} failed, ${summary.errored} errored, ${summary.skipped} skipped`,
    ...others.filter(([n]) => n > 0).map((words) => count(...words)),
  ].join(", ");
}

function score(parts: readonly Summary[]): string {
  if (parts.length === 0) return "-";
  const sum = (...keys: (keyof Summary)[]): number =>
    parts.reduce((n, part) => keys.reduce((m, key) => m + part[key], n), 0);
  const faults = sum("failed", "errored", "unexpectedPasses");
  const total = faults + sum("passed", "skipped", "knownFailures");
  return `${faults > 0 ? "✗ " : ""}${sum("passed")}/${total}`;
}

/** Passed and total results, a row for each file and a column for each dialect. */
export function scoreRows({ files }: RunReport): string[][] {
  const dialects = DIALECTS.map(({ name }) => name).filter((name) =>
    files.some(({ dialect }) => dialect === name)
  );
  const byFile = [...groupBy(files, ({ file }) => file)].sort(([a], [b]) => a < b ? -1 : 1);
  const folder = byFile.reduce((shared, [file]) => {
    while (!file.startsWith(shared)) shared = shared.replace(/[^/]*\/?$/, "");
    return shared;
  }, byFile[0]?.[0].replace(/[^/]*$/, "") ?? "");
  const row = (
    label: string,
    parts: typeof files,
  ): string[] => [
    label,
    ...dialects.map((name) => score(parts.filter(({ dialect }) => dialect === name))),
  ];
  return [
    ["passed/total", ...dialects],
    ...byFile.map(([file, parts]) => row(file.slice(folder.length), parts)),
    row("all", files),
  ];
}

/** What follows a test's description in a title. A validation test has no assertion to name. */
export function assertionSuffix(
  { keyword, location }: Pick<Result, "keyword" | "location">,
): string {
  return keyword === undefined ? "" : ` › ${keyword} at ${JSON.stringify(location)}`;
}
