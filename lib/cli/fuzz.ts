import { descriptionsIn } from "../authoring/add_case.ts";
import { CannotRun } from "../system/errors.ts";
import { readRequiredSource, statIfPresent } from "../json/files.ts";
import { isObject, type Json, member } from "../json/json.ts";
import { jsonEqual } from "../json/json_equal.ts";
import { count, quote } from "../system/text.ts";
import type { Case } from "../format/types.generated.ts";
import { type FuzzReport, reportOf } from "../fuzz/report.ts";
import { Search, type SearchOptions } from "../fuzz/search.ts";
import { readKnownFailures } from "../known_failures/list_file.ts";
import { fuzzReport } from "../report/fuzz.ts";
import { json } from "../report/json.ts";
import { ADAPTER_FLAGS, withImplementation } from "./adapter_flags.ts";
import { addCases, openTestFile, openWritableTestFile } from "./add_cases.ts";
import { defineCommand, EXIT } from "./command.ts";
import { outputStyle, print, printError, progressMeter } from "./terminal.ts";

const DEFAULT_SECONDS = 30;
/** Generated cases are small, and each step of shrinking a hang waits this long. */
const DEFAULT_TIMEOUT_MS = 2_000;
const MAX_SEED = 2 ** 32 - 1;

function readWhole(flag: string, text: string, min: number, max: number): number {
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  throw new CannotRun(
    `--${flag} cannot be ${quote(text)}. Give a whole number from ${min} to ${max}.`,
  );
}

function readLimit(time: string | undefined, cases: string | undefined): SearchOptions["limit"] {
  if (cases !== undefined) {
    if (time !== undefined) throw new CannotRun("Give --time or --cases, not both.");
    return { cases: readWhole("cases", cases, 1, 1e9) };
  }
  if (time === undefined) return { seconds: DEFAULT_SECONDS };
  if (/^\d+(\.\d+)?$/.test(time) && Number(time) > 0) return { seconds: Number(time) };
  throw new CannotRun(`--time cannot be ${quote(time)}. Give a number of seconds, such as 600.`);
}

function showProgress(limit: SearchOptions["limit"]): (search: Search) => void {
  const meter = progressMeter("cases" in limit ? "cases" : "seconds");
  return ({ cases, seconds, findings }) => {
    const found = count(findings.fresh.length, "finding");
    if ("cases" in limit) return meter(cases, limit.cases, found);
    const done = Math.min(Math.floor(seconds), limit.seconds);
    meter(done, limit.seconds, `${count(cases, "case")}, ${found}`);
  };
}

/** Adds the findings that the file lacks, each under a description that it does not have yet. */
async function saveFindings(file: string, { findings }: FuzzReport): Promise<void> {
  const source = openTestFile(file);
  const present = member(source.value, "suite") as Json[] | undefined ?? [];
  const taken = new Set(descriptionsIn(source));
  const savable = findings.flatMap((finding) => finding.case ?? []);
  const cases: Case[] = [];
  for (const found of savable) {
    const isSame = (other: Json): boolean =>
      isObject(other) && jsonEqual({ ...other, description: found.description }, found);
    if (present.some(isSame)) continue;
    let { description } = found;
    for (let n = 2; taken.has(description); n++) description = `${found.description} (${n})`;
    taken.add(description);
    cases.push({ ...found, description });
  }
  const added = await addCases(file, cases);
  const notes = [
    `Added ${count(added.length, "case")} to ${file}.`,
    savable.length > added.length && `It had ${savable.length - added.length} already.`,
    findings.length > savable.length &&
    `Left out ${count(findings.length - savable.length, "finding")} that no annotation case shows.`,
  ];
  printError(`${notes.filter(Boolean).join(" ")}\n`);
}

function exitCode({ interrupted, breakdown, summary, ok }: FuzzReport): number {
  if (interrupted) return EXIT.interrupted;
  if (breakdown !== undefined) throw new CannotRun(`The search ended early. ${breakdown}`);
  if (summary.instances > summary.skipped) return ok ? EXIT.ok : EXIT.fault;
  throw new CannotRun("The adapter skipped every case, so nothing was checked.");
}

export default defineCommand({
  usage: "fuzz (--adapter NAME|MODULE | --adapter-command CMD) [options]",
  description:
    "Generates cases, compares an implementation's answers with the reference's, and reports " +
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
      help: "The default is all that the adapter declares.",
    },
    seed: { value: "N", help: "Repeat an earlier search. The default is a new seed." },
    time: { value: "SECONDS", help: `How long to search. The default is ${DEFAULT_SECONDS}.` },
    cases: { value: "N", help: "Stop after this many cases, however long they take." },
    "values-only": { help: "Compare values but not schema locations." },
    "known-failures": { value: "FILE", help: "What it explains is not new." },
    save: { value: "FILE", help: "Add the findings to this test file." },
    reporter: { value: "NAME", choices: ["pretty", "json"], help: "The form of the report." },
  },
  examples: [
    "fuzz --adapter ./my_adapter.ts --save found.json",
    'fuzz --adapter-command "python3 harness.py" --known-failures known.json --time 600',
    "fuzz --adapter hyperjump --dialect 2020-12 --seed 7 --cases 5000",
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
      : readWhole("seed", values.seed, 0, MAX_SEED);
    const listFile = values["known-failures"];
    if (listFile !== undefined && !statIfPresent(listFile)) {
      throw new CannotRun(`Cannot read ${listFile}: no such file.`);
    }
    const known = listFile === undefined
      ? undefined
      : readKnownFailures(readRequiredSource(listFile));
    if (values.save !== undefined) openWritableTestFile(values.save);

    const report = await withImplementation(
      { timeout: String(DEFAULT_TIMEOUT_MS), ...values },
      async ({ implementation, shippedFailures, signal }) => {
        const search = new Search(implementation, {
          seed,
          limit,
          dialects: values.dialect,
          valuesOnly: values["values-only"],
          knownFailures: known ?? shippedFailures,
          signal,
          onProgress: showProgress(limit),
        });
        await search.run();
        return reportOf(search);
      },
    );
    print(values.reporter === "json" ? json(report) : fuzzReport(report, outputStyle()));
    if (values.save !== undefined && report.findings.length > 0) {
      await saveFindings(values.save, report);
    }
    return exitCode(report);
  },
});
