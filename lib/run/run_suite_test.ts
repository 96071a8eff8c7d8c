import assert from "node:assert/strict";
import { hyperjump } from "../adapters/hyperjump/adapter.ts";
import type { Adapter, CompileInput, Evaluation } from "../harness/adapter.ts";
import {
  DRAFT_2020,
  DRAFT_7,
  fileOf,
  runFiles,
  statuses,
  titleCase,
  titles,
} from "../harness/testdata/titles.ts";

const REMOTE = "http://localhost:1234/";

function answering(evaluation: Evaluation): Adapter {
  return { ...titles, compile: () => ({ evaluate: () => evaluation }) };
}

function group(description: string, schema: object, data: unknown, valid: boolean): object {
  return { description, schema, tests: [{ description: "t", data, valid }] };
}

Deno.test("an instance reported invalid fails just the assertions that expect something", async () => {
  const assertions = [{ "#": "a" }, {}].map((expected) => ({
    location: "",
    keyword: "title",
    expected,
  }));
  const files = {
    "tests/a.json": fileOf(titleCase("a", "a", { tests: [{ instance: 1, assertions }] })),
  };
  assert.deepEqual(statuses(await runFiles(files, {}, answering({ valid: false }))), [
    "a failed",
    "a passed",
  ]);
  const annotations = [{ instanceLocation: "", keyword: "title", schemaLocation: "#", value: "a" }];
  const kept = await runFiles(files, {}, answering({ valid: false, annotations }));
  assert.deepEqual(statuses(kept), ["a failed", "a failed"]);
});

Deno.test("an adapter without locations passes only with valuesOnly, and the report says so", async () => {
  const files = { "tests/a.json": fileOf(titleCase("a"), titleCase("b")) };
  const adapter = answering({
    valid: true,
    annotations: [{ instanceLocation: "", keyword: "title", value: "a" }],
  });
  assert.deepEqual(statuses(await runFiles(files, {}, adapter)), ["a failed", "b failed"]);
  const report = await runFiles(files, { valuesOnly: true }, adapter);
  assert.deepEqual([statuses(report), report.valuesOnly], [["a passed", "b failed"], true]);
});

Deno.test("a case in a dialect that the adapter lacks is skipped, and alone is no success", async () => {
  const file = fileOf(titleCase("a", "a", { schema: { $schema: DRAFT_7, title: "a" } }));
  const { ok, results: [result] } = await runFiles({ "tests/a.json": file });
  assert.deepEqual([ok, result!.status], [false, "skipped"]);
  assert.match(result!.message!, /needs draft7/);
});

Deno.test("a broken file or case fails the run and hides no other", async () => {
  const report = await runFiles({
    "tests/a.json": "{",
    "tests/b.json": fileOf(titleCase("empty", "", { tests: [] }), titleCase("fine")),
    "tests/c.json": fileOf(),
  });
  assert.deepEqual([report.ok, statuses(report), report.problems.length], [
    false,
    ["fine passed"],
    3,
  ]);
});

Deno.test("a loop on the caller's thread is broken, and dispose is always called", async () => {
  const disposed: unknown[] = [];
  const files = {
    "tests/a.json": fileOf(titleCase("loop"), titleCase("throw"), titleCase("fine")),
  };
  const report = await runFiles(files, { timeout: 1_000 }, {
    ...titles,
    async compile(input) {
      const { title } = input.schema as { title: string };
      const { evaluate } = await titles.compile(input);
      return {
        evaluate(instance) {
          while (title === "loop");
          return title === "throw" ? assert.fail() : evaluate(instance);
        },
        dispose: () => void disposed.push(title),
      };
    },
  });
  assert.deepEqual(statuses(report), ["loop errored", "throw errored", "fine passed"]);
  assert.deepEqual(disposed, ["loop", "throw", "fine"]);
});

Deno.test("validation tests run in their folder's dialect, unless another is asked for", async () => {
  const files = {
    "tests/draft7/a.json": [group("ignored", { prefixItems: [false] }, [1], true)],
    "tests/draft2020-12/a.json": [group("applied", { prefixItems: [false] }, [1], false)],
  };
  const run = async (paths: string[], dialects?: string[]): Promise<string[]> =>
    (await runFiles(files, { paths, dialects }, hyperjump)).results
      .map((result) => `${result.case} ${result.dialect} ${result.status}`);
  assert.deepEqual(await run(["tests"]), ["ignored draft7 passed", "applied draft2020-12 passed"]);
  assert.deepEqual(await run(["tests"], ["7"]), ["ignored draft7 passed"]);
  assert.deepEqual(await run(["tests/draft7"], ["2020"]), ["ignored draft2020-12 failed"]);
});

Deno.test("a case gets the remotes that it can reach, and none that the adapter cannot read", async () => {
  const files = {
    "tests/a.json": [
      group("chain", { $ref: `${REMOTE}a.json` }, 1, true),
      group("old", { $ref: `${REMOTE}old.json` }, 1, true),
    ],
    "remotes/a.json": { $ref: "sub/b%20c.json" },
    "remotes/sub/b c.json": { $schema: DRAFT_2020 },
    "remotes/old.json": { $schema: DRAFT_7 },
    "known.json": { knownFailures: [{ file: "a.json", reason: "Everything." }] },
  };
  const given: CompileInput[] = [];
  const spy: Adapter = {
    ...titles,
    compile: (input) => (given.push(input), titles.compile(input)),
  };
  assert.deepEqual(statuses(await runFiles(files, { remotes: "remotes" }, spy)), [
    "chain passed",
    "old skipped",
  ]);
  assert.deepEqual(given.map(({ externalSchemas }) => Object.keys(externalSchemas)), [
    [`${REMOTE}a.json`, `${REMOTE}sub/b%20c.json`],
  ]);
  const without = await runFiles(files, { knownFailures: "known.json" });
  assert.deepEqual(statuses(without), ["chain errored", "old errored"]);
  assert.match(without.results[0]!.message!, /--remotes/);
});

Deno.test("checkSchemas adds a result for each schema against its meta-schema", async () => {
  const files = {
    "tests/a.json": [group("good", {}, 1, true), group("bad", { minLength: -1 }, 1, true)],
  };
  const { results } = await runFiles(files, { checkSchemas: true, dialects: ["7"] }, hyperjump);
  const added = results.filter(({ test }) => test.includes("meta-schema"));
  assert.deepEqual(added.map(({ status }) => status), ["passed", "failed"]);
});
