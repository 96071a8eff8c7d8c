import { DIALECTS } from "../format/dialects.ts";
import { CannotRun } from "../system/errors.ts";
import type { RunReport } from "../harness/results.ts";
import { CHANGES } from "./marks.ts";
import { type MatchedCase, matchReports, type Row } from "./match.ts";

/** A report, and the file that it was read from. */
export interface ReportFile {
  file: string;
  report: RunReport;
}

/** Run reports with their results lined up. */
export interface Comparison {
  inputs: readonly ReportFile[];
  /** Oldest first. */
  dialects: string[];
  cases: MatchedCase[];
  /** Present when the reports are two runs of one implementation, the earlier one first. */
  changes?: Record<"compared" | keyof typeof CHANGES, number>;
}

/** Counts the results that regressed or were fixed. Throws if the reports share no result. */
function changesIn(
  before: ReportFile,
  after: ReportFile,
  rows: readonly Row[],
): Comparison["changes"] {
  const shared = rows.map(({ cells }) => cells).filter((cells) => cells.every(Boolean));
  if (shared.length === 0) {
    const remedy = !before.report.validityOnly === !after.report.validityOnly
      ? "Run the same tests, in the same dialects, for both."
      : "Only one of them was run with --validity-only. Give that flag to both runs, or to neither.";
    throw new CannotRun(
      `${before.file} and ${after.file} have no result in common, so nothing was compared. ${remedy}`,
    );
  }
  return {
    compared: shared.length,
    regressed: shared.filter(CHANGES.regressed).length,
    fixed: shared.filter(CHANGES.fixed).length,
  };
}

/** Lines up the results of run reports. For two runs of one adapter, it also counts the changes. */
export function compareReports(inputs: readonly ReportFile[]): Comparison {
  const reports = inputs.map(({ report }) => report);
  const cases = matchReports(reports);
  const rows = cases.flatMap(({ rows }) => rows);
  if (rows.length === 0) throw new CannotRun("No report has any results, so nothing was compared.");
  const isPair = reports.length === 2 && reports[0]!.adapter.name === reports[1]!.adapter.name;
  const present = new Set(rows.map(({ subject }) => subject.dialect));
  const dialects = [...new Set([...DIALECTS.map(({ name }) => name), ...present])]
    .filter((name) => present.has(name));
  const changes = isPair ? changesIn(inputs[0]!, inputs[1]!, rows) : undefined;
  return { inputs, dialects, cases, changes };
}
