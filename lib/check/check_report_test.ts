import { registerSchema, validate } from "@hyperjump/json-schema/draft-07";
import assert from "node:assert/strict";
import schema from "../../schemas/check-report.schema.json" with { type: "json" };
import stored from "./testdata/report_v1.json" with { type: "json" };

Deno.test("a report that an earlier release wrote still fits the schema", async () => {
  registerSchema(schema, "urn:test:stored-check-report");
  assert.equal(stored.problems.length, 1);
  assert.deepEqual(await validate("urn:test:stored-check-report", stored), { valid: true });
});
