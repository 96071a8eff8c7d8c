import assert from "node:assert/strict";
import { LATEST } from "../format/dialects.ts";
import { SchemaIndex } from "./schema_index.ts";
import { resolveReference } from "./uri.ts";

Deno.test("an escaped reserved character differs from the plain one, and an unreserved one does not", () => {
  const resolve = (reference) => resolveReference(reference, "https://example.com/a%3bb/c").uri;
  assert.equal(resolve("?a%3db"), "https://example.com/a%3Bb/c?a%3Db");
  assert.equal(resolve("%7e%41%25%2F%253D"), "https://example.com/a%3Bb/~A%25%2F%253D");
  const externalSchemas = { "https://example.com/?a%3Db": {}, "https://example.com/?a=b": {} };
  const index = new SchemaIndex({ schema: {}, externalSchemas }, LATEST);
  assert.deepEqual(index.clashes, []);
  for (const uri of Object.keys(externalSchemas)) assert.equal(index.resolve(uri).document, uri);
});

Deno.test("a location may add or drop a default port or the root path", () => {
  const same = [
    "https://example.com",
    "https://example.com/",
    "https://example.com:443",
    "HTTPS://example.com:/",
  ];
  for (const $id of same) {
    const index = new SchemaIndex({ schema: { $id, items: {} } }, LATEST);
    for (const uri of same) assert.deepEqual(index.resolve(`${uri}#/items`).path, ["items"]);
    for (const uri of ["https://example.com:80", "http://example.com", "https://example.com//"]) {
      assert.equal(index.resolve(`${uri}#/items`), undefined);
    }
  }
});

Deno.test("a reference resolves by it too, but an exact match comes first", () => {
  const schema = { $id: "https://example.com", items: { $ref: "https://example.com:443" } };
  const targetIn = (schema) => new SchemaIndex({ schema }, LATEST).references[0].target.pointer;
  assert.equal(targetIn(schema), "");
  assert.equal(targetIn({ ...schema, not: { $id: "https://example.com:443" } }), "/not");
});

Deno.test("a location in a standard meta-schema is a place, though no part of the case", () => {
  const index = new SchemaIndex({ schema: { $ref: LATEST.uri } }, LATEST);
  assert.equal(index.resolve(`${LATEST.uri}#`), index.references[0].target);
  assert.equal(index.resolve(`${LATEST.uri}#/allOf/0`).document, LATEST.uri);
  assert.equal(index.subschemas.length, 1);
});
