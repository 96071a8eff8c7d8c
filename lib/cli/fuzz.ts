import { CannotRun } from "../system/errors.ts";
import { readRequiredSource } from "../json/files.ts";
import { statIfPresent } from "../system/files.ts";
import { didYouMean } from "../system/suggest.ts";
import { isStandardKeyword, KEYWORDS } from "../locations/keywords.ts";
import { count, quote } from "../system/text.ts";
import { buildReport, type FuzzReport } from "../fuzz/report.ts";
import { Search, type SearchOptions } from "../fuzz/search.ts";
import { readKnownFailures } from "../known_failures/list_file.ts";
import { fuzzReport } from "../report/fuzz.ts";
import { json } from "../report/json.ts";
import { ADAPTER_FLAGS, JOBS, withImplementation } from "./adapter_flags.ts";
import { openWritableTestFile, saveFoundCases } from "./add_cases.ts";
import { defineCommand, EXIT } from "./command.ts";
import { outputStyle, print, printError, progressMeter } from "./terminal.ts";

const DEFAULT_SECONDS = 30;
/** This is shorter than in a run, since generated cases are small. */
const DEFAULT_TIMEOUT_MS = 2_000;
const MAX_SEED = 2 ** 32 - 1;

function readWholeNumber(flag: string, text: string, min: number, max: number): number {
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  throw new CannotRun(
    `--${flag} cannot be ${quote(text)}. Give a whole number from ${min} to ${max}.`,
  );
}

function readLimit(time: string | undefined, cases: string | undefined): SearchOptions["limit"] {
  if (cases !== undefined) {
    if (time !== undefined) throw new CannotRun("Give --time or --cases, not both.");
    return { cases: readWholeNumber("cases", cases, 1, 1e9) };
  }
  if (time === undefined) return { seconds: DEFAULT_SECONDS };
  if (/^\d+(\.\d+)?$/.test(time) && Number(time) > 0) return { seconds: Number(time) };
  throw new CannotRun(`--time cannot be ${quote(time)}. Give a number of seconds, such as 600.`);
}

function readWithout(names: readonly string[] = []): string[] {
  const unknown = names.find((name) => !isStandardKeyword(name));
  if (unknown === undefined) return [...new Set(names)];
  const advice = unknown === ""
    ? "Put a keyword such as '$id' in single quotes, or the shell removes it."
    : unknown.includes(",")
    ? "Give --without once for each keyword."
    : didYouMean(unknown, new Set(KEYWORDS.map(({ name }) => name)));
  throw new CannotRun(`--without takes a keyword, and ${quote(unknown)} is none. ${advice}`.trim());
}

function showProgress(limit: SearchOptions["limit"]): (search: Search) => void {
  const meter = progressMeter("cases" in limit ? "cases" : "seconds");
  return ({ cases, seconds, findings }) => {
    const found = count(findings.groups.length, "finding");
    if ("cases" in limit) return meter(cases, limit.cases, found);
    const done = Math.min(Math.floor(seconds), limit.seconds);
    meter(done, limit.seconds, `${count(cases, "case")}, ${found}`);
  };
}

async function saveFindings(file: string, report: FuzzReport): Promise<void> {
  const findings = report.findings.flatMap((finding) => [finding, ...finding.similar ?? []]);
  const cases = findings.flatMap((finding) => finding.case ?? []);
  await saveFoundCases(file, cases, findings.length - cases.length);
  if (findings.some((finding) => finding.case && finding.validityOnly)) {
    printError("Run the file with --validity-only.\n");
  }
}

function exitCode({ interrupted, breakdown, summary, ok }: FuzzReport): number {
  if (interrupted) return EXIT.interrupted;
  if (breakdown !== undefined) throw new CannotRun(`The search ended early. ${breakdown}`);
  if (summary.instances > summary.skipped) return ok ? EXIT.ok : EXIT.fault;
  if (summary.cases === 0) {
    throw new CannotRun("The time ran out before a case was answered. Give a longer --time.");
  }
  throw new CannotRun("The adapter skipped every case, so nothing was checked.");
}

export default defineCommand({
  usage: "fuzz (--adapter NAME|MODULE | --adapter-command CMD) [options]",
  description:
    "Generates cases, compares the implementation's answers with the right ones, and reports " +
    "each distinct bug with its smallest case.",
  flags: {
    ...ADAPTER_FLAGS,
    timeout: {
      value: "MS",
      help: `The time allowed for one case. The default is ${DEFAULT_TIMEOUT_MS}.`,
    },
    dialect: {
      value: "NAME",
      repeats: true,
      help: "Search only this dialect, such as 7 or 2020-12. " +
        "The default is every dialect that the adapter declares.",
    },
    without: {
      value: "KEYWORD",
      repeats: true,
      help: "Leave this keyword out of every case.",
    },
    ...JOBS,
    seed: { value: "N", help: "The seed of an earlier search, to repeat it." },
    time: { value: "SECONDS", help: `How long to search. The default is ${DEFAULT_SECONDS}.` },
    cases: { value: "N", help: "Stop after this many cases, however long they take." },
    "validity-only": {
      help: "Ask only whether each instance is valid, so that bugs in annotations hide no others.",
    },
    "values-only": {
      help: "Compare only the values of annotations. " +
        "For an implementation that reports no schema locations.",
    },
    "known-failures": {
      value: "FILE",
      help: "Do not report bugs that this known-failures file lists.",
    },
    save: { value: "FILE", help: "Add the findings to this test file." },
    reporter: { value: "NAME", choices: ["pretty", "json"], help: "The form of the report." },
  },
  examples: [
    "fuzz --adapter ./my_adapter.ts --save found.json",
    'fuzz --adapter-command "python3 harness.py" --known-failures known.json --time 600',
    "fuzz --adapter hyperjump --dialect 2020-12 --seed 7 --cases 5000",
    "fuzz --adapter ./my_adapter.ts --without '$dynamicRef' --jobs 4",
  ],
  async run(values, [path]) {
    if (path !== undefined) {
      throw new CannotRun(
        `fuzz makes its own cases and takes no path. Remove ${quote(path)}, or give it to --save.`,
      );
    }
    const limit = readLimit(values.time, values.cases);
    const seed = values.seed === undefined
      ? Math.floor(Math.random() * 1e9)
      : readWholeNumber("seed", values.seed, 0, MAX_SEED);
    const without = readWithout(values.without);
    const listFile = values["known-failures"];
    if (listFile !== undefined && !statIfPresent(listFile)) {
      throw new CannotRun(`Cannot read ${listFile}: no such file.`);
    }
    const known = listFile === undefined
      ? undefined
      : readKnownFailures(readRequiredSource(listFile));
    if (values.save !== undefined) openWritableTestFile(values.save);

    const timeout = values.timeout ?? String(DEFAULT_TIMEOUT_MS);
    const report = await withImplementation(
      { ...values, timeout },
      async ({ implementations, shippedFailures, signal }) => {
        const search = new Search(implementations, {
          seed,
          limit,
          timeout: Number(timeout),
          without,
          dialects: values.dialect,
          valuesOnly: values["values-only"],
          validityOnly: values["validity-only"],
          knownFailures: known ?? shippedFailures,
          signal,
          onProgress: showProgress(limit),
        });
        await search.run();
        return buildReport(search);
      },
    );
    print(values.reporter === "json" ? json(report) : fuzzReport(report, outputStyle()));
    if (values.save !== undefined && report.findings.length > 0) {
      await saveFindings(values.save, report);
    }
    return exitCode(report);
  },
});
