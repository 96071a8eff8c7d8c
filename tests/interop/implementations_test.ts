// One file, so that each implementation is set up once and runs each suite once.

import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { isFault, type RunReport } from "../../lib/harness/results.ts";
import { cli, outsidePath, scratch } from "../support.ts";
import { knownFailures, NAMES, run, setUp } from "./implementations.ts";
import { assertTable, firstTable } from "./page.ts";
import { smallestCases } from "./smallest_cases.ts";
import { unconfirmed } from "./unconfirmed.ts";

for (const name of NAMES) await setUp(name);

async function scores(reports: RunReport[]): Promise<string[][]> {
  const files = Object.fromEntries(reports.map((report, i) => [`${i}.json`, report]));
  using folder = scratch(files);
  const args = ["compare", "--reporter", "markdown", ...Object.keys(files)];
  const { code, stdout, stderr } = await cli(args, { cwd: folder.path });
  assert.equal(code, 0, stderr);
  return firstTable(stdout);
}

async function runAll(
  t: Deno.TestContext,
  suite: "bundled" | "official",
  args: string[],
): Promise<RunReport[]> {
  const reports: RunReport[] = [];
  for (const name of NAMES) {
    await t.step(`${name} fails its known failures and nothing else`, async () => {
      const report = await run(name, [...knownFailures(name, suite), ...args]);
      reports.push(report);
      const faults = report.results.filter(isFault).map((one) =>
        `${one.status} in ${one.dialect}: ${one.file}:${one.line} ${one.case}`
      );
      assert.deepEqual([...faults, ...report.staleEntries, ...report.problems], []);
      assert.ok(report.ok && report.summary.passed > 0);
    });
  }
  return reports;
}

Deno.test("five implementations run the bundled suite", async (t) => {
  const reports = await runAll(t, "bundled", ["--include-optional"]);
  await t.step("the docs give their scores", async () => {
    await assertTable("The bundled suite", await scores(reports));
  });
  await t.step("the docs list what none of them passes", async () => {
    await assertTable("Unconfirmed", unconfirmed(reports));
  });
});

Deno.test("five implementations run the official suite", async (t) => {
  const tests = join(outsidePath("OFFICIAL_SUITE"), "annotations/tests");
  const reports = await runAll(t, "official", [tests]);
  await t.step("the docs give their scores", async () => {
    await assertTable("The official suite", await scores(reports));
  });
});

Deno.test("each bug in the docs fails in its implementation and passes in another", async () => {
  const cases = NAMES.flatMap(smallestCases);
  using folder = scratch({ "bugs.json": { description: "Smallest cases", suite: cases } });
  const [failing, passing] = [new Set<string>(), new Set<string>()];
  for (const name of NAMES) {
    for (const result of (await run(name, [folder.path])).results) {
      if (result.status === "passed") passing.add(result.case);
      else if (isFault(result) && result.case.startsWith(`${name}:`)) failing.add(result.case);
    }
  }
  const bugs = cases.map(({ description }) => description);
  assert.deepEqual({
    notReproduced: bugs.filter((bug) => !failing.has(bug)),
    notConfirmed: bugs.filter((bug) => !passing.has(bug)),
  }, { notReproduced: [], notConfirmed: [] });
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
    const { errored, skipped } = (await run(name, [folder.path])).summary;
    assert.equal(errored + skipped, references.length, `${name} resolved an unknown reference`);
  }
  assert.equal(requests, 0);
});
