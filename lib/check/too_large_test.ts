import assert from "node:assert/strict";
import { Source } from "../json/source.ts";
import { checkSource } from "./check_source.ts";

Deno.test("a case with too many subschemas is read, and its assertions are unverified", async () => {
  const assertions = [{ location: "", keyword: "title", expected: { "#": "A" } }];
  const schema = { title: "A", allOf: Array(200_000).fill(true) };
  const suite = [{ description: "a", schema, tests: [{ instance: 1, assertions }] }];
  const source = new Source("a.json", JSON.stringify({ description: "a", suite }));
  const { problems, unverified } = await checkSource(source);
  assert.deepEqual(problems, []);
  assert.match(unverified[0].reason, /too many subschemas/);
});
