import assert from "node:assert/strict";
import { comparisonOf, outcomes, reportOf } from "../../compare/testdata/reports.ts";
import { comparisonCaveats, listColumns } from "./columns.ts";

Deno.test("scores count a known failure as a failure and an unexpected pass as a pass", () => {
  const comparison = comparisonOf(
    reportOf("x", [
      { dialect: "v1" },
      ...outcomes({ a: "knownFailure", b: "unexpectedPass", c: "skipped" }),
    ]),
    reportOf("y", [{ dialect: "v1", status: "errored" }]),
  );
  const columns = listColumns(comparison);
  assert.deepEqual(comparison.dialects, ["draft7", "v1"]);
  assert.deepEqual(columns.map(({ scores }) => scores), [
    [{ mark: "known", passed: 1, total: 3 }, { mark: "pass", passed: 1, total: 1 }],
    [undefined, { mark: "error", passed: 0, total: 1 }],
  ]);
});

Deno.test("results that only one of two runs has are counted, and are no change", () => {
  const comparison = comparisonOf(
    reportOf("x", outcomes({ kept: "passed", gone: "passed" })),
    reportOf("x", outcomes({ kept: "passed", added: "failed", more: "passed" })),
  );
  const caveats = comparisonCaveats(comparison);
  assert.deepEqual(comparison.changes, { compared: 1, regressed: 0, fixed: 0 });
  assert.match(caveats[0]!, /1 result that only the earlier report has \(1 passed\)/);
  assert.match(caveats[1]!, /2 results that only the later report has \(1 failed\)/);
});

Deno.test("values-only, interrupted and incomplete reports are labelled", () => {
  const problems = [{ file: "b.json" }] as never;
  const comparison = comparisonOf(
    reportOf("x", [{}], { valuesOnly: true }),
    reportOf("y", [{}], { interrupted: true, problems }),
  );
  const columns = listColumns(comparison);
  const caveats = comparisonCaveats(comparison);
  assert.deepEqual(columns.map(({ label }) => label), [
    "x 1.0 [values only]",
    "y 1.0 [interrupted]",
  ]);
  assert.match(caveats.join("\n"), /^x: Values only.*\ny: Interrupted.*\ny: 1 file or case could/);
});

Deno.test("two runs that were judged differently say so", () => {
  const comparison = comparisonOf(reportOf("x", [{}]), reportOf("x", [{}], { valuesOnly: true }));
  const caveats = comparisonCaveats(comparison);
  assert.match(caveats.at(-1)!, /Only one run compared schema locations/);
});

Deno.test("columns of one implementation are told apart by version, and then by file", () => {
  const newer = reportOf("x", [{}], { adapter: { name: "x", version: "2.0" } });
  const comparison = comparisonOf(reportOf("x", [{}]), newer, newer, reportOf("y", [{}]));
  const columns = listColumns(comparison);
  assert.deepEqual(columns.map(({ heading }) => heading), [
    "x 1.0",
    "x 2.0 (report2.json)",
    "x 2.0 (report3.json)",
    "y",
  ]);
  assert.equal(comparison.changes, undefined);
});
