import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../../tests/support.ts";
import { leadTo } from "../coverage/misevaluate.ts";
import { bundledFiles } from "../format/bundled_suite.ts";
import type { Adapter } from "../harness/adapter.ts";
import { loadSuite, type RunOptions } from "../harness/plan.ts";
import { faulty } from "../harness/testdata/faulty.ts";
import { fileOf, runFiles, titleCase } from "../harness/testdata/titles.ts";
import { pathTo } from "../reference/mod.ts";
import { Run } from "../run/run.ts";
import { runSuite } from "../run/run_suite.ts";
import { losing, misevaluating, throwing } from "./testdata/bugs.ts";

const ONE_DIALECT = { dialects: ["2020-12"], shrink: true };
const SOME_FILES = { ...ONE_DIALECT, files: ["keywords", "applicators/conditional*"] };

async function summaries(adapter: Adapter, options: RunOptions = SOME_FILES): Promise<string[]> {
  return (await runSuite(adapter, options)).causes!.map(({ summary }) => summary);
}

function counting(adapter: Adapter): Adapter & { requests: number } {
  return {
    ...adapter,
    requests: 0,
    compile(input) {
      this.requests++;
      return adapter.compile(input);
    },
  };
}

Deno.test("one bug is one cause, whose sentence says what happens", async () => {
  const rows: [Adapter, string][] = [
    [losing(({ keyword }) => keyword === "default"), "`default` is never reported"],
    [
      losing(({ keyword }) => /^(default|examples|readOnly|writeOnly|deprecated)$/.test(keyword)),
      "`default`, `deprecated`, `examples`, `readOnly` and `writeOnly` are never reported",
    ],
    [losing(({ value }) => value === null), "An annotation is missing when its value is null"],
    [
      losing(({ value }) => typeof value !== "string"),
      "An annotation is missing when its value is anything but a string",
    ],
    [
      losing(({ application }) => pathTo(application).some(({ keyword }) => keyword === "else")),
      "An annotation is missing under `else`",
    ],
    [losing(() => true), "The implementation reports no annotations at all"],
    [
      faulty((annotation) => [{ ...annotation, schemaLocation: undefined }]),
      "An annotation is reported without a schema location",
    ],
    [throwing(() => "No memory."), "compile threw: No memory"],
    [
      throwing((schema) => `Cannot read ${schema.length} bytes`),
      "compile threw: Cannot read N bytes",
    ],
  ];
  for (const [adapter, summary] of rows) {
    assert.deepEqual((await summaries(adapter)).map((text) => text.replace(/\d+/, "N")), [summary]);
  }
});

Deno.test("a cause has its count, its smallest example, and why that is expected", async () => {
  const { causes, results, summary } = await runSuite(
    losing(({ keyword, application }) => keyword === "default" || application.keyword === "then"),
    SOME_FILES,
  );
  assert.equal(causes!.reduce((sum, cause) => sum + cause.results, 0), summary.failed);
  assert.ok(causes![0]!.results >= causes![1]!.results);
  for (const { id, example, results: count } of causes!) {
    assert.equal(results[example]!.cause, id);
    assert.equal(results.filter(({ cause }) => cause === id).length, count);
  }
  const { why, section } = causes!.find((cause) => cause.summary.includes("`then`"))!;
  assert.match(why!, /annotates, because it applies to .* through `then`/);
  assert.equal(section, "draft2020-12 core 10.2.2.2");
});

Deno.test("a bug in some dialects is said to be in those", async () => {
  const adapter = losing(({ keyword, application }) =>
    keyword === "format" && application.subschema.dialect.release < 7
  );
  assert.deepEqual(await summaries(adapter, { files: ["keywords/format"], shrink: true }), [
    "`format` is missing in draft3 to draft6",
  ]);
});

Deno.test("an annotation that is wrong in another way is not taken for a missing one", async () => {
  const adapter = faulty((annotation) =>
    annotation.value === false ? [] : [{ ...annotation, schemaLocation: undefined }]
  );
  const [, missing] = await summaries(adapter, { ...ONE_DIALECT, files: ["deprecated.json"] });
  assert.equal(missing, "An annotation is missing when its value is false");
});

Deno.test("two bugs with one error are two causes, and each headline is that of its own case", async () => {
  const schemas = [{ minLength: 1 }, { minLength: 2 }, { $anchor: "a" }];
  const cases = schemas.map((schema, i) =>
    titleCase(`${i}`, "t", { schema: { title: "t", ...schema } })
  );
  const adapter = throwing((text) =>
    /minLength|\$anchor/.exec(text)?.[0].replace(/.+/, "No '$&'.")
  );
  const { causes } = await runFiles({ "tests/a.json": fileOf(...cases) }, ONE_DIALECT, adapter);
  assert.deepEqual(causes!.map(({ summary, smallest }) => [summary, smallest!.schema]), [
    ["An error occurs when the schema has `minLength`: compile threw: No 'minLength'", {
      minLength: 1,
    }],
    ["An error occurs when the schema has `$anchor`: compile threw: No '$anchor'", {
      $anchor: "a",
    }],
  ]);
});

