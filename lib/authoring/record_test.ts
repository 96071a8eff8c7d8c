import assert from "node:assert/strict";
import { fileText, type Parts, unmarked } from "../check/testdata/marked.ts";
import { record } from "./record.ts";

const open = (parts: Parts) =>
  fileText({ ...parts, expected: "0" }).replace(/,\s*"expected": 0/, "");

Deno.test("record fills in a missing map, sorted and spelt as in the schema, and only once", () => {
  const text = open({
    compatibility: '"4"',
    schema: '{ "allOf": [{ "default": 1.0 }, { "default": 12345678901234567890 }] }',
    keyword: '"default"',
  });
  const first = record(unmarked(text));
  assert.equal(
    first.text,
    text.replace(
      '"keyword": "default"',
      '$&, "expected": { "#/allOf/1": 12345678901234567890, "#/allOf/0": 1.0 }',
    ),
  );
  assert.deepEqual(record(unmarked(first.text), { update: true }), {
    text: first.text,
    changed: 0,
    complaints: [],
  });
});

Deno.test("record overwrites a wrong map only when asked to update", () => {
  const wrong = unmarked({ expected: '{ "#": "B" }' });
  assert.equal((record(wrong)).text, wrong.text);
  assert.equal((record(wrong, { update: true })).text, fileText({}));
});

Deno.test("an update leaves alone a map in another spelling, or with another allowed answer", () => {
  const unknown = { compatibility: '"=7"', schema: '{ "a": "A" }', keyword: '"a"' };
  for (const parts of [{ expected: '{"":"A"}' }, unknown, { ...unknown, expected: "{}" }]) {
    assert.deepEqual(record(unmarked(parts), { update: true }), {
      text: fileText(parts),
      changed: 0,
      complaints: [],
    });
  }
});

function recorded(parts: Parts) {
  const { text, complaints } = record(unmarked(open(parts)));
  const { expected } = JSON.parse(text).suite[0].tests[0].assertions[0];
  return [
    expected,
    ...complaints.map(({ complaint: { severity, rule } }) => `${severity} ${rule}`),
  ];
}

Deno.test("record answers in draft 3, for applicators, for data like an $id, and exactly", () => {
  const rows: [Parts, object][] = [
    [{ compatibility: '"=3"', schema: '{ "extends": { "title": "A" } }' }, { "#/extends": "A" }],
    [{
      compatibility: '"2019"',
      schema: '{ "properties": { "a": {} } }',
      instance: '{ "a": 1 }',
      keyword: '"properties"',
    }, { "#": ["a"] }],
    [{ schema: '{ "default": { "$id": "a" } }', keyword: '"default"' }, { "#": { $id: "a" } }],
    [{
      compatibility: '"4"',
      schema: '{ "multipleOf": 0.01, "title": "A" }',
      instance: "10000000000",
    }, { "#": "A" }],
  ];
  for (const [parts, expected] of rows) assert.deepEqual(recorded(parts), [expected]);
});

Deno.test("record warns where it leaves draft 3 out, and where other answers are allowed", () => {
  assert.deepEqual(recorded({ schema: '{ "allOf": [{ "title": "A" }] }' }), [
    { "#/allOf/0": "A" },
    "warning wrong-compatibility",
  ]);
  assert.deepEqual(recorded({ compatibility: '"=2020"', schema: '{ "a": 1 }', keyword: '"a"' }), [
    { "#": 1 },
    "warning open-point",
  ]);
});

Deno.test("record declines, and says why, rather than guess", () => {
  const refusals: [Parts, RegExp][] = [
    [
      { compatibility: '"4"', schema: '{ "if": { "title": "A" } }' },
      /draft4 and draft6 differs from the one in draft2020-12.* to "7"/,
    ],
    [{ schema: '{ "$ref": "urn:a:b" }' }, /leads to no schema/],
    [{
      compatibility: '"2019"',
      schema: '{ "contains": true, "unevaluatedItems": { "title": "A" } }',
      instance: "[1]",
      location: '"/0"',
    }, /draft2019-09 differs from the one in/],
    [{
      compatibility: '"7,<=2020"',
      schema: '{ "$ref": "#/definitions/a", "title": "A", "definitions": { "a": {} } }',
    }, /draft7 differs from the one in.* to "2019,<=2020"/],
    [{ compatibility: '"7"', schema: '{ "if": true, "then": { "$ref": "#" } }' }, /gives up/],
    [{
      compatibility: '"=7"',
      schema: '{ "$ref": "http://json-schema.org/draft-07/schema#" }',
      instance: "{}",
    }, /standard meta-schema/],
    [{ location: '"a"' }, /not a JSON Pointer/],
    [{ compatibility: '"seven"' }, /malformed/],
    [{ location: "1" }, /not a well-formed assertion/],
  ];
  for (const [parts, reason] of refusals) {
    const { text, complaints: [{ complaint }] } = record(unmarked(open(parts)));
    assert.equal(text, open(parts));
    assert.match(`${complaint.message} ${complaint.hint}`, reason);
  }
});

Deno.test("an update does not hide a wrong location or keyword behind an empty map", () => {
  const slips: [Parts, RegExp][] = [
    [{ location: '"/a"' }, /nothing at "\/a"/],
    [{ keyword: '"titel"' }, /No schema of this case has "titel"/],
  ];
  for (const [parts, message] of slips) {
    const { text, complaints } = record(unmarked(parts), { update: true });
    assert.equal(text, fileText(parts));
    assert.match(complaints[0].complaint.message, message);
  }
});

Deno.test("record warns once of an instance that is invalid", () => {
  const also = ['{ "location": "", "keyword": "default" }'];
  assert.deepEqual(recorded({ schema: '{ "title": "A", "type": "string" }', also }), [
    {},
    "warning invalid-instance",
  ]);
});
