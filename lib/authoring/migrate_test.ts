import assert from "node:assert/strict";
import { accepts, fileText, type Parts, unmarked } from "../check/testdata/marked.ts";
import { migrate } from "./migrate.ts";

async function converts(parts: Parts, array: string, map: string) {
  const { text, problems } = await migrate(unmarked({ ...parts, expected: array }));
  assert.deepEqual({ text, problems }, {
    text: fileText({ ...parts, expected: map }),
    problems: [],
  });
  assert.equal((await migrate(unmarked(text))).text, text);
}

const TWO = {
  compatibility: '"4"',
  schema: '{ "allOf": [{ "default": 1 }, { "default": 2 }] }',
  keyword: '"default"',
};

Deno.test("an array becomes a sorted map with the array's own spellings", async () => {
  await converts(TWO, "[1.0, 2]", '{ "#/allOf/1": 2, "#/allOf/0": 1.0 }');
  await converts(
    { ...TWO, schema: TWO.schema.replace("2", "1") },
    "[1, 1]",
    '{ "#/allOf/1": 1, "#/allOf/0": 1 }',
  );
  await converts({ ...TWO, keyword: '"title"' }, "[]", "{}");
});

Deno.test("where the reference is blind, a value with one possible source is converted", async () => {
  await converts(
    { compatibility: '"=3"', schema: '{ "extends": [{ "title": "A" }, { "title": "B" }] }' },
    '["B", "A"]',
    '{ "#/extends/1": "B", "#/extends/0": "A" }',
  );
});

Deno.test("an applicator's array is converted if it could be the result, not if it is the keyword's text", async () => {
  const parts = {
    compatibility: '"=2020"',
    schema: '{ "properties": { "a": {} } }',
    instance: '{ "a": 1 }',
    keyword: '"properties"',
  };
  await converts(parts, '[["a"]]', '{ "#": ["a"] }');
  assert.equal((await migrate(unmarked({ ...parts, expected: '[{ "a": {} }]' }))).changed, 0);
});

Deno.test("values that the schema does not give are reported and left alone", async () => {
  const ambiguous = {
    compatibility: '"=3"',
    schema: '{ "type": [{ "title": "A" }, { "title": "A" }] }',
    expected: '["A"]',
  };
  for (
    const parts of [
      ...["[2]", "[2, 1, 1]", "[2, 3]", "[]"].map((expected) => ({ ...TWO, expected })),
      ambiguous,
    ]
  ) {
    const { text, problems } = await migrate(unmarked(parts));
    assert.deepEqual([text, problems.map(({ rule, line }) => [rule, line])], [fileText(parts), [[
      "not-migrated",
      10,
    ]]]);
  }
});

Deno.test("the first proposal, as one case or a list, becomes a correct file", async () => {
  const old = [
    "{",
    '\t"title": "spaces",',
    '\t"schema": {"properties": {"a b": {"examples": [1.0]}}},',
    '\t"subjects": [{"instance": {"a b": 2.50}, "assertions": [{"location": "#/a%20b", "keyword": "examples", "expected": [[1.0]]}]}]',
    "}",
  ];
  const converted = [
    "{",
    '\t"description": "test",',
    '\t"suite": [',
    "\t\t{",
    '\t\t\t"description": "spaces",',
    '\t\t\t"compatibility": "6",',
    '\t\t\t"schema": {"properties": {"a b": {"examples": [1.0]}}},',
    '\t\t\t"tests": [{"instance": {"a b": 2.50}, "assertions": [{"location": "/a b", "keyword": "examples", "expected": { "#/properties/a%20b": [1.0] }}]}]',
    "\t\t}",
    "\t]",
    "}",
  ].join("\r\n");
  for (const lines of [old, ["[", ...old.map((line) => `\t${line}`), "]"]]) {
    assert.equal((await migrate(unmarked(lines.join("\r\n")))).text, converted);
  }
  await accepts(converted);
});
