import { printable } from "../system/text.ts";
import { isFault, type Result, type RunReport } from "../harness/results.ts";
import { describeStale, headlineOf, titleOf } from "./describe.ts";
import { layOut } from "./details.ts";
import { causeGroups, faultDetails, headingOf, sentenceOf } from "./groups.ts";
import { adapterOf, caveatsOf, summaryOf } from "./totals.ts";
import { placeOf } from "./problems.ts";
import type { RunView } from "./reporter.ts";

/** A `#` would start a directive, and a `{` at the end of a line a subtest. */
function escape(text: string): string {
  return printable(text).replace(/[\\#]/g, "\\$&").replace(/\{\s*$/, "{…");
}

/**
 * A block of YAML. A JSON string is also a YAML scalar, and `prove` ends a text at an empty line.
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

function point(result: Result, report: RunReport, view: RunView): [ok: boolean, text: string] {
  const name = escape(`${result.file} › ${titleOf(result)} [${result.dialect}]`);
  if (result.status === "skipped") return [true, `${name} # SKIP ${escape(headlineOf(result))}`];
  if (result.status === "knownFailure") {
    return [false, `${name} # TODO ${escape(headlineOf(result))}`];
  }
  if (!isFault(result)) return [true, name];
  const at = printable(`${result.file}:${result.line}`);
  const details = layOut(faultDetails(result, report, view).filter(([label]) => label !== "at"));
  return [false, name + diagnostics(sentenceOf(result, report), at, details)];
}

export function* tap(report: RunReport, view: RunView): Generator<string> {
  const others = [
    ...report.problems.map((problem) => `${placeOf(problem)}: ${problem.message}`),
    ...report.staleEntries.map((entry) => describeStale(entry)),
  ];
  // Version 13, because `prove` as installed with Perl refuses a later one.
  yield `TAP version 13\n1..${report.results.length + others.length}\n`;
  let number = 0;
  for (const result of report.results) {
    const [ok, text] = point(result, report, view);
    yield `${ok ? "ok" : "not ok"} ${++number} - ${text}\n`;
  }
  for (const text of others) yield `not ok ${++number} - ${escape(text)}\n`;
  const comments = [
    ...causeGroups(report, view).map((group) => `Cause: ${headingOf(group)}`),
    ...caveatsOf(report),
    `${adapterOf(report)}: ${summaryOf(report)}`,
  ];
  for (const line of comments) yield `# ${line}\n`;
  if (report.interrupted) yield "Bail out! Interrupted.\n";
}
