import { measureKeywords } from "../coverage/keyword_coverage.ts";
import type { MutationReport } from "../coverage/mutation.ts";
import type { CoverageOptions } from "../coverage/scope.ts";
import { CannotRun } from "../format/errors.ts";
import { statIfPresent } from "../format/files.ts";
import { prettyKeywords, prettyMutants } from "../report/coverage.ts";
import { json } from "../report/json.ts";
import { defineCommand, EXIT } from "./command.ts";
import { deliver, OUTPUT, outputStyle, progressMeter } from "./terminal.ts";
import { DEFAULT_PATH } from "./test_files.ts";

function defaultPaths(): string[] {
  if (statIfPresent(DEFAULT_PATH)) return [DEFAULT_PATH];
  throw new CannotRun(`There is no ./${DEFAULT_PATH}. Name the test files or folders to measure.`);
}

/** The reference is loaded only when it is needed. */
async function measureMutants(options: CoverageOptions): Promise<MutationReport> {
  const { CATALOGUE } = await import("../coverage/catalogue.ts");
  const { runMutants } = await import("../coverage/mutation.ts");
  return await runMutants(CATALOGUE, options, progressMeter("cases"));
}

export default defineCommand({
  usage: "coverage [options] [paths…]",
  description:
    "Shows which keywords a suite exercises in which dialects, or which faults it lets through.\n" +
    `Paths are files or folders; the default is ./${DEFAULT_PATH}. A hole or a survivor gives exit code 1.`,
  flags: {
    mutants: {
      help: "Run the suite against faulty variants of Hyperjump, and name the survivors.",
    },
    dialect: {
      value: "NAME",
      repeats: true,
      help: "7, draft7, 2020-12, v1, latest or a meta-schema URI. The default is all.",
    },
    "include-optional": {
      help: "Also take the folders named optional, and the optional mutants.",
    },
    reporter: { value: "NAME", choices: ["pretty", "json"], help: "The form of the report." },
    ...OUTPUT,
  },
  examples: [
    "coverage",
    "coverage --dialect 2020-12 my_tests",
    "coverage --mutants --include-optional --reporter json --output mutants.json",
  ],
  async run({ mutants, dialect, "include-optional": includeOptional, reporter, output }, paths) {
    const options = {
      paths: paths.length > 0 ? paths : defaultPaths(),
      dialects: dialect,
      includeOptional,
    };
    const report = mutants ? await measureMutants(options) : measureKeywords(options);
    const style = outputStyle(output);
    const pretty = (): string =>
      "mutants" in report ? prettyMutants(report, style) : prettyKeywords(report, style);
    deliver(reporter === "json" ? json(report) : pretty(), output);
    return report.ok ? EXIT.ok : EXIT.fault;
  },
});
