import assert from "node:assert/strict";
import type { Schema } from "../../json/json.ts";
import { annotationsFromOutput } from "./annotations.ts";

const SCHEMA: Schema = {
  title: "root",
  anyOf: [
    { title: "first", properties: { a: { title: "a", type: "string" } }, items: { type: "null" } },
    { $ref: "#/$defs/a b" },
  ],
  contains: { title: "item", type: "string" },
  $defs: { "a b": { title: "second" } },
};

function read(output: object): string[] {
  return annotationsFromOutput({ valid: true, ...output }, { schema: SCHEMA }).map((found) =>
    `${found.keyword}=${found.value} at "${found.instanceLocation}" from ${found.schemaLocation}`
  );
}

function unit(keywordLocation: string, instanceLocation: string, more: object): object {
  return { valid: true, keywordLocation, instanceLocation, ...more };
}

const ROOT = unit("/title", "", { annotation: "root" });
const FIRST = unit("/anyOf/0/title", "", { annotation: "first" });
const SECOND = unit("/anyOf/1/$ref/title", "", { annotation: "second" });
const FAILED = { valid: false };
const KEPT = ['title=root at "" from #', 'title=second at "" from #/$defs/a%20b'];

Deno.test("basic output is read, following evaluation paths through references", () => {
  assert.deepEqual(read({ annotations: [ROOT, SECOND] }), KEPT);
});

Deno.test("an absolute location wins, and fragment-form pointers are decoded", () => {
  const more = { absoluteKeywordLocation: "urn:a:b#/items/x~1y", annotation: null };
  assert.deepEqual(read({ annotations: [unit("#/$ref/x~1y", "#/a%20b", more)] }), [
    'x/y=null at "/a b" from urn:a:b#/items',
  ]);
});

Deno.test("detailed and verbose output lose what a failed unit encloses", () => {
  const branches = [
    unit("/anyOf/0", "", { ...FAILED, errors: [FIRST] }),
    unit("/anyOf/1", "", { annotations: [SECOND] }),
  ];
  assert.deepEqual(
    read({ annotations: [ROOT, unit("/anyOf", "", { annotations: branches })] }),
    KEPT,
  );
});

Deno.test("in flat output a failure takes its whole branch with it, however deep it lies", () => {
  const failures = [
    unit("/anyOf/0", "", FAILED),
    unit("/anyOf/0/properties", "", FAILED),
    unit("/anyOf/0/properties/a/type", "/a", FAILED),
    unit("/anyOf/0/items", "", FAILED),
    unit("/anyOf/0/items/type", "/0", FAILED),
  ];
  for (const failure of failures) {
    assert.deepEqual(read({ annotations: [ROOT, FIRST, SECOND], errors: [failure] }), KEPT);
  }
});

Deno.test("an item that fails `contains` costs no other item its annotations", () => {
  const annotations = ["/1", "/10"].map((at) =>
    unit("/contains/title", at, { annotation: "item" })
  );
  assert.deepEqual(read({ annotations, errors: [unit("/contains/type", "/1", FAILED)] }), [
    'title=item at "/10" from #/contains',
  ]);
});

Deno.test("list and hierarchical output are read, without failed or dropped annotations", () => {
  const at = (evaluationPath: string, more: object): object => (
    { valid: true, evaluationPath, instanceLocation: "", ...more }
  );
  const root = at("", { annotations: { title: "root" } });
  const first = at("/anyOf/0", { ...FAILED, droppedAnnotations: { title: "first" } });
  const below = at("/anyOf/0/properties/a", {
    instanceLocation: "/a",
    annotations: { title: "a" },
  });
  const second = at("/anyOf/1/$ref", { annotations: { title: "second" } });
  assert.deepEqual(read({ details: [root, first, below, second] }), KEPT);
  assert.deepEqual(read({ ...root, details: [{ ...first, details: [below] }, second] }), KEPT);
});

Deno.test("an invalid instance has no annotations, and other data is refused", () => {
  assert.deepEqual(read({ ...FAILED, annotations: [ROOT] }), []);
  assert.throws(() => annotationsFromOutput([ROOT], { schema: true }), /boolean "valid"/);
});

function v1(evaluationPath: string, instanceLocation: string, annotations: unknown): object {
  return { valid: true, evaluationPath, instanceLocation, annotations };
}

