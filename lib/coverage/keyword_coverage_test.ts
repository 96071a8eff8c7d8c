import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT, scratch } from "../../tests/support.ts";
import type { Json, JsonObject } from "../json/json.ts";
import { type KeywordReport, measureKeywords } from "./keyword_coverage.ts";

interface KillAttempt {
  schema: JsonObject;
  expected: JsonObject;
  instance?: Json;
  location?: string;
  keyword?: string;
  dialect?: string;
}

function measure(trial: KillAttempt): KeywordReport {
  const { schema, expected, instance = 1, location = "", keyword = "title" } = trial;
  const tests = [{ instance, assertions: [{ location, keyword, expected }] }];
  const suite = [{ description: "a case", schema, tests }];
  using folder = scratch({ "a.json": { description: "a file", suite } });
  return measureKeywords({ paths: [folder.path], dialects: [trial.dialect ?? "2020"] });
}

/** What one assertion is credited with, such as "+title -anyOf". */
function credit(trial: KillAttempt): string {
  return measure(trial).keywords.flatMap(({ keyword, positive, negative }) => [
    ...positive ? [`+${keyword}`] : [],
    ...negative ? [`-${keyword}`] : [],
  ]).join(" ");
}

Deno.test("the bundled suite has no hole, even without its optional cases", () => {
  const { holes, problems, summary } = measureKeywords({
    paths: [join(ROOT, "annotations/tests")],
  });
  assert.deepEqual([holes, problems, summary.uncounted], [[], [], 0]);
  assert.ok(summary.possible > 0);
});

Deno.test("an expected annotation is positive for every keyword on the way to it", () => {
  const schema = { items: { $ref: "#/$defs/a" }, $defs: { a: { title: "A" } }, anyOf: [{}] };
  const expected = { "#/$defs/a": "A" };
  assert.equal(credit({ schema, instance: [1], location: "/0", expected }), "+title +items +$ref");
});

Deno.test("of two ways to an annotation, only what they share is credited", () => {
  const a = { $ref: "#/$defs/a" };
  const schema = { allOf: [a], anyOf: [a], $defs: { a: { title: "A" } } };
  assert.equal(credit({ schema, expected: { "#/$defs/a": "A" } }), "+title +$ref");
});

Deno.test("a withheld annotation is negative for the last keyword on the way alone", () => {
  const schema = { allOf: [{ anyOf: [{ title: "A", type: "string" }, true] }] };
  assert.equal(credit({ schema, expected: {} }), "-title -anyOf");
});

Deno.test("behind `not`, it is `not` that withholds", () => {
  const schema = { not: { allOf: [{ title: "A" }, false] } };
  assert.equal(credit({ schema, expected: {} }), "-title -not");
});

Deno.test("what would not annotate anyway says nothing of the applicator", () => {
  const schema = { allOf: [{ contentEncoding: "base64", $comment: "C" }] };
  assert.equal(credit({ schema, keyword: "contentEncoding", expected: {} }), "-contentEncoding");
  assert.equal(credit({ schema, keyword: "$comment", expected: {} }), "");
});

Deno.test("an assertion about what cannot be there earns nothing", () => {
  const schema = { properties: { a: { title: "A" } }, not: { title: "N" } };
  assert.equal(credit({ schema, keyword: "default", expected: {} }), "");
  assert.equal(credit({ schema, instance: { b: 1 }, location: "/b", expected: {} }), "");
  assert.equal(credit({ schema, expected: { "#/not": "N", "#/properties/a": "A", "#/x": 1 } }), "");
});

Deno.test("a keyword counts only in a dialect that has it and is under test", () => {
  const schema = { if: { title: "A" } };
  const expected = { "#/if": "A" };
  const $schema = "http://json-schema.org/draft-07/schema#";
  assert.equal(credit({ schema, expected, dialect: "7" }), "+title +if");
  assert.equal(credit({ schema, expected, dialect: "6" }), "");
  assert.equal(credit({ schema: { ...schema, $schema }, expected, dialect: "2020" }), "");
});

Deno.test("draft 3 and the `x-` keywords of v1 are measured", () => {
  const old = { extends: { title: "A" } };
  const expected = { "#/extends": "A" };
  assert.equal(credit({ schema: old, expected, dialect: "3" }), "+title +extends");
  const schema = { "x-a": 1 };
  assert.equal(credit({ schema, keyword: "x-a", expected: { "#": 1 }, dialect: "v1" }), "+x-*");
});

Deno.test("a hole is a missing sense, but `not` and `propertyNames` need no positive", () => {
  const { ok, holes } = measure({ schema: { title: "A" }, expected: { "#": "A" } });
  const exercisedSenses = (name: string): string[] =>
    holes.filter(({ keyword }) => keyword === name).map(({ sense }) => sense);
  assert.equal(ok, false);
  assert.deepEqual(["title", "not", "propertyNames", "anyOf", "extends"].map(exercisedSenses), [
    ["negative"],
    ["negative"],
    ["negative"],
    ["positive", "negative"],
    [],
  ]);
});

Deno.test("an assertion with too many paths through its schema is reported as uncounted", () => {
  const $defs = Object.fromEntries(Array.from({ length: 20 }, (_, i) => {
    const next = { $ref: `#/$defs/${i + 1}` };
    return [i, { allOf: [next, next] }];
  }));
  const schema = { title: "A", $ref: "#/$defs/0", $defs: { ...$defs, 20: {} } };
  const { summary } = measure({ schema, expected: { "#": "A" } });
  assert.deepEqual([summary.uncounted, summary.exercised], [1, 0]);
});
