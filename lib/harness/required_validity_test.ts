import assert from "node:assert/strict";
import { LATEST } from "../format/dialects.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import { toValidityTest } from "./required_validity.ts";

function isAsked(schema, instance, file, expected) {
  const checks = [{ line: 1, assertion: { location: "", keyword: "title", expected } }];
  const test = { description: "a test", number: 1, instance, checks };
  return !toValidityTest(new SchemaIndex({ schema }, LATEST), test, file).skipReason;
}

Deno.test("an open point is asked only where an optional test says that the instance is valid", () => {
  const schema = { title: "T", multipleOf: 0.1 };
  assert.ok(isAsked(schema, 0.7, "tests/optional/a.json", { "#": "T" }));
  assert.ok(!isAsked(schema, 0.7, "tests/optional/a.json", {}));
  assert.ok(!isAsked(schema, 0.7, "tests/a.json", { "#": "T" }));
});

Deno.test("a schema that an implementation may refuse is not asked", () => {
  const referringTo = (keyword) => ({ $ref: `#/${keyword}/a`, [keyword]: { a: {} } });
  assert.ok(isAsked(referringTo("$defs"), 1, "tests/a.json", {}));
  assert.ok(!isAsked(referringTo("definitions"), 1, "tests/a.json", {}));
});
