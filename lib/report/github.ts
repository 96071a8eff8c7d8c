import type { Problem } from "../format/problem.ts";
import { printable, printableLines } from "../format/text.ts";
import { isFault, type RunReport } from "../harness/results.ts";
import {
  adapterOf,
  caveatsOf,
  describeStale,
  detailsOf,
  headlineOf,
  summaryOf,
  titleOf,
} from "./describe.ts";
import type { RunView } from "./reporter.ts";

function command(
  level: string,
  properties: Record<string, string | number>,
  message: string,
): string {
  const settings = Object.entries(properties)
    .map(([name, value]) =>
      `${name}=${printable(String(value)).replace(/[%:,]/g, encodeURIComponent)}`
    );
  return `${[`::${level}`, settings.join(",")].join(" ").trim()}::${
    printableLines(message).replace(/[%\n]/g, encodeURIComponent)
  }`;
}

/** A problem as a workflow command, which GitHub shows beside the line. */
export function problemAnnotation(
  { severity, file, line, column, rule, message, hint }: Problem,
): string {
  return command(
    severity,
    { file, line, col: column, title: rule },
    `${printable(message)}\n${printable(hint)}`,
  );
}

export function github(report: RunReport, view: RunView): string {
  return [
    ...report.results.filter(isFault).map((result) =>
      command(
        "error",
        { file: result.file, line: result.line, title: `${titleOf(result)} [${result.dialect}]` },
        `${headlineOf(result)}\n${detailsOf(result, report, view)}`,
      )
    ),
    ...report.problems.map(problemAnnotation),
    ...report.staleEntries.map((entry) => command("error", {}, describeStale(entry))),
    // The adapter chooses its name, so that too goes inside a command and cannot start one.
    command(
      "notice",
      {},
      [`${adapterOf(report)}: ${summaryOf(report)}`, ...caveatsOf(report)].join("\n"),
    ),
    "",
  ].join("\n");
}
