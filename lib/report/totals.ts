// The wording and tables of a run as a whole. Everything that comes from here is safe to print.

import { DIALECTS } from "../format/dialects.ts";
import { groupBy } from "../system/group_by.ts";
import { count, printable } from "../system/text.ts";
import { NO_ANNOTATIONS, type RunReport, type Summary } from "../harness/results.ts";
import { oneLine } from "./describe.ts";

export function formatAdapterName({ adapter }: RunReport): string {
  return printable(
    adapter.version === "unknown" ? adapter.name : `${adapter.name} ${adapter.version}`,
  );
}

/**
 * How many assertions pass only because they expect no annotation, in a run where annotations
 * were expected and none was reported. It is 0 for any other run.
 */
export function countEmptyPasses({ results }: RunReport): number {
  let passes = 0;
  let missed = false;
  for (const { expected, valid, actual, status } of results) {
    if (typeof expected === "boolean" || valid === undefined) continue;
    const passed = status === "passed" || status === "unexpectedPass";
    if (passed ? Object.keys(expected).length > 0 : actual?.length) return 0;
    if (status === "passed") passes++;
    missed ||= !passed;
  }
  return missed ? passes : 0;
}

/** Says how many known failures no entry covers, if there are any. */
function describeRecognised({ results }: RunReport): string[] {
  const { length } = results.filter(({ recognised }) => recognised);
  const [verb, pronoun] = length === 1 ? ["was", "it"] : ["were", "them"];
  return length === 0 ? [] : [
    `${count(length, "known failure")} in new cases ${verb} recognised by experiment. ` +
    `Add --update-known-failures to record ${pronoun} in the list.`,
  ];
}

/** What a reader must know before trusting the counts. */
export function listCaveats(report: RunReport): string[] {
  const { valuesOnly, validityOnly, interrupted, caveats = [] } = report;
  const isSaidByCause = report.causes?.some(({ summary }) => summary === NO_ANNOTATIONS);
  const nothingReported = "None of the annotations under test was reported. " +
    "An assertion that expects none passes anyway, which shows nothing. " +
    "If the implementation has no annotations, use --validity-only.";
  return [
    ...caveats.map((caveat) => oneLine(caveat)),
    ...valuesOnly ? ["Values only (--values-only): schema locations were not compared."] : [],
    ...validityOnly ? ["Validity only (--validity-only): annotations were not compared."] : [],
    ...describeRecognised(report),
    ...interrupted ? ["Interrupted: only finished results are shown."] : [],
    ...countEmptyPasses(report) > 0 && !isSaidByCause ? [nothingReported] : [],
  ];
}

/** The counts of a run in one line, such as "10 passed, 2 failed, 0 errored, 0 skipped". */
export function formatTotals(report: RunReport): string {
  const { summary, problems, staleEntries } = report;
  const empty = countEmptyPasses(report);
  const share = empty < summary.passed ? `${empty} of them` : "all";
  const others: [number, string, string?][] = [
    [summary.knownFailures, "known failure"],
    [summary.unexpectedPasses, "unexpected pass", "unexpected passes"],
    [staleEntries.length, "stale entry", "stale entries"],
    [problems.length, "problem in a file", "problems in files"],
  ];
  return [
    `${summary.passed} passed${empty > 0 ? ` (${share} by reporting nothing)` : ""}`,
    `${summary.failed} failed, ${summary.errored} errored, ${summary.skipped} skipped`,
    ...others.filter(([n]) => n > 0).map((words) => count(...words)),
  ].join(", ");
}

function sum(parts: readonly Summary[], ...keys: (keyof Summary)[]): number {
  return parts.reduce((n, part) => keys.reduce((m, key) => m + part[key], n), 0);
}

/** The report's counts in each dialect that it has, oldest first. */
function byDialect(files: RunReport["files"]): [dialect: string, parts: Summary[]][] {
  const groups = groupBy(files, ({ dialect }) => dialect);
  return DIALECTS.filter(({ name }) => groups.has(name)).map((
    { name },
  ) => [name, groups.get(name)!]);
}

const COLUMNS: readonly [heading: string, key: keyof Summary][] = [
  ["passed", "passed"],
  ["failed", "failed"],
  ["errored", "errored"],
  ["skipped", "skipped"],
  ["known", "knownFailures"],
  ["unexpected", "unexpectedPasses"],
];

/** A table of counts by dialect. It is empty if there is only one dialect, or no real pass. */
export function dialectRows(report: RunReport): string[][] {
  const dialects = byDialect(report.files);
  if (dialects.length < 2 || report.summary.passed <= countEmptyPasses(report)) return [];
  const columns = COLUMNS.filter(([, key]) => report.summary[key] > 0);
  return [
    ["dialect", ...columns.map(([heading]) => heading)],
    ...dialects.map(([name, parts]) => [name, ...columns.map(([, key]) => `${sum(parts, key)}`)]),
  ];
}

/** A dialect's name for the head of a column. */
export function shortDialect(name: string): string {
  return name.replace(/^draft(?=\d{4})/, "");
}

function score(parts: readonly Summary[]): string {
  if (parts.length === 0) return "-";
  const faults = sum(parts, "failed", "errored", "unexpectedPasses");
  const total = faults + sum(parts, "passed", "skipped", "knownFailures");
  return `${faults > 0 ? "✗ " : ""}${sum(parts, "passed")}/${total}`;
}

/** Passed and total results, a row for each file and a column for each dialect. */
export function fileRows({ files }: RunReport): string[][] {
  const dialects = byDialect(files).map(([name]) => name);
  const byFile = [...groupBy(files, ({ file }) => file)].sort(([a], [b]) => a < b ? -1 : 1);
  const folder = byFile.reduce((shared, [file]) => {
    while (!file.startsWith(shared)) shared = shared.replace(/[^/]*\/?$/, "");
    return shared;
  }, byFile[0]?.[0].replace(/[^/]*$/, "") ?? "");
  const row = (label: string, parts: typeof files): string[] => [
    label,
    ...dialects.map((name) => score(parts.filter(({ dialect }) => dialect === name))),
  ];
  return [
    ["passed/total", ...dialects.map(shortDialect)],
    ...byFile.map(([file, parts]) => row(file.slice(folder.length), parts)),
    row("all", files),
  ];
}
