import assert from "node:assert/strict";
import { accepts, fileText, type Parts, unmarked } from "../check/testdata/marked.ts";
import { migrate } from "./migrate.ts";
import { locateComplaints } from "./rewrite.ts";

function converts(parts: Parts, array: string, map: string) {
  const { text, complaints } = migrate(unmarked({ ...parts, expected: array }));
  assert.deepEqual({ text, complaints }, {
    text: fileText({ ...parts, expected: map }),
    complaints: [],
  });
  assert.equal((migrate(unmarked(text))).text, text);
}

const TWO = {
  compatibility: '"4"',
  schema: '{ "allOf": [{ "default": 1 }, { "default": 2 }] }',
  keyword: '"default"',
};

Deno.test("an array becomes a sorted map with the array's own spellings", () => {
  converts(TWO, "[1.0, 2]", '{ "#/allOf/1": 2, "#/allOf/0": 1.0 }');
  converts(
    { ...TWO, schema: TWO.schema.replace("2", "1") },
    "[1, 1]",
    '{ "#/allOf/1": 1, "#/allOf/0": 1 }',
  );
  converts({ ...TWO, keyword: '"title"' }, "[]", "{}");
});

Deno.test("an array is converted in draft 3", () => {
  converts(
    { compatibility: '"=3"', schema: '{ "extends": [{ "title": "A" }, { "title": "B" }] }' },
    '["B", "A"]',
    '{ "#/extends/1": "B", "#/extends/0": "A" }',
  );
});

Deno.test("an applicator's array is converted if it could be the result, not if it is the keyword's text", () => {
  const parts = {
    compatibility: '"=2020"',
    schema: '{ "properties": { "a": {} } }',
    instance: '{ "a": 1 }',
    keyword: '"properties"',
  };
  converts(parts, '[["a"]]', '{ "#": ["a"] }');
  assert.equal((migrate(unmarked({ ...parts, expected: '[{ "a": {} }]' }))).changed, 0);
});

Deno.test("values that the schema does not give are reported and left alone", () => {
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
    const result = migrate(unmarked(parts));
    const { text } = result;
    const problems = locateComplaints(unmarked(text), result);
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
    assert.equal((migrate(unmarked(lines.join("\r\n")))).text, converted);
  }
  await accepts(converted);
});

Deno.test("an array may hold any allowed answer, and a value for each way to its subschema", () => {
  converts({ compatibility: '"=7"', schema: '{ "a": 1 }', keyword: '"a"' }, "[1]", '{ "#": 1 }');
  const tuple = {
    compatibility: '"2020"',
    schema: '{ "prefixItems": [{}] }',
    instance: "[1]",
    keyword: '"prefixItems"',
  };
  converts(tuple, "[true]", '{ "#": true }');
  const twice = {
    compatibility: '"4"',
    schema: '{ "allOf": [{ "title": "A" }, { "$ref": "#/allOf/0" }] }',
  };
  for (const array of ['["A"]', '["A", "A"]']) converts(twice, array, '{ "#/allOf/0": "A" }');
  assert.equal(migrate(unmarked({ ...twice, expected: '["A", "A", "A"]' })).changed, 0);
});

Deno.test("a location that is a fragment is converted in the array format too", () => {
  const parts = { schema: '{ "items": { "title": "A" } }', instance: "[1]" };
  const right = fileText({ ...parts, location: '"/0"', expected: '{ "#/items": "A" }' });
  for (const expected of ['["A"]', '{ "#/items": "A" }']) {
    const result = migrate(unmarked({ ...parts, location: '"#/0"', expected }));
    assert.deepEqual(result, { text: right, changed: 1, complaints: [] });
  }
});

Deno.test("the title of a subject, a case or a file becomes its description", async () => {
  const subject = {
    title: "t",
    instance: { title: 1 },
    assertions: [{ location: "#", keyword: "title", expected: ["A"] }],
  };
  const old = { title: "c", schema: { title: "A" }, subjects: [subject] };
  for (const file of [old, [old], { title: "test", suite: [old] }]) {
    const { text } = migrate(unmarked(JSON.stringify(file)));
    await accepts(text);
    const { description, suite: [{ tests: [test], ...rest }] } = JSON.parse(text);
    assert.deepEqual([description, rest, test.description, test.instance], [
      "test",
      { description: "c", schema: old.schema },
      "t",
      subject.instance,
    ]);
  }
});
