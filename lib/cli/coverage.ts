import { measureKeywords } from "../coverage/keyword_coverage.ts";
import { measurePairs } from "../coverage/pair_coverage.ts";
import type { CoverageOptions } from "../coverage/scope.ts";
import { CannotRun } from "../system/errors.ts";
import { statIfPresent } from "../system/files.ts";
import { prettyKeywords, prettyMutants } from "../report/coverage.ts";
import { prettyPairs } from "../report/coverage_pairs.ts";
import type { Style } from "../report/style.ts";
import { json } from "../report/json.ts";
import { defineCommand, EXIT } from "./command.ts";
import { deliver, OUTPUT, outputStyle, progressMeter } from "./terminal.ts";
import { DEFAULT_PATH } from "./test_files.ts";

function defaultPaths(): string[] {
  if (statIfPresent(DEFAULT_PATH)) return [DEFAULT_PATH];
  throw new CannotRun(`There is no ./${DEFAULT_PATH}. Name the test files or folders to measure.`);
}

/** A report, and its form for a terminal. */
interface Measurement {
  report: { ok: boolean };
  pretty(style: Style): string;
}

async function measure(
  subject: "keywords" | "pairs" | "mutants",
  options: CoverageOptions,
): Promise<Measurement> {
  if (subject === "keywords") {
    const report = measureKeywords(options);
    return { report, pretty: (style) => prettyKeywords(report, style) };
  }
  const onProgress = progressMeter("case runs");
  if (subject === "pairs") {
    const report = await measurePairs(options, onProgress);
    return { report, pretty: (style) => prettyPairs(report, style) };
  }
  const { CATALOGUE } = await import("../coverage/catalogue.ts");
  const { runMutants } = await import("../coverage/mutation.ts");
  const report = await runMutants(CATALOGUE, options, onProgress);
  return { report, pretty: (style) => prettyMutants(report, style) };
}

export default defineCommand({
  usage: "coverage [options] [paths…]",
  description:
    "Shows which keywords or pairs of applicators a suite exercises in which dialects, or which simulated bugs it misses. " +
    `Paths are files or folders; the default is ./${DEFAULT_PATH}. It exits with 1 if a keyword or pair is untested, or a simulated bug goes unnoticed.`,
  flags: {
    pairs: { help: "Count the cases for each pair of applicators, nested and side by side." },
    mutants: {
      help:
        "Run the suite against implementations with one simulated bug each, and list the bugs that it misses.",
    },
    dialect: {
      value: "NAME",
      repeats: true,
      help:
        "Count only this dialect: 7, draft7, 2020-12, v1, latest or a meta-schema URI. The default is all.",
    },
    "include-optional": {
      help: "Also use the folders named optional, and the optional mutants.",
    },
    reporter: { value: "NAME", choices: ["pretty", "json"], help: "The form of the report." },
    ...OUTPUT,
  },
  examples: [
    "coverage",
    "coverage --dialect 2020-12 my_tests",
    "coverage --pairs --dialect 7",
    "coverage --mutants --include-optional --reporter json --output mutants.json",
  ],
  async run(flags, paths) {
    const { pairs, mutants, dialect, "include-optional": includeOptional, reporter, output } =
      flags;
    if (pairs && mutants) {
      throw new CannotRun("--pairs and --mutants are separate reports. Give one at a time.");
    }
    const options = {
      paths: paths.length > 0 ? paths : defaultPaths(),
      dialects: dialect,
      includeOptional,
    };
    const subject = pairs ? "pairs" : mutants ? "mutants" : "keywords";
    const { report, pretty } = await measure(subject, options);
    deliver(reporter === "json" ? json(report) : pretty(outputStyle(output)), output);
    return report.ok ? EXIT.ok : EXIT.fault;
  },
});
