import { printable } from "../format/text.ts";
import { isFault, type Result, type RunReport } from "../harness/results.ts";
import { describeStale, headlineOf, titleOf } from "./describe.ts";
import { detailsOf, layOut } from "./details.ts";
import { causeGroups, headingOf, sentenceOf } from "./groups.ts";
import { adapterOf, caveatsOf, summaryOf } from "./totals.ts";
import { placeOf } from "./problems.ts";
import type { RunView } from "./reporter.ts";

/** A `#` would start a directive, and a `{` at the end of a line a subtest. */
function escape(text: string): string {
  return printable(text).replace(/[\\#]/g, "\\$&").replace(/\{\s*$/, "{…");
}

/** A block of YAML. A JSON string is also a YAML scalar, and `prove` ends a text at an empty line. */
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
  const details = layOut(detailsOf(result, report, view).filter(([label]) => label !== "at"));
  return [false, name + diagnostics(sentenceOf(result, report), at, details)];
}

export function tap(report: RunReport, view: RunView): string {
  const points = [
    ...report.results.map((result) => point(result, report, view)),
    ...report.problems.map((problem) => [false, escape(`${placeOf(problem)}: ${problem.message}`)] as const),
    ...report.staleEntries.map((entry) => [false, escape(describeStale(entry))] as const),
  ];
  const comments = [
    ...causeGroups(report, view).map((group) => `Cause: ${headingOf(group)}`),
    ...caveatsOf(report),
    `${adapterOf(report)}: ${summaryOf(report)}`,
  ];
  return [
    // Version 13, because `prove` as installed with Perl refuses a later one.
    "TAP version 13",
    `1..${points.length}`,
    ...points.map(([ok, text], i) => `${ok ? "ok" : "not ok"} ${i + 1} - ${text}`),
    ...comments.map((line) => `# ${line}`),
    ...report.interrupted ? ["Bail out! Interrupted."] : [],
    "",
  ].join("\n");
}
