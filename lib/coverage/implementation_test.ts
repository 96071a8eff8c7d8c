import assert from "node:assert/strict";
import { requireDialect } from "../format/dialects.ts";
import type { Json, Schema } from "../json/json.ts";
import type { Implementation, Job } from "../harness/implementation.ts";
import { CATALOGUE } from "./catalogue.ts";
import { createMutantImplementation } from "./implementation.ts";

function having(...names: string[]): Implementation {
  return createMutantImplementation(
    ...names.map((wanted) => CATALOGUE.find(({ name }) => name === wanted)!),
  );
}

/** Each `title` as "instance location, schema location, value", or the message of an error. */
async function titles(
  implementation: Implementation,
  schema: Schema,
  instance: Json,
  more: Partial<Job> = {},
): Promise<string[] | string> {
  const [outcome] = await implementation.run({
    description: "a case",
    dialect: requireDialect("2020").uri,
    schema,
    externalSchemas: {},
    tests: [{ description: "a test", instance }],
    output: "annotations",
    ...more,
  });
  if (outcome!.kind !== "evaluated") return outcome!.message;
  return outcome!.annotations.filter(({ keyword }) => keyword === "title")
    .map(({ instanceLocation, schemaLocation, value }) =>
      `${instanceLocation} ${schemaLocation} ${value}`
    );
}

Deno.test("mutants that are switched on together each keep their fault", async () => {
  const schema = {
    anyOf: [{ title: " A " }, { title: "B" }],
    oneOf: [{ title: "C", type: "null" }, true],
    then: { title: "D" },
    else: { title: "E" },
  };
  assert.deepEqual(await titles(having(), schema, 1), [" #/anyOf/0  A ", " #/anyOf/1 B"]);
  const all = having(
    "any-of-stops-at-match",
    "one-of-leaks",
    "strings-trimmed",
    "lone-then-applied",
    "lone-else-applied",
    "else-located-at-then",
  );
  assert.deepEqual(await titles(all, schema, 1), [
    " #/anyOf/0 A",
    " #/then D",
    " #/then E",
    " #/oneOf/0 C",
  ]);
});

Deno.test("a mutant is the reference in the dialects in which it has no fault", async () => {
  const schema = { contains: { title: "A" } };
  const mutant = having("contains-stops-at-match");
  assert.equal((await titles(mutant, schema, [1, 2])).length, 1);
  assert.equal(
    (await titles(mutant, schema, [1, 2], { dialect: requireDialect("7").uri })).length,
    2,
  );
});

Deno.test("a mutant that needs several cases remembers them", async () => {
  const mutant = having("compiled-schema-cached-by-id");
  assert.deepEqual(await titles(mutant, { $id: "urn:x:a", title: "A" }, 1), [" # A"]);
  assert.deepEqual(await titles(mutant, { $id: "urn:x:a", title: "B" }, 1), [" # A"]);
});

Deno.test("what the reference cannot evaluate is an error of that test", async () => {
  assert.match(await titles(having("not-leaks"), { $ref: "#" }, 1) as string, /without end/);
});
