import { CannotRun } from "../system/errors.ts";
import { compareReports } from "../compare/comparison.ts";
import { readReport } from "../compare/read_report.ts";
import { type Filter, FILTERS } from "../compare/marks.ts";
import type { ComparisonReporter } from "../report/compare/reporter.ts";
import { defineCommand, EXIT, PROGRAM } from "./command.ts";
import { deliver, OUTPUT, outputStyle } from "./terminal.ts";

const REPORTERS: Readonly<Record<string, () => Promise<ComparisonReporter>>> = {
  pretty: async () => (await import("../report/compare/pretty.ts")).pretty,
  markdown: async () => (await import("../report/compare/markdown.ts")).markdown,
  html: async () => (await import("../report/compare/html.ts")).html,
};

export default defineCommand({
  usage: "compare [options] REPORT.json…",
  description:
    "Sets run reports (from --reporter json) side by side, as a matrix of cases by implementations.\n" +
    "Given two reports of one implementation, the earlier one first, it says what regressed and\n" +
    "what was fixed, and exits with 1 if anything regressed.",
  flags: {
    show: {
      value: "WHICH",
      choices: Object.keys(FILTERS),
      help:
        "The cases to list: failures (some implementation fails; the default), disagreements (one passes and another fails), unconfirmed (none passes) or all.",
    },
    reporter: { value: "NAME", choices: Object.keys(REPORTERS), help: "The form of the report." },
    ...OUTPUT,
  },
  examples: [
    "compare hyperjump.json mine.json --show disagreements",
    "compare reports/*.json --reporter html --output matrix.html",
    "compare before.json after.json",
  ],
  async run({ show, reporter = "pretty", output }, files) {
    if (files.length === 0) {
      throw new CannotRun(
        `Name the reports to compare. Make each with: ${PROGRAM} --adapter NAME --reporter json --output FILE`,
      );
    }
    const comparison = compareReports(files.map((file) => ({ file, report: readReport(file) })));
    const write = await REPORTERS[reporter]!();
    const view = { style: outputStyle(output), show: show as Filter | undefined };
    deliver(write(comparison, view), output);
    return comparison.changes?.regressed ? EXIT.fault : EXIT.ok;
  },
});
