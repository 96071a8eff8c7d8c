import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../../../tests/support.ts";
import { bundledFiles } from "../../format/bundled_suite.ts";
import { pathTo } from "../../reference/mod.ts";
import type { Adapter } from "../../harness/adapter.ts";
import { itemsOf } from "../../known_failures/survey.ts";
import { loadSuite, type RunOptions } from "../../harness/plan.ts";
import { runSuite } from "../../run/run_suite.ts";
import { faulty } from "../../harness/testdata/faulty.ts";
import { fileOf, runFiles, titleCase } from "../../harness/testdata/titles.ts";
import { flawOfTrait } from "../traits.ts";
import { chancesOf, evidenceSource } from "./mod.ts";
import { drawMutants, mutantTrial } from "./testdata/mutant_trial.ts";
import { scoreOf, sharesOf } from "./testdata/score.ts";

const ONE_DIALECT = { dialects: ["2020-12"] };

const losing = (isLost: (annotation: Parameters<Parameters<typeof faulty>[0]>[0]) => boolean) =>
  faulty((annotation) => isLost(annotation) ? [] : [annotation]);

const throwing = (messageFor: (schema: string) => string): Adapter => ({
  ...faulty(() => []),
  compile({ schema }) {
    throw new Error(messageFor(JSON.stringify(schema)));
  },
});

const throwingOn = (pattern: RegExp): Adapter => {
  const correct = losing(() => false);
  return {
    ...correct,
    compile(input) {
      const match = pattern.exec(JSON.stringify(input.schema));
      if (match) throw new Error(`It broke on '${match[0]}'.`);
      return correct.compile(input);
    },
  };
};

async function summaries(adapter: Adapter, options: RunOptions = ONE_DIALECT): Promise<string[]> {
  return (await runSuite(adapter, options)).causes!.map(({ summary }) => summary);
}

Deno.test("one bug is one cause, whose sentence says what happens", async () => {
  const rows: [Adapter, string][] = [
    [losing(({ keyword }) => keyword === "default"), "`default` is never reported"],
    [
      losing(({ keyword }) => /^(default|examples|readOnly|writeOnly|deprecated)$/.test(keyword)),
      "`default`, `deprecated`, `examples`, `readOnly` and `writeOnly` are never reported",
    ],
    [losing(({ value }) => value === null), "`default` is missing when its value is null"],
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
      "compile threw: Cannot read N bytes (and similar)",
    ],
  ];
  for (const [adapter, summary] of rows) {
    assert.deepEqual((await summaries(adapter)).map((text) => text.replace(/\d+/, "N")), [summary]);
  }
});

