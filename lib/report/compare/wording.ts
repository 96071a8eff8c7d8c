// The tables and sentences that the reporters of comparisons share.

import { groupBy } from "../../system/group_by.ts";
import { count, printable } from "../../system/text.ts";
import type { Result, RunReport } from "../../harness/results.ts";
import { describeDifference, formatDialects, formatResultTitle } from "../describe.ts";
import { describeCause } from "../groups.ts";
import { shortDialect } from "../totals.ts";
import type { Comparison } from "../../compare/comparison.ts";
import type { MatchedCase } from "../../compare/match.ts";
import {
  CHANGES,
  computeScore,
  type Filter,
  FILTERS,
  MARKS,
  passes,
  type Score,
} from "../../compare/marks.ts";
import { listColumns } from "./columns.ts";

export const LEGEND = "✓ all passed. Otherwise the worst outcome, then passed/total; " +
  "known is a known failure, which counts as a failure. - not run.";

const TITLES: Readonly<Record<Filter, string>> = {
  all: "All cases",
  failures: "Cases with a failure",
  disagreements: "Cases with a disagreement",
  unconfirmed: "Cases with a result that no implementation passes",
};

function fraction(score: Score | undefined): string {
  return score ? `${score.passed}/${score.total}` : "-";
}

function cellText(score: Score | undefined): string {
  if (!score) return "-";
  return score.mark === "pass" ? "✓" : `${score.mark} ${fraction(score)}`;
}

/** A row for each report and a column for each dialect. */
export function scoreTable(comparison: Comparison): string[][] {
  return [
    ["passed/total", ...comparison.dialects.map(shortDialect), "all"],
    ...listColumns(comparison).map((
      { label, scores, overall },
    ) => [label, ...[...scores, overall].map(fraction)]),
  ];
}

export interface Matrix {
  title: string;
  lines: { case: MatchedCase; cells: string[] }[];
}

/**
 * Builds the table of cases by implementations. Two runs of one implementation get it only if
 * `show` is given, since their list of changes says more.
 */
export function buildMatrix(
  { cases, inputs, changes }: Comparison,
  show?: Filter,
): Matrix | undefined {
  if (changes && !show) return undefined;
  const filter = show ?? "failures";
  const lines = cases.filter(({ rows }) => rows.some(({ cells }) => FILTERS[filter](cells))).map(
    (matched) => ({
      case: matched,
      cells: inputs.map((_, i) =>
        cellText(computeScore(matched.rows.map(({ cells }) => cells[i])))
      ),
    }),
  );
  return { title: `${TITLES[filter]}: ${lines.length} of ${cases.length}`, lines };
}

interface ResultChange {
  title: string;
  /** What was wrong before, and what is wrong now. */
  details: string[];
}

function whatIsWrong(tense: "was" | "now", result: Result, report: RunReport): string[] {
  return [
    `${tense} ${MARKS[result.status]}: ${describeCause(result, report)}`,
    ...(result.differences ?? []).map((difference) =>
      `${difference.kind} ${describeDifference(difference)}`
    ),
  ];
}

/**
 * Lists the results that regressed or were fixed. One that did in several dialects is listed once.
 */
export function listChanges(
  { inputs, cases, changes }: Comparison,
  kind: keyof typeof CHANGES,
): ResultChange[] {
  if (!changes) return [];
  return cases.flatMap(({ name, description, rows }) => {
    const changed = rows.filter(({ cells }) => CHANGES[kind](cells)).map((row) => ({
      ...row,
      details: row.cells.flatMap((result, i) =>
        passes(result) ? [] : whatIsWrong(i === 0 ? "was" : "now", result!, inputs[i]!.report)
      ),
    }));
    const groups = groupBy(changed, ({ check, details }) => [check, ...details].join("\n"));
    return [...groups.values()].map((same) => {
      const { subject, test, details } = same[0]!;
      const dialects = formatDialects(same.map(({ subject }) => subject));
      const title = formatResultTitle({ ...subject, case: description, test: test.description });
      return {
        title: printable(`${name} › ${title} [${dialects}]`),
        details,
      };
    });
  });
}

/** The last line of a comparison, with its totals. */
export function writeConclusion({ cases, inputs, changes }: Comparison): string {
  if (changes) {
    const { regressed, fixed, compared } = changes;
    return `${regressed} regressed, ${fixed} fixed, of ${
      count(compared, "result")
    } in both reports`;
  }
  const rows = cases.flatMap(({ rows }) => rows);
  const tally = (filter: Filter): number =>
    rows.filter(({ cells }) => FILTERS[filter](cells)).length;
  return `${count(inputs.length, "report")}, ${count(rows.length, "result")}: ` +
    `${count(tally("disagreements"), "disagreement")}, ${tally("unconfirmed")} passed by none`;
}
