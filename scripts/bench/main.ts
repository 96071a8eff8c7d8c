// `deno task bench`. docs/benchmarks.md describes the method.

import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { join as commandLine } from "shlex";
import { requiredCasesRow } from "./check_rows.ts";
import { explainRequestLines } from "./explain_rows.ts";
import { fuzzCasesPerSecond } from "./fuzz_rows.ts";
import { writeSuite } from "./generated_suite.ts";
import { jobsRow } from "./jobs_rows.ts";
import { limitsRows } from "./limits_rows.ts";
import { AS_CHECK_TASK, type Measure, measure, WITH_MEMORY } from "./measure.ts";
import { releaseRows } from "./release_rows.ts";
import { largeRepliesRow } from "./replies_rows.ts";
import { causesRow, nestedRunRow } from "./run_rows.ts";

const here = (name: string): string => join(import.meta.dirname!, name);
const BIN = here("../../bin/annotation-tests.ts");
/** The bundled program, which exists after `npm run prepare`. */
const BUNDLE = here("../../dist/annotation-tests.js");
const RUN = ["--adapter", "hyperjump"];
const COMMANDS = [["`check`", ["check"]], ["run", RUN]] as const;

function row(work: string, ours: Measure, baseline: Measure): void {
  const memory = ours.megabytes
    ? `${ours.megabytes.toFixed(0)} / ${baseline.megabytes.toFixed(0)} MB`
    : "";
  console.log(
    `| ${work} | ${ours.ms.toFixed(0)} ms | ${baseline.ms.toFixed(0)} ms | ${
      (ours.ms / baseline.ms).toFixed(2)
    }× | ${memory} |`,
  );
}

function officialSuite(root: string): void {
  const tests = join(root, "annotations/tests");
  const metaSchema = pathToFileURL(join(root, "annotations/test-suite.schema.json")).href;
  const [check, minimal, run, bare] = measure(
    21,
    [AS_CHECK_TASK, BIN, "check", tests],
    [AS_CHECK_TASK, here("minimal_check.ts"), metaSchema, tests],
    [BIN, ...RUN, tests],
    [here("bare_loop.ts"), tests],
  );
  row("`check`, official suite / meta-schema only", check, minimal);
  row("run, official suite / bare loop", run, bare);
  if (!existsSync(BUNDLE)) return;
  for (const [name, args] of COMMANDS) {
    row(
      `${name}, official suite, bundled / sources`,
      ...measure(21, [BUNDLE, ...args, tests], [BIN, ...args, tests]),
    );
  }
}

/** Prints rows that compare a suite of 10,000 cases with one of 1,000. */
function scaling(folder: string): void {
  for (const [shape, perFile] of [["files of 20", 20], ["one file", Infinity]] as const) {
    const [large, small] = [10_000, 1_000].map((cases) =>
      writeSuite(folder, cases, Math.min(cases, perFile))
    );
    for (const [name, args] of COMMANDS) {
      const call = (suite: string): string[] => [...WITH_MEMORY, BIN, ...args, suite];
      row(`${name}, 10,000 / 1,000 cases, ${shape}`, ...measure(3, call(large!), call(small!)));
    }
  }
}

function processAdapter(folder: string): void {
  const command = commandLine([Deno.execPath(), "run", here("instant_adapter.ts")]);
  const [{ ms }] = measure(3, [BIN, "--adapter-command", command, writeSuite(folder, 10_000, 20)]);
  console.log(
    `\nA process adapter that answers at once: ${(10_000 / ms * 1000).toFixed(0)} cases a second.`,
  );
}

console.log(`Deno ${Deno.version.deno}, ${cpus().length} × ${cpus()[0]?.model}\n`);
console.log(
  "| Work / baseline | Time | Baseline | Ratio | Peak memory |\n| --- | --: | --: | --: | --: |",
);
const official = Deno.env.get("OFFICIAL_SUITE");
const release = Deno.env.get("LAST_RELEASE");
const folder = mkdtempSync(join(tmpdir(), "annotation-tests-bench-"));

/** The groups of rows. Arguments name the groups to run, and the default is all of them. */
const GROUPS: Readonly<Record<string, () => void>> = {
  official() {
    if (!official) return console.log("Set OFFICIAL_SUITE to a clone of the official test suite.");
    officialSuite(official);
    row(...requiredCasesRow(folder, official));
  },
  nested: () => row(...nestedRunRow(folder)),
  causes: () => row(...causesRow()),
  jobs: () => row(...jobsRow(folder)),
  release() {
    if (!release) return console.log("Set LAST_RELEASE to a clone of the last release.");
    for (const pair of releaseRows(folder, release, official)) row(...pair);
  },
  scaling: () => scaling(folder),
  limits() {
    for (const limit of limitsRows(folder)) row(...limit);
    row(...largeRepliesRow(folder));
  },
  rates() {
    processAdapter(folder);
    console.log(
      `\`fuzz\` against the reference: ${fuzzCasesPerSecond().toFixed(0)} cases a second.`,
    );
  },
  explain() {
    for (const line of explainRequestLines(folder)) console.log(line);
  },
};

try {
  for (const name of Deno.args.length > 0 ? Deno.args : Object.keys(GROUPS)) {
    if (Object.hasOwn(GROUPS, name)) GROUPS[name]!();
    else console.log(`There is no group "${name}". Choose from ${Object.keys(GROUPS).join(", ")}.`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
