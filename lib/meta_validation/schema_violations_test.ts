import assert from "node:assert/strict";
import { schemaViolations } from "./mod.ts";
import { prepare } from "../reference/testdata/traces.ts";

function violations(dialect, schema, externals?) {
  return schemaViolations(prepare(schema, "1", dialect, externals)[0])
    .map(({ document, path, kind, keyword }) => `${document}/${path.join("/")} ${keyword ?? kind}`);
}

Deno.test("a mistake is found once, where it is written", () => {
  assert.deepEqual(violations("2020", { items: { not: 1 } }), ["/items/not type"]);
  assert.deepEqual(violations("7", { items: [{ minLength: -1 }] }), ["/items/0/minLength minimum"]);
  assert.deepEqual(violations("3", { definitions: { a: { required: [] } } }), [
    "/definitions/a/required type",
  ]);
  assert.deepEqual(violations("4", { format: 1 }), ["/format type"]);
  assert.deepEqual(violations("7", { writeOnly: 1 }), ["/writeOnly type"]);
  assert.deepEqual(violations("7", {}, { "urn:x:a": { title: 1 } }), ["urn:x:a/title type"]);
  assert.deepEqual(violations("v1", { unevaluatedItems: { title: 1 } }), [
    "/unevaluatedItems/title type",
  ]);
  assert.deepEqual(violations("7", { patternProperties: { "[": {} } }), [
    "/patternProperties/[ pattern",
  ]);
});

Deno.test("an embedded resource answers to its own meta-schema", () => {
  const old = { $id: "urn:x:a", $schema: "http://json-schema.org/draft-07/schema#", items: [{}] };
  assert.deepEqual(violations("2020", { allOf: [old] }), []);
  assert.deepEqual(violations("2020", { allOf: [{ ...old, title: 1 }] }), ["/allOf/0/title type"]);
});

Deno.test("a custom meta-schema is applied", () => {
  const externals = {
    "urn:x:meta": { $schema: "https://json-schema.org/draft/2020-12/schema", required: ["title"] },
  };
  assert.deepEqual(violations("2020", { $schema: "urn:x:meta" }, externals), ["/ required"]);
});

Deno.test("v1 refuses what 2020-12 lets pass", () => {
  const schema = { $id: "urn:x:é#", $dynamicRef: "#a", "format": "shelf", "unit": 1, "x-unit": 1 };
  assert.deepEqual(violations("2020", schema), []);
  assert.deepEqual(violations("v1", schema), [
    "/$id id",
    "/$dynamicRef dynamic-ref",
    "/format unknown-format",
    "/unit unknown-keyword",
  ]);
});

Deno.test("a custom meta-schema can extend v1 with a keyword", () => {
  const externals = {
    "urn:x:meta": {
      $schema: "https://json-schema.org/v1/2026",
      $ref: "https://json-schema.org/v1",
      $defs: { more: { $dynamicAnchor: "extension", properties: { unit: { type: "string" } } } },
    },
  };
  const check = (items) => violations("v1", { $schema: "urn:x:meta", items }, externals);
  assert.deepEqual(check({ unit: "m" }), []);
  assert.ok(check({ unit: 1 }).includes("/items/unit type"));
  assert.equal(check({ colour: "red" })[0].trim(), "/items/colour");
});

Deno.test("v1 takes any NCName as an anchor, and 2020-12 only ASCII", () => {
  const schema = { $anchor: "café", $dynamicAnchor: "𐐀" };
  assert.deepEqual(violations("v1", schema), []);
  assert.deepEqual(violations("2020", schema), ["/$anchor pattern", "/$dynamicAnchor pattern"]);
});

Deno.test("`$schema` and `$vocabulary` stand only where their release allows", () => {
  const $schema = "http://json-schema.org/draft-07/schema#";
  for (const dialect of ["4", "6", "7", "2019", "2020", "v1"]) {
    assert.deepEqual(violations(dialect, { items: { $schema } }), ["/items/$schema misplaced"]);
  }
  assert.deepEqual(violations("3", { items: { $schema } }), []);
  const embedded = { items: { $schema, $id: "urn:x:a" } };
  assert.deepEqual(violations("7", embedded), ["/items/$schema misplaced"]);
  assert.deepEqual(violations("2019", embedded), []);
  assert.deepEqual(violations("7", { properties: { $schema: {} }, default: { $schema } }), []);
  assert.deepEqual(violations("2020", { items: { $vocabulary: {} } }), [
    "/items/$vocabulary misplaced",
  ]);
  assert.deepEqual(violations("7", { items: { $vocabulary: {} } }), []);
  assert.deepEqual(violations("v1", { $vocabulary: {} }), ["/$vocabulary unknown-keyword"]);
});
