import assert from "node:assert/strict";
import type { RunOptions } from "./plan.ts";
import { DRAFT_7, fileOf, runFiles, titleCase, titles, titleTest } from "./testdata/titles.ts";

const FILES = {
  "tests/one.json": fileOf(
    titleCase("a [b]", "", {
      tests: ["first", "second"].map((description) => titleTest("a [b]", { description })),
    }),
    titleCase("a * c"),
  ),
  "tests/sub/two.json": fileOf(
    titleCase("a b c"),
    titleCase("old", "old", { compatibility: "<=7" }),
  ),
  "tests/optional/three.json": fileOf(titleCase("rare")),
};

async function selected(options: RunOptions): Promise<string[]> {
  const { results } = await runFiles(FILES, options);
  return results.map((result) => `${result.case}/${result.testIndex + 1}`);
}

Deno.test("filters of one kind add up, and those of different kinds narrow", async () => {
  const rows: [RunOptions, string[]][] = [
    [{}, ["a [b]/1", "a [b]/2", "a * c/1", "a b c/1"]],
    [{ files: ["two"] }, ["a b c/1"]],
    [{ files: ["sub/*.json"] }, ["a b c/1"]],
    [{ files: ["sub", "three.json"], includeOptional: true }, ["rare/1", "a b c/1"]],
    [{ cases: ["a * c"] }, ["a * c/1", "a b c/1"]],
    [{ cases: ["a \\* c"] }, ["a * c/1"]],
    [{ cases: ["a * c"], files: ["one.json"] }, ["a * c/1"]],
    [{ cases: ["a [b]"], tests: ["sec*"] }, ["a [b]/2"]],
    [{ tests: ["2"] }, ["a [b]/2"]],
    [{ skipDirs: ["sub"], includeOptional: true, tests: ["test 1"] }, ["a * c/1", "rare/1"]],
    [{ paths: ["tests/optional"] }, ["rare/1"]],
  ];
  for (const [options, expected] of rows) assert.deepEqual(await selected(options), expected);
});

Deno.test("a selection that matches nothing is refused, with near names", async () => {
  const rows: [RunOptions, RegExp][] = [
    [{ files: ["one.json", "onee.json"] }, /--file "onee.json" matches nothing.*"one.json"/],
    [{ files: ["three.json"] }, /--include-optional/],
    [{ cases: ["a b d"] }, /Did you mean "a b c"/],
    [{ tests: ["secnod"] }, /Did you mean "second"/],
    [{ skipDirs: ["sbu"] }, /--skip-dir "sbu" matches nothing/],
    [{ cases: ["old"] }, /none of the chosen cases is for draft2020-12/],
    [{ dialects: ["7"] }, /does not declare draft7/],
    [{ dialects: ["2021"] }, /is not a dialect/],
    [{ paths: ["absent"] }, /no such file/],
  ];
  for (const [options, message] of rows) {
    await assert.rejects(selected(options), { name: "CannotRun", message });
  }
});

Deno.test("a dialect is known with or without its empty fragment, and passed on as declared", async () => {
  const given = new Set<string>();
  const { results } = await runFiles(FILES, { files: ["two"] }, {
    ...titles,
    dialects: ["urn:a:custom", DRAFT_7.slice(0, -1)],
    compile: (input) => (given.add(input.dialect), titles.compile(input)),
  });
  assert.deepEqual(results.map((result) => `${result.case} ${result.dialect}`), [
    "a b c draft7",
    "old draft7",
  ]);
  assert.deepEqual([...given], [DRAFT_7.slice(0, -1)]);
});
