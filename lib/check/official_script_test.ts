// The official suite's repository has a script of its own, `bin/jsonschema_suite check`. Each row
// here is one of its checks, with a file that fails it. With the preset, each must be an error.

import assert from "node:assert/strict";
import { checkRepository, validationCase } from "./testdata/repository.ts";

const TESTS = "tests/draft7/a.json";
const OUTPUT = "output-tests/draft2020-12/content/a.json";
const GOOD = validationCase({ type: "integer" });
const [TEST] = GOOD.tests;
const OUTPUT_TEST = { description: "a test", data: 1, output: { basic: { required: ["valid"] } } };
const GOOD_OUTPUT = { description: "a case", schema: true, tests: [OUTPUT_TEST] };

const withCase = (fields) => ({ [TESTS]: [{ ...GOOD, ...fields }] });
const withTest = (fields) => withCase({ tests: [{ ...TEST, ...fields }] });
const withOutputCase = (fields) => ({ [OUTPUT]: [{ ...GOOD_OUTPUT, ...fields }] });
const withOutputTest = (fields) => withOutputCase({ tests: [{ ...OUTPUT_TEST, ...fields }] });
const cite = (...specification) => withCase({ specification });
const long = (length) => ({ description: "😀".repeat(length) });

const CHECKS = {
  "every JSON file parses": [
    ["json-syntax", { [TESTS]: "[" }],
    ["json-syntax", { "remotes/a.json": "{" }],
    ["json-syntax", { [OUTPUT]: "[" }],
    ["json-syntax", { "package.json": "{" }],
  ],
  "a case's description is shorter than 150 characters": [
    ["description-length", withCase(long(150))],
    ["description-length", withOutputCase(long(150))],
  ],
  "a test's description is shorter than 70 characters": [
    ["description-length", withTest(long(70))],
    ["description-length", withOutputTest(long(70))],
  ],
  "the cases of a file have different descriptions": [
    ["duplicate-description", { [TESTS]: [GOOD, { ...GOOD, schema: {} }] }],
    ["duplicate-description", { [OUTPUT]: [GOOD_OUTPUT, GOOD_OUTPUT] }],
  ],
  "the tests of a case have different descriptions": [
    ["duplicate-description", withCase({ tests: [TEST, { ...TEST, data: 2 }] })],
    ["duplicate-description", withOutputCase({ tests: [OUTPUT_TEST, OUTPUT_TEST] })],
  ],
  "a case's description has no padding": [
    ["description-style", withCase({ description: "integers should pass" })],
    ["description-style", withOutputCase({ description: "Tests That integers pass" })],
  ],
  "a test's description has no padding": [
    ["description-style", withTest({ description: "a test that one passes" })],
    ["description-style", withOutputTest({ description: "one should pass" })],
  ],
  "each schema passes its meta-schema, formats included": [
    ["invalid-schema", withCase({ schema: { minimum: "1" } })],
    ["invalid-schema", withCase({ schema: { $id: "urn:example:a b" } })],
  ],
  "a schema uses only the keywords of its draft": [
    ["ignored-keyword", withCase({ schema: { prefixItems: [true] } })],
    ["ignored-keyword", withCase({ schema: { allOf: [{ colour: 1 }] } })],
  ],
  "a file of tests has the right shape": [
    ["misplaced-file", { [TESTS]: { type: "integer" } }],
    ["empty-list", { [TESTS]: [] }],
    ["misplaced-file", { [TESTS]: { description: "a file", tests: [GOOD] } }],
    ["shape", withCase({ description: undefined })],
    ["shape", withTest({ valid: "yes" })],
    ["shape", withTest({ comment: 1 })],
    ["empty-list", withCase({ tests: [] })],
    ["unknown-property", withTest({ note: "a" })],
    ["extra-property", withTest({ $comment: "a" })],
    ["extra-property", withCase({ compatibility: "7" })],
    ["extra-property", withCase({ externalSchemas: {} })],
    ["empty-list", cite()],
    ["shape", cite({})],
    ["shape", cite({ blog: "1" })],
    ["shape", cite({ core: 1 })],
    ["specification-entry", cite({ rfc3986: "part two" })],
    ["specification-entry", cite({ core: "1" }, { core: "1" })],
  ],
  "a file of output tests has the right shape": [
    ["empty-list", { [OUTPUT]: [] }],
    ["shape", { [OUTPUT]: {} }],
    ["shape", withOutputTest({ output: undefined })],
    ["shape", withOutputTest({ output: { basic: 1 } })],
    ["unknown-property", withOutputTest({ valid: true })],
    ["unknown-property", withOutputTest({ output: { brief: {} } })],
    ["output-tests", withOutputTest({ output: {} })],
    ["output-tests", withOutputTest({ output: { list: { required: "valid" } } })],
  ],
};

for (const [check, rows] of Object.entries(CHECKS)) {
  Deno.test(`the preset checks that ${check}`, async () => {
    for (const [rule, files] of rows) {
      const found = (await checkRepository(files)).map(({ severity, rule }) => [severity, rule]);
      assert.deepEqual(found, [["error", rule]], JSON.stringify(files));
    }
  });
}

Deno.test("the preset accepts what lies just within the script's limits", async () => {
  const specification = [{ core: "10.3.a", quote: "any words!" }, { perl5: "any words!" }];
  const tests = [{ ...TEST, ...long(69) }, { description: "SHOULD", data: 2, valid: true }];
  const files = {
    ...withCase({ ...long(149), specification, tests }),
    [OUTPUT]: [GOOD_OUTPUT],
    "output-tests/draft2020-12/output-schema.json": { type: "object" },
    "package.json": { name: "a", version: "1.0.0" },
  };
  assert.deepEqual(await checkRepository(files), []);
});
