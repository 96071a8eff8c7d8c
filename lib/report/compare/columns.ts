// Builds each report's column in a comparison: its name, its scores and its caveats.

import type { Comparison, ReportFile } from "../../compare/comparison.ts";
import { computeScore, fails, passes, type Score } from "../../compare/marks.ts";
import { groupBy } from "../../system/group_by.ts";
import { count, printable } from "../../system/text.ts";
import type { RunReport } from "../../harness/results.ts";
import { countEmptyPasses, formatAdapterName, listCaveats } from "../totals.ts";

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

/** A distinct heading for each report: the adapter's name, plus version or file if needed. */
export function listHeadings({ inputs, changes }: Comparison): string[] {
  if (changes) return ["before", "after"];
  const spellings: ((input: ReportFile) => string)[] = [
    ({ report }) => printable(report.adapter.name),
    ({ report }) => formatAdapterName(report),
    ({ report, file }) => `${formatAdapterName(report)} (${printable(file)})`,
  ];
  return inputs.map((input, i) =>
    spellings.find((spell) =>
      inputs.every((other, j) => i === j || spell(other) !== spell(input))
    )?.(input) ?? `${formatAdapterName(input.report)} (report ${i + 1})`
  );
}

function listTags(report: RunReport): string[] {
  return [
    ...report.valuesOnly ? ["[values only]"] : [],
    ...report.validityOnly ? ["[validity only]"] : [],
    ...report.interrupted ? ["[interrupted]"] : [],
    ...countEmptyPasses(report) > 0 ? ["[no annotations]"] : [],
    ...report.caveats?.length ? ["[see caveats]"] : [],
  ];
}

export function listColumns(comparison: Comparison): Column[] {
  const { inputs, dialects, changes } = comparison;
  return listHeadings(comparison).map((heading, i) => {
    const { report } = inputs[i]!;
    const full = formatAdapterName(report);
    const name = changes ? `${heading}: ${full}` : heading.startsWith(full) ? heading : full;
    const byDialect = groupBy(report.results, ({ dialect }) => dialect);
    return {
      heading,
      label: [name, ...listTags(report)].join(" "),
      scores: dialects.map((dialect) => computeScore(byDialect.get(dialect) ?? [])),
      overall: computeScore(report.results),
    };
  });
}

function caveatsOfReport(report: RunReport): string[] {
  const { length } = report.problems;
  const unread = `${count(length, "file or case", "files or cases")} could not be run.`;
  return [...listCaveats(report), ...length > 0 ? [unread] : []];
}

function caveatsOfPair({ inputs: [before, after], cases }: Comparison): string[] {
  const rows = cases.flatMap(({ rows }) => rows);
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

/** What a reader must know before trusting the counts. */
export function comparisonCaveats(comparison: Comparison): string[] {
  return [
    ...listHeadings(comparison).flatMap((heading, i) =>
      caveatsOfReport(comparison.inputs[i]!.report).map((text) => `${heading}: ${text}`)
    ),
    ...comparison.changes ? caveatsOfPair(comparison) : [],
  ];
}
