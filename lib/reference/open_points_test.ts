import assert from "node:assert/strict";
import { stringify } from "../json/stringify.ts";
import { evaluate, OPEN_POINTS, otherAnswers } from "./mod.ts";
import { annotationsOf, prepare, traceOf } from "./testdata/traces.ts";

const DRAFT_2020 = "https://json-schema.org/draft/2020-12";

/** A schema and an instance under a meta-schema with this `$vocabulary`. */
const under = ($vocabulary) => ["2020", { $schema: "urn:x:meta" }, "1", {
  "urn:x:meta": { $schema: `${DRAFT_2020}/schema`, ...$vocabulary && { $vocabulary } },
}];
const CORE = { [`${DRAFT_2020}/vocab/core`]: true };
const LIST = { $id: "urn:x:c", $recursiveAnchor: true, items: { $recursiveRef: "#" } };
const ACROSS = { $ref: "#/$defs/a/not", $defs: { a: { $id: "urn:x:a", not: {} } } };

/** For each point: a dialect, a schema, an instance and any external schemas that raise it. */
const EXAMPLES = {
  "unknown-keyword": ["2019", { unit: "m" }, "1"],
  "duplicate-default": ["v1", { default: [0], allOf: [{ default: [0] }] }, "1"],
  "merged-examples": ["2020", { examples: [1], allOf: [{ examples: [2] }] }, "1"],
  "merged-flags": ["7", { readOnly: false, allOf: [{ readOnly: true }] }, "1"],
  "default-as-example": ["6", { default: 0 }, "1"],
  "deprecated-items": ["2019", { items: { deprecated: true } }, "[1]"],
  "name-annotations": ["2020", { propertyNames: { title: "T" } }, '{"a": 1}'],
  "empty-array": ["2020", { prefixItems: [{}] }, "[]"],
  "recursive-scope": ["2019", {
    $ref: "urn:x:a#/$defs/b",
    $defs: {
      a: { $id: "urn:x:a", $recursiveAnchor: true, title: "A", $defs: { b: { $ref: "urn:x:c" } } },
      c: LIST,
    },
  }, "[1]"],
  "inner-recursive-anchor": ["2019", {
    title: "Root",
    allOf: [{ $recursiveAnchor: true, $ref: "urn:x:c" }],
    $defs: { c: LIST },
  }, "[1]"],
  "format-assertion": ["7", { format: "date" }, '"soon"'],
  "format-scope": ["7", { format: "date" }, "1"],
  "format-reading": ["v1", { format: "hostname" }, '"shop.example."'],
  "leap-second": ["v1", { format: "time" }, '"23:59:60Z"'],
  "content-assertion": ["7", { contentEncoding: "base64" }, '"ab"'],
  "content-annotation": ["7", { contentMediaType: "text/plain" }, '"a"'],
  "content-scope": ["7", { contentEncoding: "base64" }, "1"],
  "lone-content-schema": ["2020", { contentSchema: {} }, '""'],
  "zero-fraction": ["4", { type: "integer" }, "1.0"],
  "precision": ["2020", { const: 0 }, "1e-400"],
  "pattern-unicode": ["2020", { pattern: "^.$" }, '"😀"'],
  "draft3-union": ["3", { type: ["integer", { title: "T" }] }, "1"],
  "draft3-beside-ref": ["3", { $ref: "urn:x:a", title: "T" }, "1", { "urn:x:a": {} }],

  "scheme-normalisation": ["7", { $ref: "https://a.example:443" }, "1", {
    "https://a.example/": {},
  }],
  "non-canonical-pointer": ["2020", ACROSS, "1"],
  "inline-reference": ["4", { allOf: [{ $ref: "#a" }, { id: "#a" }] }, "1"],
  "former-definitions": ["2019", { $ref: "#/definitions/a", definitions: { a: {} } }, "1"],
  "empty-id-fragment": ["2019", { $ref: "urn:x:a", $defs: { a: { $id: "urn:x:a#" } } }, "1"],
  "non-unicode-pattern": ["2020", { pattern: "a\\-b" }, '"a-b"'],
  "optional-vocabulary": under({ ...CORE, "urn:x:colours": false }),
  "undeclared-vocabularies": under(undefined),
  "format-vocabulary": under({ ...CORE, [`${DRAFT_2020}/vocab/format-assertion`]: true }),

  "former-keyword": ["2020", { dependencies: { a: ["b"] } }, '{"a": 1}'],
  "extension-keyword": ["v1", { $schema: "urn:x:meta", unit: "m" }, "1", { "urn:x:meta": {} }],
  "non-schema-target": ["7", { default: {}, allOf: [{ $ref: "#/default" }] }, "1"],
  "pointer-across-resources": ["v1", ACROSS, "1"],
  "id-fragment": ["7", { allOf: [{ $ref: "urn:x:a#b" }, { $id: "urn:x:a#b" }] }, "1"],
  "recursive-value": ["2019", { $recursiveRef: "#/items", items: {} }, "1"],
  "embedded-dialect": [
    "2019",
    { allOf: [{ $id: "urn:x:a", $schema: `${DRAFT_2020}/schema` }] },
    "1",
  ],
  "no-core-vocabulary": under({ [`${DRAFT_2020}/vocab/content`]: true }),
  "untested-format": ["3", { format: "color" }, '"red"'],
  "draft3-custom-type": ["3", { type: "money" }, "1"],
};

