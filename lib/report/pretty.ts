import { groupBy } from "../format/group_by.ts";
import { count, printable } from "../format/text.ts";
import { isFault, type Result, type RunReport, type Status } from "../harness/results.ts";
import {
  adapterOf,
  caveatsOf,
  describeDifference,
  describeStale,
  detailsOf,
  headlineOf,
  scoreRows,
  summaryOf,
  titleOf,
} from "./describe.ts";
import { formatProblem } from "./problems.ts";
import type { RunView } from "./reporter.ts";
import { indent, type Style } from "./style.ts";
import { textTable } from "./table.ts";

const LABELS: Readonly<Record<Status, [text: string, colour: keyof Style]>> = {
  passed: ["pass", "green"],
  failed: ["FAIL", "red"],
  errored: ["ERROR", "red"],
  skipped: ["skip", "yellow"],
  knownFailure: ["known", "yellow"],
  unexpectedPass: ["UNEXPECTED PASS", "red"],
};

/** Results that differ in nothing but the dialect are shown once, as is an error in one case. */
function acrossDialects(results: readonly Result[]): Result[][] {
  const key = (one: Result): string =>
    JSON.stringify([
      one.caseIndex,
      one.status === "errored" || [one.testIndex, one.location, one.keyword],
      one.status,
      headlineOf(one),
      one.differences?.map(describeDifference),
    ]);
  return [...groupBy(results, key).values()].sort(([a], [b]) =>
    a!.caseIndex - b!.caseIndex || a!.line - b!.line
  );
}

function heading(same: readonly Result[], style: Style): string {
  const first = same[0]!;
  const [text, colour] = LABELS[first.status];
  const dialects = [...new Set(same.map(({ dialect }) => dialect))].join(", ");
  const more = new Set(same.map(titleOf)).size - 1;
  const title = more > 0 ? `${titleOf(first)}, and ${more} more in this case` : titleOf(first);
  return `${style[colour](text)} ${printable(first.file)}:${first.line} ${style.bold(title)} ${
    style.dim(`[${dialects}]`)
  }`;
}

function byReason(title: string, results: readonly Result[], style: Style): string[] {
  if (results.length === 0) return [];
  const lines = [...groupBy(results, headlineOf)].map(([reason, some]) =>
    `  ${reason} ${style.dim(`(${count(some.length, "result")})`)}`
  );
  return [style.yellow(title), ...lines, ""];
}

export function pretty(report: RunReport, view: RunView): string {
  const { style, verbose } = view;
  const { results } = report;
  const withStatus = (wanted: Status): Result[] =>
    results.filter(({ status }) => status === wanted);
  const listed = acrossDialects(verbose ? results.filter((one) => !isFault(one)) : [])
    .map((same) => `${heading(same, style)} ${headlineOf(same[0]!)}`.trimEnd());
  const faults = acrossDialects(results.filter((one) => isFault(one) && !one.notRun)).map((same) =>
    `${heading(same, style)}\n${
      indent(`${headlineOf(same[0]!)}\n${detailsOf(same[0]!, report, view)}`, 2)
    }\n`
  );
  return [
    ...listed.length > 0 ? [...listed, ""] : [],
    ...byReason("Known failures", withStatus("knownFailure"), style),
    ...byReason("Skipped", withStatus("skipped"), style),
    ...faults,
    ...byReason("Errors", results.filter(({ notRun }) => notRun), style),
    ...report.problems.map((problem) => formatProblem(problem, style)),
    ...report.staleEntries.map((entry) => `${style.red("STALE")} ${describeStale(entry)}\n`),
    ...results.length > 0 ? [...textTable(scoreRows(report)), ""] : [],
    ...caveatsOf(report).map(style.yellow),
    `${adapterOf(report)}: ${(report.ok ? style.green : style.red)(summaryOf(report))}`,
    "",
  ].join("\n");
}
