// Runs real implementations on the bundled and the official suite, and checks the scores and lists
// in docs/implementations.md. With UPDATE_DOCS=1 it rewrites them.

import assert from "node:assert/strict";
import { join } from "node:path";
import { isFault, type RunReport } from "../../lib/harness/results.ts";
import { outsidePath } from "../support.ts";
import { bugList, isOptional, readReasons, sharedDifferences } from "./bugs.ts";
import { ALL, knownFailures, run, runForReport, setUp } from "./implementations.ts";
import { assertList, assertTable } from "./page.ts";
import { scores } from "./scores.ts";
import { unconfirmed } from "./unconfirmed.ts";

for (const name of ALL) await setUp(name);

/** These tests need results alone, and no diagnosis. */
const QUICK = ["--no-shrink", "--jobs", "2"];

async function runAll(
  t: Deno.TestContext,
  suite: "bundled" | "official",
  args: string[],
): Promise<RunReport[]> {
  const reports: RunReport[] = [];
  for (const name of ALL) {
    await t.step(
      `${name} fails its known failures on the ${suite} suite, and no more`,
      async () => {
        const report = await run(name, [...knownFailures(name, suite), ...QUICK, ...args]);
        reports.push(report);
        const faults = report.results.filter(isFault).map((result) =>
          `${result.status} in ${result.dialect}: ${result.file}:${result.line} ${result.case}`
        );
        assert.deepEqual([...faults, ...report.staleEntries, ...report.problems], []);
        assert.ok(report.ok && report.summary.passed > 0);
      },
    );
  }
  return reports;
}

Deno.test("each known failure is one bug or one difference, and cites a section", () => {
  for (const reasons of ALL.map(readReasons)) {
    for (const reason of reasons) {
      assert.match(reason, /^(Bug|Difference): .*\((.+ (core|validation)|RFC \d+) \d.*\)\.$/);
    }
    assert.deepEqual(reasons, [...new Set(reasons)]);
  }
});

Deno.test("the implementations run both suites", async (t) => {
  const officialTests = join(outsidePath("OFFICIAL_SUITE"), "annotations/tests");
  const bundled = await runAll(t, "bundled", ["--include-optional"]);
  const official = await runAll(t, "official", [officialTests]);
  const withAnnotations = (reports: RunReport[]) => reports.filter((it) => !it.validityOnly);
  const validityOnly = (reports: RunReport[]) => reports.filter((it) => it.validityOnly);

  await t.step("no required case fails for a mere difference", () => {
    const unfair = bundled.flatMap(({ results }) => results)
      .filter((result) => result.reason?.startsWith("Difference") && !isOptional(result))
      .map(({ file, line, reason }) => `${file}:${line} ${reason}`);
    assert.deepEqual([...new Set(unfair)], []);
  });
  await t.step("the docs give the scores on annotations, and a baseline", async () => {
    const baseline = (arg: string) =>
      runForReport(["--adapter", "./tests/interop/testdata/no_annotations.ts", "--no-shrink", arg]);
    const table = scores(
      [...withAnnotations(bundled), await baseline("--include-optional")],
      [...withAnnotations(official), await baseline(officialTests)],
    );
    await assertTable("Annotations", table);
  });
  await t.step("the docs give the scores on validity alone", async () => {
    await assertTable("Validity alone", scores(validityOnly(bundled), validityOnly(official)));
  });
  for (const [i, name] of ALL.entries()) {
    await t.step(`the docs link each bug of ${name} to a case that shows it`, async () => {
      await assertList(name, bugList(name, bundled[i]!));
    });
  }
  await t.step("the docs list the differences that they share", async () => {
    await assertList("Differences", sharedDifferences(ALL));
  });
  await t.step("the docs list what none of them passes", async () => {
    await assertList("Unconfirmed cases", unconfirmed(withAnnotations(bundled)));
  });
});