function answer(trace) {
  return JSON.stringify([trace.valid, annotationsOf(trace)]);
}

Deno.test("each open point is noted, and its other reading gives another answer", () => {
  for (const [point, { undefinedBehaviour, optionalFeature }] of Object.entries(OPEN_POINTS)) {
    const [dialect, schema, instance, externals] = EXAMPLES[point];
    const input = prepare(schema, instance, dialect, externals);
    const trace = evaluate(...input);
    assert.ok(trace.openPoints.has(point), point);
    if (undefinedBehaviour || optionalFeature) continue;
    const other = answer(evaluate(...input, { readings: new Set([point]) }));
    assert.notEqual(other, answer(trace), point);
    assert.ok(otherAnswers(...input, trace).map(answer).includes(other), point);
  }
});

Deno.test("near misses of the open points have one answer", () => {
  for (
    const [dialect, schema, instance] of [
      ["2020", { title: "T", format: "date", type: "integer" }, "1.0"],
      ["4", { default: 1, allOf: [{ default: 2 }] }, "1"],
      ["7", { readOnly: true, allOf: [{ writeOnly: true }] }, "1"],
      ["2020", { readOnly: true, allOf: [{ readOnly: false }] }, "1"],
      ["2020", { allOf: [{ examples: [1] }, { $ref: "#/allOf/0" }] }, "1"],
      ["2020", { items: { deprecated: true } }, "[1]"],
      ["2019", { items: [{ deprecated: true }] }, "[1]"],
      ["2019", { items: { properties: { a: { deprecated: true } } } }, '[{"a": 1}]'],
      ["2019", { $recursiveAnchor: true, allOf: [{ ...LIST, $id: "urn:x:d" }] }, "[1]"],
      ["2020", { ...ACROSS, $ref: "urn:x:a#/not" }, "1"],
      ["7", { allOf: [{ $ref: "#a" }, { $id: "#a" }] }, "1"],
      ["4", { allOf: [{ $ref: "#/allOf/1" }, {}] }, "1"],
      ["3", { type: ["null", { type: "string" }, { title: "T" }] }, "1"],
    ]
  ) {
    const { openPoints } = traceOf(schema, instance, dialect);
    assert.deepEqual([...openPoints], [], JSON.stringify(schema));
  }
  assert.ok(!traceOf({ dependencies: { a: ["b"] } }, '{"c": 1}').openPoints.has("former-keyword"));
});

Deno.test("draft 7 may reject any content that is not known to be well-formed", () => {
  for (
    const [schema, instance, mayFail] of [
      [{ contentMediaType: "image/png" }, '"?"', true],
      [{ contentEncoding: "base32" }, '"?"', true],
      [{ contentEncoding: "BASE64", contentMediaType: "application/json" }, '"e30="', false],
      [{ contentMediaType: "Text/Plain; charset=utf-8" }, '"<"', false],
    ]
  ) {
    const input = prepare(schema, instance, "7");
    const others = otherAnswers(...input, evaluate(...input));
    assert.equal(others.some(({ valid }) => !valid), mayFail, JSON.stringify(schema));
  }
});

/** What each other answer says about one keyword, where that differs from the reference's. */
function otherValues(keyword, schema, dialect) {
  const input = prepare(schema, "1", dialect);
  const trace = evaluate(...input);
  const show = (answer) =>
    annotationsOf(answer).filter((annotation) => annotation[2] === keyword)
      .map(([, key, , value]) => `${key} ${stringify(value)}`).sort().join(", ");
  return otherAnswers(...input, trace).map(show).filter((text) => text !== show(trace));
}

Deno.test("a merged value may be credited to any of its subschemas", () => {
  const defaults = '{"allOf": [{"default": 1}, {"default": 1.0}, {"default": 2}, {"default": 1}]}';
  assert.deepEqual(otherValues("default", defaults, "2020"), [
    "#/allOf/0 1, #/allOf/2 2",
    "#/allOf/1 1, #/allOf/2 2",
    "#/allOf/2 2, #/allOf/3 1",
  ]);
  const flags = { allOf: [{ writeOnly: false }, { writeOnly: true }] };
  assert.deepEqual(otherValues("writeOnly", flags, "7"), ["#/allOf/0 true", "#/allOf/1 true"]);
  const examples = '{"examples": [1.50], "allOf": [{"examples": [[2]]}]}';
  assert.deepEqual(otherValues("examples", examples, "7"), [
    "# [1.50, [2]]",
    "#/allOf/0 [1.50, [2]]",
  ]);
});

Deno.test("a default may be added to the examples beside it", () => {
  assert.deepEqual(otherValues("examples", { default: 0, examples: [1] }, "6"), ["# [1, 0]"]);
  assert.deepEqual(otherValues("examples", { default: 0 }, "6"), ["# [0]"]);
  assert.deepEqual(otherValues("examples", { default: 0 }, "4"), []);
});

Deno.test("a multiple that floats miss may be rejected", () => {
  const input = prepare({ multipleOf: 0.1 }, "0.3");
  const trace = evaluate(...input);
  assert.deepEqual([trace, ...otherAnswers(...input, trace)].map(({ valid }) => valid), [
    true,
    false,
  ]);
  assert.equal(traceOf({ multipleOf: 0.25 }, "0.75").openPoints.size, 0);
});
