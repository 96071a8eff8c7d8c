import assert from "node:assert/strict";
import { requireDialect } from "../format/dialects.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import { explainInstance } from "./explain_instance.ts";

function explain(schema, value, dialect = "2020-12", filter = {}) {
  const index = new SchemaIndex({ schema }, requireDialect(dialect));
  return explainInstance(index, { name: "a", slot: [{ value }, "value"] }, filter);
}

const brief = ({ instanceLocation, keyword, schemaLocation }) =>
  `${instanceLocation} ${keyword} ${schemaLocation}`;

Deno.test("annotations come in the order of the instance, each once", () => {
  const schema = {
    properties: { a: { allOf: [{ $ref: "#/$defs/t" }, { $ref: "#/$defs/t" }] }, b: { default: 1 } },
    $defs: { t: { title: "T" } },
    title: "Root",
  };
  assert.deepEqual(explain(schema, { b: 1, a: 2 }).annotations.map(brief), [
    " title #",
    "/b default #/properties/b",
    "/a title #/$defs/t",
  ]);
});

Deno.test("the list can be narrowed to a location, and widened to applicators", () => {
  const schema = { additionalProperties: { items: { title: "T" } } };
  const listed = (filter) =>
    explain(schema, { a: [1], ab: [1] }, "2020", filter).annotations.map(brief);
  assert.deepEqual(listed({ location: "/a" }), ["/a/0 title #/additionalProperties/items"]);
  assert.deepEqual(listed({ location: "/a", applicators: true }), [
    "/a items #/additionalProperties",
    "/a/0 title #/additionalProperties/items",
  ]);
});

Deno.test("dropped annotations come with the branch that fails and its errors", () => {
  const { dropped } = explain({
    anyOf: [{ properties: { a: { title: "A" }, b: { type: "string" } } }, true],
    propertyNames: { title: "Name" },
  }, { a: 1, b: 2 });
  const [branch, name] = dropped;
  assert.deepEqual(
    [branch.schemaLocation, branch.errors.map(brief), branch.annotations.map(brief)],
    ["#/anyOf/0", ["/b type #/anyOf/0/properties/b"], ["/a title #/anyOf/0/properties/a"]],
  );
  assert.deepEqual([name.schemaLocation, name.reason], ["#/propertyNames", "property-name"]);
});

Deno.test("an annotation that another branch keeps is not called dropped", () => {
  const shared = { $ref: "#/$defs/t" };
  const schema = { anyOf: [{ ...shared, type: "string" }, shared], $defs: { t: { title: "T" } } };
  assert.deepEqual(explain(schema, 1).dropped, []);
});

Deno.test("of a failed choice, the errors shown are those of the branch that was meant", () => {
  const kind = (name, rest) => ({ properties: { kind: { const: name }, ...rest } });
  const schema = {
    oneOf: [
      { type: "string" },
      kind("box", { size: { items: { type: "string" } } }),
      { ...kind("ball", {}), required: ["radius"] },
    ],
  };
  const [error] = explain(schema, { kind: "ball", size: [1] }).errors;
  assert.deepEqual(error.closestErrors.map(brief), [" required #/oneOf/2"]);
  const [tie] = explain({ anyOf: [{ type: "string" }, { type: "null" }] }, 1).errors;
  assert.deepEqual(tie.closestErrors.map(brief), [" type #/anyOf/0", " type #/anyOf/1"]);
  const [twice] = explain({ oneOf: [true, false, {}] }, 1).errors;
  assert.deepEqual(twice.passingBranches, ["#/oneOf/0", "#/oneOf/2"]);
});

Deno.test("an open point is listed only if its other answer changes the result", () => {
  const points = (schema, value) =>
    explain(schema, value, "7").openPoints.map(({ name, affects, added }) =>
      [name, affects, ...added.map(brief)].join()
    );
  assert.deepEqual(points({ colour: 1 }, 1), ["unknown-keyword,annotations, colour #"]);
  assert.deepEqual(points({ anyOf: [{ colour: 1, type: "string" }, true] }, 1), []);
  assert.deepEqual(points({ format: "email" }, "nobody"), ["format-assertion,validity"]);
  assert.deepEqual(points({ format: "email" }, "a@example.com"), []);
  assert.deepEqual(points({ $ref: "#/x", x: {} }, 1), ["non-schema-target,anything"]);
});
