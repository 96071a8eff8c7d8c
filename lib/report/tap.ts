import { printable } from "../format/text.ts";
import { isFault, type Result, type RunReport } from "../harness/results.ts";
import {
  adapterOf,
  caveatsOf,
  describeStale,
  detailsOf,
  headlineOf,
  summaryOf,
  titleOf,
} from "./describe.ts";
import { placeOf } from "./problems.ts";
import type { RunView } from "./reporter.ts";

/** A `#` would start a directive, and a `{` at the end of a line a subtest. */
function escape(text: string): string {
  return printable(text).replace(/[\\#]/g, "\\$&").replace(/\{\s*$/, "{…");
}

function diagnostics(fields: Record<string, string>): string {
  // A JSON string is also a YAML scalar.
  const lines = Object.entries(fields).map(([key, value]) => `  ${key}: ${JSON.stringify(value)}`);
  return `\n  ---\n${lines.join("\n")}\n  ...`;
}

function point(result: Result, report: RunReport, view: RunView): [ok: boolean, text: string] {
  const name = escape(`${result.file} › ${titleOf(result)} [${result.dialect}]`);
  if (result.status === "skipped") return [true, `${name} # SKIP ${escape(headlineOf(result))}`];
  if (result.status === "knownFailure") {
    return [false, `${name} # TODO ${escape(headlineOf(result))}`];
  }
  if (!isFault(result)) return [true, name];
  const at = printable(`${result.file}:${result.line}`);
  return [
    false,
    name +
    diagnostics({ message: headlineOf(result), at, details: detailsOf(result, report, view) }),
  ];
}

export function tap(report: RunReport, view: RunView): string {
  const points = [
    ...report.results.map((result) => point(result, report, view)),
    ...report.problems.map((one) => [false, escape(`${placeOf(one)}: ${one.message}`)] as const),
    ...report.staleEntries.map((entry) => [false, escape(describeStale(entry))] as const),
  ];
  return [
    // Version 13, because `prove` as installed with Perl refuses a later one.
    "TAP version 13",
    `1..${points.length}`,
    ...points.map(([ok, text], i) => `${ok ? "ok" : "not ok"} ${i + 1} - ${text}`),
    ...[...caveatsOf(report), `${adapterOf(report)}: ${summaryOf(report)}`].map((line) =>
      `# ${line}`
    ),
    ...report.interrupted ? ["Bail out! Interrupted."] : [],
    "",
  ].join("\n");
}
