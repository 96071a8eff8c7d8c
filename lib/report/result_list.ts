// The list of every result that `--verbose` puts above the causes.

import { groupBy } from "../system/group_by.ts";
import { printable } from "../system/text.ts";
import { isFault, type Result, type RunReport, type Status } from "../harness/results.ts";
import {
  describeDifference,
  describeResult,
  formatDialects,
  formatResultTitle,
} from "./describe.ts";
import { layOut, listDetails } from "./details.ts";
import { describeCause } from "./groups.ts";
import type { RunView } from "./reporter.ts";
import { indent, type Style } from "./style.ts";
import { asText, wrap } from "./wrap.ts";

const LABELS: Readonly<Record<Status, [text: string, colour: keyof Style]>> = {
  passed: ["pass", "green"],
  failed: ["FAIL", "red"],
  errored: ["ERROR", "red"],
  skipped: ["skip", "yellow"],
  knownFailure: ["known", "yellow"],
  unexpectedPass: ["UNEXPECTED PASS", "red"],
};

/** Groups the results that differ only in their dialect, in the order of the files. */
function acrossDialects(results: readonly Result[]): Result[][] {
  const key = (result: Result): string =>
    JSON.stringify([
      [result.caseIndex, result.testIndex, result.location, result.keyword],
      [result.status, result.cause, describeResult(result)],
      result.differences?.map(describeDifference),
    ]);
  return [...groupBy(results, key).values()].sort(([a], [b]) =>
    a!.caseIndex - b!.caseIndex || a!.line - b!.line
  );
}

function heading(same: readonly Result[], text: string, style: Style): string {
  const [label, colour] = LABELS[same[0]!.status];
  const lines = wrap(`${text} [${formatDialects(same)}]`, { first: `${label} `, rest: "  " });
  return style[colour](label) + asText(lines).slice(label.length);
}

/** Lists every result: first those that do not fail the run, then the others with their details. */
export function* everyResult(report: RunReport, view: RunView): Generator<string> {
  const faultless = acrossDialects(report.results.filter((result) => !isFault(result)));
  for (const same of faultless) {
    const result = same[0]!;
    const reason = describeResult(result);
    const text = `${printable(result.file)}:${result.line} ${formatResultTitle(result)}`;
    yield heading(same, reason ? `${text}: ${reason}` : text, view.style);
  }
  if (faultless.length > 0) yield "\n";
  for (const same of acrossDialects(report.results.filter(isFault))) {
    const result = same[0]!;
    const details = layOut([
      ["cause", describeCause(result, report)],
      ...listDetails(result, report, view),
    ]);
    yield `${heading(same, formatResultTitle(result), view.style)}${indent(details, 2)}\n\n`;
  }
}