function rows(schema: Schema, ...details: object[]): unknown[][] {
  return annotationsFromOutput({ valid: true, details }, { schema }).map(Object.values);
}

Deno.test("a unit at a keyword holds its bare value, even one that looks like a map", () => {
  const schema: Schema = {
    format: "date",
    default: null,
    examples: [{ valid: true }],
    contentSchema: { title: "inner" },
    "x-map": { title: "data" },
  };
  const units = Object.entries(schema).map(([name, value]) => v1(`/${name}`, "", value));
  assert.deepEqual(
    rows(schema, ...units),
    Object.entries(schema).map(([name, value]) => ["", name, "#", value]),
  );
});

Deno.test("a keyword and its subschema share a path, and a property may have a keyword's name", () => {
  const schema = { items: { properties: { contentSchema: { title: "T" } } } };
  assert.deepEqual(
    rows(
      schema,
      v1("/items", "", true),
      v1("/items", "/0", { properties: ["contentSchema"] }),
      v1("/items", "/1", null),
      v1("/items/properties/contentSchema", "/0/contentSchema", { title: "T" }),
    ),
    [
      ["", "items", "#", true],
      ["/0", "properties", "#/items", ["contentSchema"]],
      ["/0/contentSchema", "title", "#/items/properties/contentSchema", "T"],
    ],
  );
});

Deno.test("only a schema without an absolute identifier may have a URI of the library's own", () => {
  const located = (schema: Schema, evaluationPath: string, schemaLocation: string): unknown =>
    rows(schema, { ...v1(evaluationPath, "", { title: "T" }), schemaLocation })[0]![2];
  const allOf = [{ $id: "child", not: {} }];
  assert.equal(located({ allOf }, "", "urn:uuid:1#"), "#");
  assert.equal(located({ allOf }, "/allOf/0/not", "own:/child#/not"), "#/allOf/0/not");
  assert.equal(located({ not: {} }, "/not", "/not"), "#/not");
  assert.equal(located({ not: {} }, "/not", "urn:uuid:1#"), "#");
  assert.equal(located({ $id: "urn:a:b" }, "", "urn:uuid:1#"), "urn:uuid:1#");
});

Deno.test("a unit in `errors` has failed although it does not say so", () => {
  const failure = { keywordLocation: "/anyOf/0/items", instanceLocation: "", error: "no" };
  assert.deepEqual(read({ annotations: [ROOT, FIRST, SECOND], errors: [failure] }), KEPT);
});

Deno.test("output that would need a guess is refused", () => {
  const schema = { default: { a: 1 }, anyOf: [{}], items: { title: "T" } };
  const refusals: [object, RegExp][] = [
    [v1("/default", "", { default: { a: 1 } }), /could be the keyword's value or a map/],
    [v1("/anyOf/0", "", "bare"), /"\/anyOf\/0" is a string, not a map/],
    [v1("", "", [ROOT]), /is an array, not a map/],
    [v1("", "$.a", { title: "T" }), /instanceLocation "\$\.a" is no JSON Pointer/],
    [{ valid: true, keywordLocation: "/items/title", annotation: "T" }, /no "instanceLocation"/],
    [unit("", "", { annotation: "T" }), /names no keyword/],
    [unit("/properties", "", { annotations: ["a"] }), /not an array of output units/],
    [{ valid: true, annotations: { title: "T" } }, /no location in the schema/],
    [{ ...ROOT, valid: "false" }, /"valid" .* is not a boolean/],
  ];
  for (const [detail, message] of refusals) {
    assert.throws(() => rows(schema, detail), { name: "TypeError", message });
  }
});

Deno.test("a failure does not take the passing unit around it, whatever its path", () => {
  const schema = { items: { anyOf: [false, { title: "T" }] }, not: { title: "N", type: "null" } };
  const strayPaths = {
    ...v1("/items/0", "/0", {}),
    details: [
      { ...v1("/items/0/anyOf/0", "/0", {}), valid: false },
      v1("/items/0/anyOf/1", "/0", { title: "T" }),
    ],
  };
  assert.deepEqual(rows(schema, strayPaths), [["/0", "title", "#/items/0/anyOf/1", "T"]]);
  const belowNot = [unit("/not/title", "", { annotation: "N" }), unit("/not/type", "", FAILED)];
  assert.deepEqual(rows(schema, unit("/not", "", { annotations: belowNot })), []);
});
