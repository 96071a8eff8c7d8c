import assert from "node:assert/strict";
import { checkRepository, validationCase } from "./testdata/repository.ts";

/** The one problem of a case with one test, as its message and hint. */
async function explain(folder: string, schema, data, valid = false) {
  const files = { [`tests/${folder}/a.json`]: [validationCase(schema, [[data, valid]])] };
  const problems = await checkRepository(files, { rules: ["missing-dialect=off"] });
  assert.equal(problems.length, 1, JSON.stringify(problems));
  return `${problems[0].message} ${problems[0].hint}`;
}

Deno.test("where a draft ignores what the author relied on, the message says so and spares valid", async () => {
  const rows = [
    ["draft3", { allOf: [{ type: "null" }] }, 0, /^Draft 3 has no "allOf".*use "extends"/],
    ["draft2019-09", { prefixItems: [false] }, [0], /no "prefixItems".*use "items"/],
    ["draft7", { $ref: "#/not", not: {} }, 0, /beside "\$ref", so "not".*"allOf"/],
    ["draft3/optional/format", { format: "hostname" }, "a b", /calls this format "host-name"/],
    ["draft4/optional/format", { format: "date" }, "a", /^Draft 4 has no format "date"/],
    ["draft2020-12/optional", { format: "date" }, "a", /only in optional\/format\//],
    ["draft6", { items: { $ref: "#a" }, not: { id: "#a" } }, 0, /no "id".*use "\$id"/],
  ];
  for (const [folder, schema, data, wording] of rows) {
    const text = await explain(folder, schema, data);
    assert.match(text, wording);
    assert.doesNotMatch(text, /"valid":/);
  }
});

Deno.test("a pointer below an $id is said to start at that $id", async () => {
  const inner = { $id: "inner", items: { $ref: "#/definitions/a" } };
  const schema = { $id: "https://example.com/root", definitions: { a: {}, inner } };
  assert.match(
    await explain("draft7", schema, 0),
    /"#" means the subschema with the "\$id" on line/,
  );
});

Deno.test("a message about a format names the document that the draft cites", async () => {
  const email = { format: "email" };
  assert.match(await explain("draft4/optional/format", { format: "hostname" }, "1a"), /RFC 1034/);
  assert.match(
    await explain("draft7/optional/format", email, "a@example.com"),
    /is a valid "email" by RFC 5322/,
  );
  assert.match(
    await explain("draft2020-12/optional/format", email, "a", true),
    /not a valid "email" by RFC 5321/,
  );
});

Deno.test("a value in the syntax of another draft gets that draft's remedy", async () => {
  const rows = [
    ["draft4", { minimum: 1, exclusiveMinimum: 1 }, /Before draft 6, write the limit/],
    ["draft6", { minimum: 1, exclusiveMinimum: true }, /holds the limit itself/],
    ["draft3", { required: ["a"] }, /"required": true/],
    ["draft4", { properties: { a: { required: true } } }, /a list of names/],
    ["draft4", { not: true }, /not schemas/],
    ["draft2020-12", { items: [true] }, /"prefixItems"/],
    ["draft7", { type: null }, /in quotes/],
  ];
  for (const [folder, schema, wording] of rows) {
    assert.match(await explain(folder, schema, 0), wording);
  }
});

Deno.test("otherwise the message gives the keyword that decides", async () => {
  assert.match(
    await explain("draft7", { minimum: 1 }, 0, true),
    /^In draft 7, the instance is invalid, because it fails `minimum`.*write "valid": false/,
  );
  assert.match(
    await explain("draft2019-09", { contentEncoding: "base64" }, "%"),
    /only an annotation/,
  );
});