Deno.test("nothing more is asked without the option, in a green run, or about a known failure", async () => {
  const files = {
    "tests/a.json": fileOf(titleCase("a"), titleCase("b")),
    "known.json": { knownFailures: [{ file: "a.json", reason: "Titles are lost." }] },
  };
  async function requestsIn(isLost: boolean, options: RunOptions): Promise<unknown[]> {
    const adapter = counting(losing(() => isLost));
    const { causes, results } = await runFiles(files, { dialects: ["7"], ...options }, adapter);
    assert.ok(results.every(({ cause }) => cause === causes![0]?.id));
    return [adapter.requests, causes![0]?.summary];
  }
  assert.deepEqual(await requestsIn(true, {}), [2, "`title` is missing in 2 cases of a.json"]);
  assert.deepEqual(await requestsIn(false, { shrink: true }), [2, undefined]);
  assert.deepEqual(await requestsIn(true, { shrink: true, knownFailures: "known.json" }), [
    2,
    "Titles are lost",
  ]);
});

Deno.test("an implementation without annotations gets one message, and no experiments", async () => {
  const adapter = counting({
    ...losing(() => true),
    compile: () => ({ evaluate: () => ({ valid: true }) }),
  });
  const { causes } = await runFiles(
    { "tests/a.json": fileOf(titleCase("a")) },
    ONE_DIALECT,
    adapter,
  );
  assert.deepEqual([causes!.length, adapter.requests], [1, 1]);
  assert.match(causes![0]!.note!, /--validity-only/);
});

Deno.test("a failure that does not repeat is shown as it is, and the cause says so", async () => {
  let calls = 0;
  const files = { "tests/a.json": fileOf(titleCase("a")) };
  const [cause] = (await runFiles(files, ONE_DIALECT, losing(() => calls++ === 0))).causes!;
  assert.match(cause!.summary, /when it is asked again/);
  assert.equal(cause!.smallest, undefined);
});

Deno.test("an optional case is shrunk under the open points that it rests on", async () => {
  const { causes } = await runSuite(losing(({ keyword }) => keyword === "properties"), {
    ...ONE_DIALECT,
    includeOptional: true,
    files: ["optional"],
  });
  const { summary, smallest } = causes![0]!;
  assert.deepEqual([summary, smallest!.schema], ["`properties` is never reported", {
    properties: {},
  }]);
});

Deno.test("validation tests have causes too", async () => {
  const tests = [{ data: 1, valid: false }, { data: 9, valid: true }];
  const cases = ["minimum", "exclusiveMinimum"].flatMap((keyword) =>
    [2, 3, 4].map((limit) => ({
      description: `${keyword} ${limit}`,
      schema: { [keyword]: limit },
      tests,
    }))
  );
  const lax = faulty(
    () => [],
    ({ applications: [root] }) => root!.valid || root!.failedKeywords.includes("minimum"),
  );
  const { causes } = await runFiles({ "tests/draft7/limits.json": cases }, { shrink: true }, lax);
  assert.deepEqual(causes!.map(({ summary, results, section }) => [summary, results, section]), [
    [
      "An invalid instance is accepted when `minimum` stands at the root",
      3,
      "draft7 validation 6.2.4",
    ],
  ]);
});

Deno.test('one case is no ground for "never", and a wrong test is not blamed on a bug', async () => {
  const causeOf = async (testCase: object, adapter: Adapter) =>
    (await runFiles({ "tests/a.json": fileOf(testCase) }, ONE_DIALECT, adapter)).causes![0]!;
  assert.equal(
    (await causeOf(titleCase("a"), losing(() => true))).summary,
    "An annotation is missing",
  );
  const { summary, why } = await causeOf(titleCase("a", "b"), losing(() => false));
  assert.match(summary, /^The test may be at fault.* in the case "a"/);
  assert.equal(why, undefined);
});

Deno.test("the sentence of a note is checked against the run, as the heading is", async () => {
  const ignoresAddress = misevaluating("$dynamicRef", (context, standard) => {
    const { evaluation: { index }, subschema, text } = context;
    if (text.startsWith("#")) return standard(context);
    const local = text.includes("#")
      ? index.resolve(text.replace(/[^#]*/, ""), subschema)
      : undefined;
    return local !== undefined && leadTo(context, local);
  });
  const run = new Run(
    loadSuite({ ...ONE_DIALECT, files: ["references"] }, bundledFiles()),
    ignoresAddress,
  );
  await run.runAll();
  const { note, diagnoses } = (await run.findCauses(() => true)).find(({ note }) => note);
  assert.doesNotMatch(diagnoses[1].sentence, /in some cases/);
  assert.match(note, /^Some results show it in another way. A valid instance .*in some cases.$/);
});

Deno.test("every failure of a run that is very large has its cause", async () => {
  const assertions = Array(500).fill({ location: "", keyword: "title", expected: { "#": "t" } });
  const suite = [...Array(10).keys()].map((n) =>
    titleCase("t", "t", { description: `${n}`, tests: [{ instance: n, assertions }] })
  );
  const adapter = faulty((annotation) => [{ ...annotation, value: 0 }]);
  const { causes } = await runFiles({ "tests/a.json": fileOf(...suite) }, ONE_DIALECT, adapter);
  assert.deepEqual(causes!.map(({ results }) => results), [5_000]);
});

Deno.test("a run does not load causes, or the reference, before it needs them", () => {
  const loaded = new Set([join(ROOT, "lib/cli/run.ts"), join(ROOT, "lib/run/run_suite.ts")]);
  for (const file of loaded) {
    const imports = readFileSync(file, "utf8").matchAll(
      /^import (?!type )[^;]*from "(\.[^"]*\.ts)"/gm,
    );
    for (const [, path] of imports) loaded.add(join(dirname(file), path!));
  }
  assert.ok(loaded.has(join(ROOT, "lib/harness/judge.ts")));
  assert.deepEqual(
    [...loaded].filter((file) => /lib\/(reference\/|diagnosis\/mod)/.test(file)),
    [],
  );
});
