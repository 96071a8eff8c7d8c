import { DIALECTS } from "../../format/dialects.ts";
import { CannotRun } from "../../format/errors.ts";
import { groupBy } from "../../format/group_by.ts";
import { count, printable } from "../../format/text.ts";
import type { RunReport } from "../../harness/results.ts";
import { adapterOf, caveatsOf } from "../describe.ts";
import type { Style } from "../style.ts";
import { type MatchedCase, matchReports, type Row } from "./match.ts";
import { CHANGES, fails, type Filter, passes, type Score, scoreOf } from "./verdict.ts";

/** A report, and the file that it was read from. */
export interface Input {
  file: string;
  report: RunReport;
}

/** One report's place in the matrix. Its texts are safe to print. */
export interface Column {
  /** Short, and different from every other column's. */
  heading: string;
  /** With the version, and whatever makes the scores mean less. */
  label: string;
  /** One for each of the comparison's dialects. */
  scores: (Score | undefined)[];
  overall: Score | undefined;
}

export interface Comparison {
  columns: Column[];
  /** Oldest first. */
  dialects: string[];
  cases: MatchedCase[];
  /** What a reader must know before trusting the counts. */
  caveats: string[];
  /** Present when the reports are two runs of one implementation, the earlier one first. */
  changes?: Record<"compared" | keyof typeof CHANGES, number>;
}

export interface ComparisonView {
  style: Style;
  /** Which cases the matrix lists. Each reporter has its default. */
  show?: Filter;
}

export type ComparisonReporter = (comparison: Comparison, view: ComparisonView) => string;

/** The name alone where that tells the reports apart, and otherwise as much more as it takes. */
function headingsOf(inputs: readonly Input[]): string[] {
  const spellings: ((input: Input) => string)[] = [
    ({ report }) => printable(report.adapter.name),
    ({ report }) => adapterOf(report),
    ({ report, file }) => `${adapterOf(report)} (${printable(file)})`,
  ];
  return inputs.map((input, i) =>
    spellings.find((spell) =>
      inputs.every((other, j) => i === j || spell(other) !== spell(input))
    )?.(input) ?? `${adapterOf(input.report)} (report ${i + 1})`
  );
}

function labelOf(report: RunReport, heading: string, isPair: boolean): string {
  const full = adapterOf(report);
  return [
    isPair ? `${heading}: ${full}` : heading.startsWith(full) ? heading : full,
    ...report.valuesOnly ? ["[values only]"] : [],
    ...report.interrupted ? ["[interrupted]"] : [],
  ].join(" ");
}

function caveatsOfReport(report: RunReport): string[] {
  const { length } = report.problems;
  const unread = `${count(length, "file or case", "files or cases")} could not be run.`;
  return [...caveatsOf(report), ...length > 0 ? [unread] : []];
}

function caveatsOfPair([before, after]: readonly Input[], rows: readonly Row[]): string[] {
  const lone = (column: number, side: string, verb: string, test: typeof passes): string[] => {
    const results = rows.filter(({ cells }) => !cells[1 - column]).map(({ cells }) =>
      cells[column]
    );
    if (results.length === 0) return [];
    return [
      `Not compared: ${count(results.length, "result")} that only the ${side} report has ` +
      `(${results.filter(test).length} ${verb}). The selection or the tests differ.`,
    ];
  };
  return [
    ...before!.report.valuesOnly === after!.report.valuesOnly
      ? []
      : ["Only one run compared schema locations, so a change may come from that alone."],
    ...lone(0, "earlier", "passed", passes),
    ...lone(1, "later", "failed", fails),
  ];
}

function changesIn([before, after]: readonly Input[], rows: readonly Row[]): Comparison["changes"] {
  const shared = rows.map(({ cells }) => cells).filter((cells) => cells.every(Boolean));
  if (shared.length === 0) {
    throw new CannotRun(
      `${before!.file} and ${after!.file} have no result in common, so nothing was compared. ` +
        "Run the same tests, in the same dialects, for both.",
    );
  }
  return {
    compared: shared.length,
    regressed: shared.filter(CHANGES.regressed).length,
    fixed: shared.filter(CHANGES.fixed).length,
  };
}

export function compareReports(inputs: readonly Input[]): Comparison {
  const reports = inputs.map(({ report }) => report);
  const cases = matchReports(reports);
  const rows = cases.flatMap((one) => one.rows);
  if (rows.length === 0) throw new CannotRun("No report has any results, so nothing was compared.");
  const isPair = reports.length === 2 && reports[0]!.adapter.name === reports[1]!.adapter.name;
  const headings = isPair ? ["before", "after"] : headingsOf(inputs);
  const present = new Set(rows.map(({ subject }) => subject.dialect));
  const dialects = [...new Set([...DIALECTS.map(({ name }) => name), ...present])]
    .filter((name) => present.has(name));
  const columns = reports.map((report, i): Column => {
    const byDialect = groupBy(report.results, ({ dialect }) => dialect);
    return {
      heading: headings[i]!,
      label: labelOf(report, headings[i]!, isPair),
      scores: dialects.map((name) => scoreOf(byDialect.get(name) ?? [])),
      overall: scoreOf(report.results),
    };
  });
  const caveats = [
    ...reports.flatMap((one, i) => caveatsOfReport(one).map((text) => `${headings[i]}: ${text}`)),
    ...isPair ? caveatsOfPair(inputs, rows) : [],
  ];
  return {
    columns,
    dialects,
    cases,
    caveats,
    changes: isPair ? changesIn(inputs, rows) : undefined,
  };
}
