import assert from "node:assert/strict";
import { compareReports } from "../compare/comparison.ts";
import { DRAFT_7, fileOf, runFiles } from "../harness/testdata/titles.ts";
import { listColumns } from "../report/compare/columns.ts";
import { listCaveats } from "../report/totals.ts";

const assertions = [
  { location: "", keyword: "title", expected: {} },
  { location: "", keyword: "default", expected: {} },
];
const files = (schema, ...instances) => ({
  "tests/a.json": fileOf({
    description: "a case",
    schema,
    tests: instances.map((instance) => ({ instance, assertions })),
  }),
});
const accepting = (asked = []) => ({
  name: "accepting",
  dialects: [DRAFT_7],
  compile: () => ({
    evaluate(instance) {
      asked.push(instance);
      return { valid: true };
    },
  }),
});
const VALIDITY_ONLY = { validityOnly: true };

Deno.test("each instance gives one result, which is held to the specification's validity", async () => {
  const report = await runFiles(files({ type: "string" }, "a", 1), VALIDITY_ONLY, accepting());
  assert.deepEqual(
    report.results.map(({ status, expected, keyword }) => [status, expected, keyword]),
    [["passed", true, undefined], ["failed", false, undefined]],
  );
  assert.deepEqual([report.ok, report.validityOnly], [false, true]);
  assert.match(listCaveats(report).join(), /annotations were not compared/);
});

Deno.test("an instance that may be valid or invalid is not asked", async () => {
  const asked = [];
  const suite = files({ format: "ipv4" }, "no address", "192.0.2.1");
  const report = await runFiles(suite, VALIDITY_ONLY, accepting(asked));
  assert.deepEqual(report.results.map(({ status }) => status), ["skipped", "passed"]);
  assert.deepEqual(asked, ["192.0.2.1"]);
});

Deno.test("a case that the reference cannot evaluate is skipped, and the run is not ok", async () => {
  const report = await runFiles(files({ $ref: "#/nowhere" }, 1), VALIDITY_ONLY, accepting());
  assert.deepEqual([report.results[0].status, report.ok], ["skipped", false]);
  assert.match(report.results[0].message, /The right validity is not known/);
});

Deno.test("validity only and values only exclude each other", async () => {
  await assert.rejects(
    runFiles(files({}, 1), { ...VALIDITY_ONLY, valuesOnly: true }, accepting()),
    /Give one of them/,
  );
});

Deno.test("compare labels a validity-only report, and pairs it only with another", async () => {
  const run = async (options) => ({
    file: "report.json",
    report: await runFiles(files({}, 1), options, accepting()),
  });
  const [validity, annotations] = [await run(VALIDITY_ONLY), await run({})];
  const comparison = compareReports([validity, validity]);
  assert.equal(comparison.changes.compared, 1);
  assert.match(listColumns(comparison)[0].label, /\[validity only\]/);
  assert.throws(() => compareReports([validity, annotations]), /Only one of them was run with/);
});
