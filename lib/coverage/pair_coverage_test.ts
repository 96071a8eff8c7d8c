import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT, scratch } from "../../tests/support.ts";
import type { Json } from "../json/json.ts";
import { measurePairs } from "./pair_coverage.ts";
import { pairKey } from "./pairs.ts";

const T = { title: "T" };

/** A test about `title`: each location with the subschemas that annotate it. */
function titles(instance: Json, sources: Record<string, string[]>): Json {
  const assertions = Object.entries(sources).map(([location, keys]) => ({
    location,
    keyword: "title",
    expected: Object.fromEntries(keys.map((key) => [key, "T"])),
  }));
  return { instance, assertions };
}

async function exercised(schema: Json, tests: Json[], dialect = "2020"): Promise<string[]> {
  const suite = [{ description: "a case", schema, tests }];
  using folder = scratch({ "a.json": { description: "a file", suite } });
  const { pairs, problems } = await measurePairs({ paths: [folder.path], dialects: [dialect] });
  assert.deepEqual(problems, []);
  return pairs.filter(({ cases }) => cases > 0).map(pairKey);
}

Deno.test("a listed annotation counts for each two neighbouring steps on its way", async () => {
  const tests = [titles([1], { "/0": ["#/allOf/0/anyOf/0/items"] })];
  assert.deepEqual(await exercised({ allOf: [{ anyOf: [{ items: T }] }] }, tests), [
    "anyOf below allOf",
    "items below anyOf",
  ]);
});

Deno.test("a pair earns nothing from an assertion that looks elsewhere, or is wrong", async () => {
  const schema = { ...T, allOf: [{ items: T }], anyOf: [T] };
  assert.deepEqual(await exercised(schema, [titles([1], { "": ["#", "#/anyOf/0"] })]), []);
  assert.deepEqual(await exercised(schema, [titles([], { "/0": [] })]), []);
  assert.deepEqual(await exercised(schema, [titles([1], { "/0": [] })]), []);
});

Deno.test("a pair earns nothing if the annotation also comes another way", async () => {
  const ref = { $ref: "#/$defs/t" };
  const schema = { allOf: [ref], anyOf: [ref], $defs: { t: T } };
  assert.deepEqual(await exercised(schema, [titles(1, { "": ["#/$defs/t"] })]), []);
});

Deno.test("a pair with a barrier counts only where nothing else drops the annotation", async () => {
  const tests = [titles([1], { "/0": [] })];
  assert.deepEqual(await exercised({ not: { items: T, maxItems: 0 } }, tests), ["items below not"]);
  assert.deepEqual(await exercised({ not: { items: { ...T, const: 0 } } }, tests), []);
  assert.deepEqual(await exercised({ not: { items: T } }, tests), []);
});

Deno.test("up to draft 7, the target of a reference below a barrier may fail for it", async () => {
  const schema = { not: { $ref: "#/definitions/t" }, definitions: { t: { ...T, type: "null" } } };
  const tests = [titles(1, { "": [] })];
  assert.deepEqual(await exercised(schema, tests, "7"), ["$ref below not"]);
  assert.deepEqual(await exercised(schema, tests, "2020"), []);
});

Deno.test("neighbours count when both are seen on one value, if one can meet both", async () => {
  const schema = { properties: { a: T }, additionalProperties: T, items: T };
  const [a, b] = [{ "/a": ["#/properties/a"] }, { "/b": ["#/additionalProperties"] }];
  assert.deepEqual(await exercised(schema, [titles({ a: 1 }, a), titles({ b: 1 }, b)]), []);
  assert.deepEqual(await exercised(schema, [titles({ a: 1, b: 1 }, { ...a, ...b })]), [
    "additionalProperties beside properties",
  ]);
  assert.deepEqual(
    await exercised(schema, [titles({ a: 1 }, a), titles([1], { "/0": ["#/items"] })]),
    [
      "items beside properties",
    ],
  );
});

Deno.test("a keyword that is left nothing counts if it is seen to stay away", async () => {
  const tests = [titles([1], { "/0": ["#/items"] })];
  assert.deepEqual(await exercised({ items: T, unevaluatedItems: T }, tests), [
    "unevaluatedItems beside items",
  ]);
  assert.deepEqual(await exercised({ items: T, unevaluatedItems: {} }, tests), []);
});

Deno.test("a resource of another dialect counts for no pair", async () => {
  const schema = { $schema: "http://json-schema.org/draft-07/schema#", allOf: [{ anyOf: [T] }] };
  assert.deepEqual(await exercised(schema, [titles(1, { "": ["#/allOf/0/anyOf/0"] })]), []);
});

Deno.test("the required cases exercise every pair in every dialect", async () => {
  const { holes, problems, summary } = await measurePairs({
    paths: [join(ROOT, "annotations/tests")],
  });
  assert.deepEqual([holes.map((hole) => `${pairKey(hole)} in ${hole.dialect}`), problems], [
    [],
    [],
  ]);
  assert.deepEqual([summary.exercised, summary.unusable], [2425, 0]);
});
