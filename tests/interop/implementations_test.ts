// One file, so that each implementation is set up once and runs each suite once.

import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { isFault, type RunReport } from "../../lib/harness/results.ts";
import { outsidePath, scratch } from "../support.ts";
import { bugList, isOptional, reasonsOf, sharedDifferences } from "./bugs.ts";
import { knownFailures, NAMES, run, setUp } from "./implementations.ts";
import { assertList, assertTable } from "./page.ts";
import { scores } from "./scores.ts";
import { unconfirmed } from "./unconfirmed.ts";

for (const name of NAMES) await setUp(name);

async function runAll(
  t: Deno.TestContext,
  suite: "bundled" | "official",
  args: string[],
): Promise<RunReport[]> {
  const reports: RunReport[] = [];
  for (const name of NAMES) {
    await t.step(
      `${name} fails its known failures on the ${suite} suite, and no more`,
      async () => {
        const report = await run(name, [...knownFailures(name, suite), ...args]);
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
  for (const reasons of NAMES.map(reasonsOf)) {
    for (const reason of reasons) {
      assert.match(reason, /^(Bug|Difference): .*\((.+ (core|validation)|RFC \d+) \d.*\)\.$/);
    }
    assert.deepEqual(reasons, [...new Set(reasons)]);
  }
});

Deno.test("six implementations run both suites", async (t) => {
  const officialTests = join(outsidePath("OFFICIAL_SUITE"), "annotations/tests");
  const bundled = await runAll(t, "bundled", ["--include-optional"]);
  const official = await runAll(t, "official", [officialTests]);

  await t.step("no required case fails for a mere difference", () => {
    const unfair = bundled.flatMap(({ results }) => results)
      .filter((result) => result.reason?.startsWith("Difference") && !isOptional(result))
      .map(({ file, line, reason }) => `${file}:${line} ${reason}`);
    assert.deepEqual([...new Set(unfair)], []);
  });
  await t.step("the docs give their scores", async () => {
    await assertTable("Scores", scores(bundled, official));
  });
  for (const [i, name] of NAMES.entries()) {
    await t.step(`the docs link each bug of ${name} to a required case that shows it`, async () => {
      await assertList(name, bugList(name, bundled[i]!));
    });
  }
  await t.step("the docs list the differences that they share", async () => {
    await assertList("Differences", sharedDifferences(NAMES));
  });
  await t.step("the docs list what none of them passes", async () => {
    await assertList("Unconfirmed", unconfirmed(bundled));
  });
});

Deno.test("no adapter fetches a reference from the network or the disk", async () => {
  const target = { $schema: "https://json-schema.org/draft/2020-12/schema", title: "Fetched" };
  let requests = 0;
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, () => {
    requests++;
    return Response.json(target, { headers: { "content-type": "application/schema+json" } });
  });
  using outside = scratch({ "target.schema.json": target });
  const path = join(outside.path, "target.schema.json");
  const references = [`http://127.0.0.1:${server.addr.port}/a`, pathToFileURL(path).href, path];
  const suite = references.map(($ref) => ({
    description: $ref,
    compatibility: "=2020",
    schema: { $ref },
    tests: [{ instance: 1, assertions: [{ location: "", keyword: "title", expected: {} }] }],
  }));
  using folder = scratch({ "references.json": { description: "Unknown references", suite } });
  for (const name of NAMES) {
    // A library may refuse the reference or skip it. One that follows it gives a title, and fails.
    const { failed, passed, errored, skipped } = (await run(name, [folder.path])).summary;
    assert.equal(failed, 0, `${name} resolved an unknown reference`);
    assert.equal(passed + errored + skipped, references.length);
  }
  assert.equal(requests, 0);
});