Deno.test("a cause has its count, its smallest example, and why that is expected", async () => {
  const { causes, results, summary } = await runSuite(
    losing(({ keyword, application }) => keyword === "default" || application.keyword === "then"),
    ONE_DIALECT,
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
  assert.deepEqual(await summaries(adapter, { files: ["keywords/format"] }), [
    "`format` is missing in draft3 to draft6",
  ]);
});

Deno.test("an annotation that is wrong in another way is not taken for a missing one", async () => {
  const adapter = faulty((annotation) =>
    annotation.value === false ? [] : [{ ...annotation, schemaLocation: undefined }]
  );
  const [, missing] = await summaries(adapter, { ...ONE_DIALECT, files: ["deprecated.json"] });
  assert.equal(missing, "`deprecated` is missing when its value is false");
});

Deno.test("a rare error whose cases have nothing in common has a cause for each file", async () => {
  const cases = (...titles: string[]) => fileOf(...titles.map((title) => titleCase(title)));
  const files = { "tests/a.json": cases("1", "11", "x", "y"), "tests/b.json": cases("2", "z") };
  const { causes } = await runFiles(files, ONE_DIALECT, throwingOn(/\d+/));
  assert.deepEqual(causes!.map(({ summary }) => summary), [
    "compile threw: It broke on '1' (and similar)",
    "compile threw: It broke on '2'",
  ]);
});

Deno.test("a hang that nothing explains is said to be in its case", async () => {
  const correct = losing(() => false);
  const hanging: Adapter = {
    ...correct,
    compile: (input) =>
      JSON.stringify(input.schema).includes("slow")
        ? new Promise(() => {})
        : correct.compile(input),
  };
  const files = { "tests/a.json": fileOf(titleCase("quick"), titleCase("slow")) };
  const { causes } = await runFiles(files, { ...ONE_DIALECT, timeout: 1_500 }, hanging);
  assert.equal(causes![0]!.summary, 'No answer comes in time in the case "slow"');
});

Deno.test("a sentence says in one clause what the schema has", async () => {
  const titled = (schema: object, i: number) =>
    titleCase(`${i}`, "t", { schema: { title: "t", ...schema } });
  const schemas = [1, 2, 3, 4, 5, 6].flatMap((n) => [
    { $comment: `${n}`, $anchor: "a" },
    { $comment: `${n}` },
    { $anchor: `a${n}` },
  ]);
  const files = { "tests/a.json": fileOf(...schemas.map(titled)) };
  const { causes } = await runFiles(files, ONE_DIALECT, throwingOn(/\$comment.*\$anchor/));
  assert.match(causes![0]!.summary, /^When the schema has `\$\w+` and `\$\w+`: compile threw/);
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
  const { causes } = await runFiles({ "tests/draft7/limits.json": cases }, {}, lax);
  assert.deepEqual(causes!.map(({ summary, results, section }) => [summary, results, section]), [
    ["An invalid instance is accepted when a value fails `minimum`", 3, "draft7 validation 6.2.4"],
  ]);
});

Deno.test('one case is no ground for "never", and a wrong test is not blamed on a bug', async () => {
  const causeOf = async (testCase: object, adapter: Adapter) =>
    (await runFiles({ "tests/a.json": fileOf(testCase) }, ONE_DIALECT, adapter)).causes![0]!;
  assert.equal((await causeOf(titleCase("a"), losing(() => true))).summary, "`title` is missing");
  const { summary, why } = await causeOf(titleCase("a", "b"), losing(() => false));
  assert.match(summary, /^The test may be at fault in the case "a"/);
  assert.equal(why, undefined);
});

Deno.test("every failure of a run that is too large to learn from has its cause", async () => {
  const assertions = Array(500).fill({ location: "", keyword: "title", expected: { "#": "t" } });
  const suite = [...Array(10).keys()].map((n) =>
    titleCase("t", "t", { description: `${n}`, tests: [{ instance: n, assertions }] })
  );
  const adapter = faulty((annotation) => [{ ...annotation, value: 0 }]);
  const { causes } = await runFiles({ "tests/a.json": fileOf(...suite) }, ONE_DIALECT, adapter);
  assert.deepEqual(causes!.map(({ results }) => results), [5_000]);
});

Deno.test("every trait that the suite gives is one that a known-failures file accepts", () => {
  const evidenceOf = evidenceSource();
  const traits = new Set<string>();
  for (
    const testCase of loadSuite({ includeOptional: true }, bundledFiles()).selection.tests.keys()
  ) {
    for (const item of itemsOf({ ...testCase, dialects: testCase.dialects.slice(0, 1) })) {
      for (const fails of ["missing", "extra", "error"] as const) {
        for (const chance of chancesOf(item, fails, evidenceOf(item))) {
          chance.forEach((trait) => traits.add(trait));
        }
      }
    }
  }
  assert.ok(traits.size > 500);
  assert.deepEqual([...traits].flatMap((trait) => flawOfTrait(trait) ?? []), []);
});

Deno.test("with three to ten mutants on together, nine failures in ten lie in a few causes of one", async () => {
  const suite = loadSuite(ONE_DIALECT, bundledFiles());
  const scores = [];
  for (const mutants of await drawMutants(2026, 20)) {
    scores.push(scoreOf(await mutantTrial(suite, mutants)));
  }
  const { pure, covered } = sharesOf(scores);
  console.log(
    `In causes of one mutant: ${pure.toFixed(3)}. In its largest three: ${covered.toFixed(3)}.`,
  );
  assert.ok(pure >= 0.9 && covered >= 0.9);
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
    [...loaded].filter((file) => /lib\/(reference|diagnosis\/causes)\//.test(file)),
    [],
  );
});
