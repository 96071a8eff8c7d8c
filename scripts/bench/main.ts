// `deno task bench`. docs/benchmarks.md describes the method.

import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { THIS_CHECKOUT } from "./checkouts.ts";
import { explainRequestLines } from "./explain_rows.ts";
import { growthRows } from "./growth_rows.ts";
import { jobsRow } from "./jobs_rows.ts";
import { limitsRows } from "./limits_rows.ts";
import type { Row } from "./measure.ts";
import { officialRows } from "./official_rows.ts";
import { casesPerSecond, measureRates, type Rate } from "./rate_rows.ts";
import { describeRegressions, longReleaseRows, shortReleaseRows } from "./release_rows.ts";
import { largeRepliesRow } from "./replies_rows.ts";
import { causesRow, nestedRunRow } from "./run_rows.ts";

/** Prints a table, each row as soon as it is measured, and returns the rows. */
async function printTable(
  rows: Iterable<Row> | AsyncIterable<Row>,
  heading = "Work / baseline | Time | Baseline",
): Promise<Row[]> {
  console.log(`| ${heading} | Ratio | Peak memory |\n| --- | --: | --: | --: | --: |`);
  const printed: Row[] = [];
  for await (const row of rows) {
    const [work, ours, baseline] = row;
    const times = [ours, baseline].map(({ ms }) => `${ms.toFixed(0)} ms`).join(" | ");
    const memory = ours.megabytes
      ? `${ours.megabytes.toFixed(0)} / ${baseline.megabytes.toFixed(0)} MB`
      : "";
    console.log(`| ${work} | ${times} | ${(ours.ms / baseline.ms).toFixed(2)}× | ${memory} |`);
    printed.push(row);
  }
  console.log();
  return printed;
}

const official = Deno.env.get("OFFICIAL_SUITE");
const release = Deno.env.get("LAST_RELEASE");
const comparesRelease = release && (Deno.args.length === 0 || Deno.args.includes("release"));
const checkouts = [THIS_CHECKOUT, ...comparesRelease ? [resolve(release)] : []];
const scratch = mkdtempSync(join(tmpdir(), "annotation-tests-bench-"));

let measuredRates: Rate[] | undefined;

/** The rates in each of `checkouts`. Two groups share them. */
function rates(): Rate[] {
  return measuredRates ??= measureRates(scratch, checkouts);
}

/** The groups of rows. Arguments name the groups to run, and the default is all of them. */
const GROUPS: Readonly<Record<string, () => unknown>> = {
  async official() {
    if (!official) return console.log("Set OFFICIAL_SUITE to a clone of the official test suite.");
    await printTable(officialRows(scratch, official));
  },
  nested: () => printTable([nestedRunRow(scratch)]),
  causes: () => printTable([causesRow()]),
  jobs: () => printTable([jobsRow(scratch)]),
  scaling: () => printTable(growthRows(scratch)),
  limits: () => printTable([...limitsRows(scratch), largeRepliesRow(scratch)]),
  rates() {
    for (const { work, byCheckout: [ours] } of rates()) {
      console.log(`${work}: ${casesPerSecond(ours!)} cases a second.`);
    }
  },
  explain() {
    for (const line of explainRequestLines(scratch)) console.log(line);
  },
  async release() {
    if (!release) return console.log("Set LAST_RELEASE to a clone of the last release.");
    const clone = resolve(release);
    const byWallClock = await printTable([
      ...shortReleaseRows(scratch, clone, official),
      ...rates().map(({ work, byCheckout: [now, before] }): Row => [work, now!, before!]),
    ], "Work | Time now | In the release");
    const byCpu = await printTable(
      longReleaseRows(scratch, clone),
      "Work | CPU time now | In the release",
    );
    console.log(describeRegressions([...byWallClock, ...byCpu]));
  },
};

console.log(`Deno ${Deno.version.deno}, ${cpus().length} × ${cpus()[0]?.model}`);
try {
  for (const name of Deno.args.length > 0 ? Deno.args : Object.keys(GROUPS)) {
    console.log(`\n## ${name}\n`);
    if (Object.hasOwn(GROUPS, name)) await GROUPS[name]!();
    else console.log(`There is no group "${name}". Choose from ${Object.keys(GROUPS).join(", ")}.`);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
