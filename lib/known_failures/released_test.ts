// Lists that were written for earlier releases must open, keep their meaning and never go stale.

import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../../tests/support.ts";
import { BUILT_IN } from "../adapters/built_in.ts";
import { bundledFiles } from "../format/bundled_suite.ts";
import { DIALECTS } from "../format/dialects.ts";
import { readRequiredSource } from "../json/files.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import { errored, forEveryTest, type Implementation } from "../harness/implementation.ts";
import { literalPattern } from "../harness/patterns.ts";
import { loadSuite, type RunOptions } from "../harness/plan.ts";
import { Run } from "../run/run.ts";
import { readKnownFailures } from "./list_file.ts";
import { updateKnownFailures } from "./update.ts";
import cases from "./testdata/released_cases.json" with { type: "json" };

const failing: Implementation = {
  name: "failing",
  dialects: DIALECTS.map(({ uri }) => uri),
  run: (job) => Promise.resolve(forEveryTest(job, errored("No."))),
  close: () => Promise.resolve(),
};

async function staleAmong(entries: KnownFailure[], options: RunOptions): Promise<KnownFailure[]> {
  const run = new Run(loadSuite(options, bundledFiles()), failing, entries);
  await run.runAll();
  return run.staleEntries().map(({ written }) => written);
}

Deno.test("no entry of a list of version 1 is stale, whatever part of the suite is run", async () => {
  const entries = readKnownFailures(
    readRequiredSource(join(import.meta.dirname!, "testdata/released_lists.json.txt")),
  );
  const tests = join(ROOT, "annotations/tests");
  for (
    const options of [{}, { includeOptional: true, dialects: ["7"] }, {
      paths: [join(tests, "identifiers")],
    }]
  ) {
    assert.deepEqual(await staleAmong(entries, options), [], JSON.stringify(options));
  }
});

Deno.test("nor is one about any released case, though that is optional or lacks the dialect", async () => {
  const entries = Object.entries(cases).flatMap(([name, descriptions]) =>
    descriptions.map((description) => ({
      file: `annotations/tests/${name}`,
      case: literalPattern(description),
      dialect: "draft4",
      reason: "A bug.",
    }))
  );
  const gone = { ...entries[0]!, case: "no such case" };
  assert.deepEqual(await staleAmong([...entries, gone], { dialects: ["4"] }), [gone]);
});

Deno.test("a list of version 2 still excuses Hyperjump's bugs, and an update leaves it alone", async () => {
  const source = readRequiredSource(
    join(import.meta.dirname!, "testdata/released_list_v2.json.txt"),
  );
  const files = [
    "applicators/contains.json",
    "keywords/content-schema.json",
    "references/siblings.json",
    "identifiers/intact-values.json",
  ];
  const suite = loadSuite({ files, dialects: ["7", "2020"] }, bundledFiles());
  const hyperjump = await BUILT_IN.get("hyperjump")!.start(60_000);
  const run = new Run(suite, hyperjump, readKnownFailures(source));
  await run.runAll();
  await hyperjump.close();
  const { ok, results } = run.report();
  assert.deepEqual([ok, new Set(results.flatMap(({ reason }) => reason ?? [])).size], [true, 6]);
  assert.equal((await updateKnownFailures(source, run)).text, source.text);
});
