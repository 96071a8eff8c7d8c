import assert from "node:assert/strict";
import { LATEST, requireDialect } from "../format/dialects.ts";
import { findRetrievalUriDependence } from "./retrieval_uri.ts";
import { SchemaIndex } from "./schema_index.ts";
import { ROOT_URI } from "./uri.ts";

const externalSchemas = { "https://shop.example/price": {} };

function dependence(schema, dialect = LATEST) {
  return findRetrievalUriDependence(new SchemaIndex({ schema, externalSchemas }, dialect))?.text;
}

Deno.test("a reference that borrows a part of the retrieval URI depends on it", () => {
  assert.equal(dependence({ $ref: "//shop.example/price" }), "//shop.example/price");
  assert.equal(dependence({ $id: "//shop.example/order", $ref: "price" }), "price");
  assert.equal(dependence({ $ref: "/tax", $defs: { a: { $id: "tax" } } }), "/tax");
  assert.equal(dependence({ $ref: "../tax", $defs: { a: { $id: "tax" } } }), "../tax");
  assert.equal(dependence({ items: { $ref: "schema" } }), "schema");
  assert.equal(dependence({ $id: "urn:x:order", items: { $ref: ROOT_URI } }), ROOT_URI);
});

Deno.test("an identifier beside `$ref` sets no base up to draft 7", () => {
  const schema = { $id: "https://shop.example/order", $ref: "//shop.example/price" };
  assert.equal(dependence(schema), undefined);
  assert.equal(dependence(schema, requireDialect("7")), "//shop.example/price");
});

Deno.test("references that lead to one place under any retrieval URI do not depend on it", () => {
  for (
    const schema of [
      { items: { $ref: "#" } },
      { $ref: "https://shop.example/price" },
      { $id: "https://shop.example/order", $ref: "price" },
      { $ref: "tax", $defs: { a: { $id: "tax" } } },
      { $id: "//shop.example/order", $ref: "tax", $defs: { a: { $id: "tax" } } },
      { $ref: "https://json-schema.org/draft/2020-12/schema" },
      { $ref: "nowhere" },
    ]
  ) assert.equal(dependence(schema), undefined, JSON.stringify(schema));
});
