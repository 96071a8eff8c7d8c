import assert from "node:assert/strict";
import { requireDialect } from "../format/dialects.ts";
import type { Json, Schema } from "../json/json.ts";
import { isCompared, questionKey } from "./expectation.ts";
import { fairSample } from "./sample.ts";

function sampleOf(dialect: string, schema: unknown, instance: Json = 1, externalSchemas = {}) {
  return fairSample({
    dialect: requireDialect(dialect),
    schema: schema as Schema,
    externalSchemas,
    instances: [instance],
  });
}

const EMBEDDED = { a: { $id: "urn:x:a", items: {} } };
const recursive = (schema: object) => ({ $recursiveAnchor: true, ...schema });
const INNER = recursive({ $id: "urn:x:b", items: { $recursiveRef: "#" } });

/** Each has a fair twin, so that it is refused for the reason in its name. */
type Call = Parameters<typeof sampleOf>;
const UNFAIR: Record<string, [unfair: Call, fair: Call]> = {
  "an invalid schema": [["4", { required: [] }], ["6", { required: [] }]],
  "a keyword of another dialect": [["4", { const: 1 }], ["6", { const: 1 }]],
  "a loop that the instance does not reach": [
    ["2020", { items: { $ref: "#/items" } }],
    ["2020", { items: { $ref: "#" } }],
  ],
  "a root `$ref` into its own definitions": [
    ["7", { $ref: "#/definitions/a", definitions: { a: {} } }],
    ["2020", { $ref: "#/$defs/a", $defs: { a: {} } }],
  ],
  "a pointer that crosses into an embedded resource": [
    ["2020", { $ref: "#/$defs/a/items", $defs: EMBEDDED }],
    ["2020", { $ref: "urn:x:a#/items", $defs: EMBEDDED }],
  ],
  "a reference into data": [
    ["2020", { $ref: "#/default", default: {} }],
    ["2020", { $ref: "#/items", items: {} }],
  ],
  "an identifier that is relative to the unspecified base": [
    ["2020", { items: { $id: "a" } }],
    ["2020", { $id: "https://x.invalid/", items: { $id: "a" } }],
  ],
  "an external schema that is named by its `$id`": [
    ["2020", { $ref: "urn:x:b" }, 1, { "urn:x:a": { $id: "urn:x:b" } }],
    ["2020", { $ref: "urn:x:a" }, 1, { "urn:x:a": { $id: "urn:x:b" } }],
  ],
  "an embedded `id` as the target of a reference": [
    ["4", { not: { $ref: "urn:x:a" }, items: { id: "urn:x:a" } }],
    ["6", { not: { $ref: "urn:x:a" }, items: { $id: "urn:x:a" } }],
  ],
  "a string that breaks a format which may be asserted": [
    ["7", { format: "date" }, "a"],
    ["2020", { format: "date" }, "a"],
  ],
  "a pattern that engines read differently": [["7", { pattern: "]" }], ["7", { pattern: "^c" }]],
  "a fragment after a retrieval URI that is not the canonical one": [
    ["2020", { $ref: "urn:x:a#" }, 1, { "urn:x:a": { $id: "urn:x:b" } }],
    ["2020", { $ref: "urn:x:a#" }, 1, { "urn:x:a": {} }],
  ],
  "an authority under a scheme that has none": [
    ["2020", { $id: "tag:x.invalid,2024:a/b", items: { $id: "//x.invalid/a" } }],
    ["2020", { $id: "tag:x.invalid,2024:a/b", items: { $id: "c" } }],
  ],
  "base64 without its padding": [
    ["7", { contentEncoding: "base64" }, "ab"],
    ["7", { contentEncoding: "base64" }, "YWJj"],
  ],
  "a `$recursiveAnchor` that evaluation has passed by": [
    ["2019", { $ref: "urn:x:a#/not" }, [1], { "urn:x:a": recursive({ not: INNER }) }],
    ["2019", { $ref: "urn:x:a" }, [1], { "urn:x:a": recursive({ not: INNER }) }],
  ],
  "a reference that depends on the retrieval URI": [
    ["2020", { $id: "//x.invalid/d", $ref: "e#" }, 1, { "https://x.invalid/e": {} }],
    ["2020", { $id: "https://x.invalid/d", $ref: "e#" }, 1, { "https://x.invalid/e": {} }],
  ],
};

for (const [name, [unfair, fair]] of Object.entries(UNFAIR)) {
  Deno.test(`${name} is not asked`, () => {
    assert.equal(sampleOf(...unfair), undefined);
    assert.ok(sampleOf(...fair));
  });
}

Deno.test("a question with several fair answers is left open", () => {
  const isOpen = (keyword: string, ...call: Call) =>
    sampleOf(...call)!.expectations[0]!.openQuestions.has(
      questionKey({ keyword, instanceLocation: "" }),
    );
  const twice = { readOnly: true, allOf: [{ readOnly: false }] };
  assert.deepEqual([isOpen("readOnly", "7", twice), isOpen("readOnly", "2020", twice)], [
    true,
    false,
  ]);
  assert.ok(isOpen("title", "3", { type: ["integer", { title: "T" }] }, 1));
  assert.ok(isOpen("examples", "2020", { default: 1, examples: [] }));
  assert.ok(isOpen("format", "2020", { format: "uri" }, 1));
  assert.ok(!isOpen("format", "2020", { format: "uri" }, "a"));
  assert.ok(isOpen("title", "2020", { propertyNames: { title: "T" } }, { a: 1 }));
  assert.ok(isOpen("deprecated", "2019", { items: { deprecated: true } }, [1]));
});

Deno.test("only keywords whose annotations the specification settles are compared", () => {
  const compared = (dialect: string) =>
    ["title", "default", "$comment", "minimum", "minContains", "properties", "x-a", "other"]
      .filter((keyword) => isCompared(keyword, requireDialect(dialect)));
  assert.deepEqual(compared("3"), ["title"]);
  assert.deepEqual(compared("2020"), ["title", "default", "$comment"]);
  assert.deepEqual(compared("v1"), ["title", "default", "$comment", "minimum", "x-a"]);
});
