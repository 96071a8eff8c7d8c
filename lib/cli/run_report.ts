// How the report of a run reaches its reader.

import type { RunReport } from "../harness/results.ts";
import { formatAdapterName, formatTotals } from "../report/totals.ts";
import type { RunReporter, RunView } from "../report/reporter.ts";
import type { Flags, Values } from "./command.ts";
import { repositoryPath } from "./environment.ts";
import { rerunCommands } from "./rerun.ts";
import { deliver, OUTPUT, outputStyle, printError } from "./terminal.ts";

const REPORTERS: Readonly<Record<string, () => Promise<RunReporter>>> = {
  pretty: async () => (await import("../report/pretty.ts")).pretty,
  json: async () => (await import("../report/json.ts")).jsonPieces,
  tap: async () => (await import("../report/tap.ts")).tap,
  junit: async () => (await import("../report/junit.ts")).junit,
  github: async () => (await import("../report/github.ts")).github,
  markdown: async () => (await import("../report/markdown.ts")).markdown,
};

export const REPORT_FLAGS = {
  reporter: { value: "NAME", choices: Object.keys(REPORTERS), help: "The form of the report." },
  ...OUTPUT,
  verbose: { help: "List every cause and every result." },
} as const satisfies Flags;

/**
 * Writes a run's report with the chosen reporter. `values` and `paths` must be all the arguments of
 * the run, since rerun commands are made from them.
 */
export async function deliverRunReport(
  report: RunReport,
  values: Values<typeof REPORT_FLAGS>,
  paths: readonly string[],
): Promise<void> {
  const { output, verbose = false } = values;
  const reporter = await REPORTERS[values.reporter ?? "pretty"]!();
  const view: RunView = {
    style: outputStyle(output),
    verbose,
    rerun: rerunCommands(values, paths, report),
    // The bundled suite is part of the program, not of the repository.
    repositoryPath: paths.length > 0 ? repositoryPath : () => undefined,
  };
  deliver(reporter(report, view), output);
  if (output !== undefined) printError(`${formatAdapterName(report)}: ${formatTotals(report)}\n`);
}
