import assert from "node:assert/strict";
import type { Schema } from "../format/json.ts";
import { annotationsFromOutput } from "./output_formats.ts";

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
  return annotationsFromOutput({ valid: true, ...output }, { schema: SCHEMA }).map((one) =>
    `${one.keyword}=${one.value} at "${one.instanceLocation}" from ${one.schemaLocation}`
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
