import assert from "node:assert/strict";
import { fileText, type Parts, unmarked } from "../check/testdata/marked.ts";
import { record } from "./record.ts";

const open = (parts: Parts) =>
  fileText({ ...parts, expected: "0" }).replace(/,\s*"expected": 0/, "");

Deno.test("record fills in a missing map, sorted and spelt as in the schema, and only once", async () => {
  const text = open({
    compatibility: '"4"',
    schema: '{ "allOf": [{ "default": 1.0 }, { "default": 12345678901234567890 }] }',
    keyword: '"default"',
  });
  const first = await record(unmarked(text), false);
  assert.equal(
    first.text,
    text.replace(
      '"keyword": "default"',
      '$&, "expected": { "#/allOf/1": 12345678901234567890, "#/allOf/0": 1.0 }',
    ),
  );
  assert.deepEqual(await record(unmarked(first.text), true), {
    text: first.text,
    changed: 0,
    problems: [],
  });
});

Deno.test("record overwrites a wrong map only when asked to update", async () => {
  const wrong = unmarked({ expected: '{ "#": "B" }' });
  assert.equal((await record(wrong, false)).text, wrong.text);
  assert.equal((await record(wrong, true)).text, fileText({}));
});

Deno.test("an update leaves alone a map that is right in another spelling, or that cannot be judged", async () => {
  for (
    const parts of [{ expected: '{"":"A"}' }, { compatibility: '"=3"', expected: '{ "#": "B" }' }]
  ) {
    assert.deepEqual(await record(unmarked(parts), true), {
      text: fileText(parts),
      changed: 0,
      problems: [],
    });
  }
});

Deno.test("record declines, and says why, rather than guess", async () => {
  const refusals: [Parts, RegExp][] = [
    [{ compatibility: '"=3"' }, /no draft 3/],
    [{
      compatibility: '"2020"',
      schema: '{ "properties": {} }',
      instance: "{}",
      keyword: '"properties"',
    }, /no values for applicators/],
    [
      { compatibility: '"6"', schema: '{ "default": { "$id": "a" } }', keyword: '"default"' },
      /strips identifiers/,
    ],
    [
      { compatibility: '"4"', schema: '{ "if": { "title": "A" } }' },
      /draft4 and draft6 is not that in v1/,
    ],
    [{ schema: '{ "$ref": "urn:a:b" }' }, /leads to no schema/],
    [{
      compatibility: '"2019"',
      schema: '{ "contains": true, "unevaluatedItems": { "title": "A" } }',
      instance: "[1]",
      location: '"/0"',
    }, /another in draft2019-09/],
    [{
      compatibility: '"7,<=2020"',
      schema: '{ "$ref": "#/definitions/a", "title": "A", "definitions": { "a": {} } }',
    }, /another in draft7/],
    [{
      compatibility: '"4"',
      schema: '{ "multipleOf": 0.01, "title": "A" }',
      instance: "10000000000",
    }, /doubles/],
    [{ location: '"a"' }, /not a JSON Pointer/],
    [{ compatibility: '"seven"' }, /malformed/],
    [{ location: "1" }, /not a well-formed assertion/],
  ];
  for (const [parts, reason] of refusals) {
    const { text, problems } = await record(unmarked(open(parts)), false);
    assert.equal(text, open(parts));
    assert.match(problems.map(({ message }) => message).join(), reason);
  }
});
