import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { validate } from "@hyperjump/json-schema/draft-07";
import * as fc from "fast-check";
import { bundledFiles } from "../format/bundled_suite.ts";
import { collectGarbage } from "../system/memory.ts";
import { Source } from "../json/source.ts";
import { checkSource } from "./check_source.ts";
import { fixSource } from "./fix.ts";
import { accepts, flags, unmarked } from "./testdata/marked.ts";

const CASES = bundledFiles().flatMap(({ read }) => read().value.suite);
const SEEDED = { seed: 7, numRuns: 400 };

function slotsIn(value): [object, string][] {
  if (typeof value !== "object" || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...slotsIn(value[key])]);
}

Deno.test("whatever value lands wherever in a case, checking and fixing it does not throw", async () => {
  const junk = fc.constantFrom(
    null,
    true,
    1.5,
    "",
    "#",
    "\ud800",
    "#/%ff",
    "http://[v1.a]/",
    [],
    {},
    [null],
    { $ref: "#" },
    { toString: 1 },
  );
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...CASES), fc.nat(), junk, async (original, at, value) => {
      const file = { description: "", suite: [structuredClone(original)] };
      const slots = slotsIn(file);
      const [holder, key] = slots[at % slots.length];
      holder[key] = value;
      const { source } = await fixSource(new Source("a.json", JSON.stringify(file, null, 1)));
      assert.deepEqual(source.problems, []);
    }),
    SEEDED,
  );
});

Deno.test("our meta-schemas, which a check takes on trust, are valid", async () => {
  const folder = join(import.meta.dirname!, "../../schemas");
  const isValid = await validate("http://json-schema.org/draft-07/schema");
  for (const name of ["file", "case", "test", "assertion", "validation-file"]) {
    const schema = JSON.parse(readFileSync(join(folder, `${name}.schema.json`), "utf8"));
    assert.ok(isValid(schema).valid, name);
  }
});

Deno.test("values on which a library throws are ordinary problems, or none", async () => {
  await flags("shape", { compatibility: '»{ "toString": 1 }' });
  await accepts({
    description: '"an $id with a future IP version"',
    compatibility: '"6"',
    schema: '{ "$id": "http://[v1.a]/", "title": "A" }',
  });
});

Deno.test("the results of a check do not keep the text of their files in memory", async () => {
  const megabytes = 8;
  const heapUsed = () => {
    collectGarbage();
    const { heapUsed, external } = Deno.memoryUsage();
    return (heapUsed + external) / 2 ** 20;
  };
  const check = (n: number) =>
    checkSource(unmarked({
      instance: `"${String(n).repeat(megabytes * 2 ** 20)}"`,
      expected: '{ "#/a/key/that/names/nothing": "A" }',
    }));
  const results = [await check(0)];
  const before = heapUsed();
  for (let n = 1; n <= 8; n++) results.push(await check(n));
  assert.ok(heapUsed() - before < 3 * megabytes);
  assert.ok(results.every(({ problems }) => problems.length === 1));
});

Deno.test("an exception in one case is an error on that case, and the others are checked", async () => {
  const testCase = (description: string, schema) => ({
    description,
    schema,
    tests: [{ description: "a", data: 1, valid: false }],
  });
  const cases = [testCase("first", { $ref: "urn:example:a" }), testCase("second", {})];
  const remotes = {
    get() {
      throw new TypeError("Out of luck.");
    },
  };
  const source = new Source("tests/draft7/a.json", JSON.stringify(cases));
  const { problems } = await checkSource(source, { remotes });
  assert.deepEqual(problems.map(({ rule }) => rule), ["internal-error", "reference-disagrees"]);
  assert.equal(problems[0].message, 'The case "first" could not be checked: Out of luck.');
});
