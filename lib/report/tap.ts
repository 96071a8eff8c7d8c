import { printable } from "../system/text.ts";
import { isFault, type Result, type RunReport } from "../harness/results.ts";
import { describeResult, describeStale, formatResultTitle } from "./describe.ts";
import { layOut } from "./details.ts";
import { causeGroups, describeCause, faultDetails, formatGroupHeading } from "./groups.ts";
import { formatAdapterName, formatTotals, listCaveats } from "./totals.ts";
import { formatPlace } from "./problems.ts";
import type { RunView } from "./reporter.ts";

/** Escapes a TAP description. A `#` would start a directive, and a final `{` a subtest. */
function escape(text: string): string {
  return printable(text).replace(/[\\#]/g, "\\$&").replace(/\{\s*$/, "{…");
}

/**
 * The YAML block under a failed test. Strings are written as JSON, which is also YAML. Empty lines
 * are removed, since `prove` ends a text at one.
 */
function diagnostics(message: string, at: string, details: string): string {
  const lines = [
    "---",
    `message: ${JSON.stringify(message)}`,
    `at: ${JSON.stringify(at)}`,
    "details: |",
    ...details.split("\n").filter((line) => line !== "").map((line) => `  ${line}`),
    "...",
  ];
  return lines.map((line) => `\n  ${line}`).join("");
}

/** The TAP test point of a result: whether it is "ok", and the text after its number. */
function testPoint(result: Result, report: RunReport, view: RunView): [ok: boolean, text: string] {
  const name = escape(`${result.file} › ${formatResultTitle(result)} [${result.dialect}]`);
  if (result.status === "skipped") {
    return [true, `${name} # SKIP ${escape(describeResult(result))}`];
  }
  if (result.status === "knownFailure") {
    return [false, `${name} # TODO ${escape(describeResult(result))}`];
  }
  if (!isFault(result)) return [true, name];
  const at = printable(`${result.file}:${result.line}`);
  const details = layOut(faultDetails(result, report, view).filter(([label]) => label !== "at"));
  return [false, name + diagnostics(describeCause(result, report), at, details)];
}

/** Writes a run report as TAP, in pieces. A known failure is a TODO test. */
export function* tap(report: RunReport, view: RunView): Generator<string> {
  const others = [
    ...report.problems.map((problem) => `${formatPlace(problem)}: ${problem.message}`),
    ...report.staleEntries.map((entry) => describeStale(entry)),
  ];
  // Version 13, because `prove` as installed with Perl refuses a later one.
  yield `TAP version 13\n1..${report.results.length + others.length}\n`;
  let number = 0;
  for (const result of report.results) {
    const [ok, text] = testPoint(result, report, view);
    yield `${ok ? "ok" : "not ok"} ${++number} - ${text}\n`;
  }
  for (const text of others) yield `not ok ${++number} - ${escape(text)}\n`;
  const comments = [
    ...causeGroups(report, view).map((group) => `Cause: ${formatGroupHeading(group)}`),
    ...listCaveats(report),
    `${formatAdapterName(report)}: ${formatTotals(report)}`,
  ];
  for (const line of comments) yield `# ${line}\n`;
  if (report.interrupted) yield "Bail out! Interrupted.\n";
}
