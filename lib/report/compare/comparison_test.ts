import assert from "node:assert/strict";
import type { Status } from "../../harness/results.ts";
import { comparisonOf, outcomes, reportOf } from "./testdata/reports.ts";

Deno.test("scores count a known failure as a failure and an unexpected pass as a pass", () => {
  const { columns, dialects } = comparisonOf(
    reportOf("x", [
      { dialect: "v1" },
      ...outcomes({ a: "knownFailure", b: "unexpectedPass", c: "skipped" }),
    ]),
    reportOf("y", [{ dialect: "v1", status: "errored" }]),
  );
  assert.deepEqual(dialects, ["draft7", "v1"]);
  assert.deepEqual(columns.map(({ scores }) => scores), [
    [{ verdict: "known", passed: 1, total: 3 }, { verdict: "pass", passed: 1, total: 1 }],
    [undefined, { verdict: "error", passed: 0, total: 1 }],
  ]);
});

Deno.test("a result regresses when it stops passing, and is fixed when it starts", () => {
  const passing: Status[] = ["passed", "unexpectedPass"];
  const statuses: Status[] = [...passing, "failed", "errored", "knownFailure", "skipped"];
  for (const before of statuses) {
    for (const after of statuses) {
      const [was, is] = [passing.includes(before), passing.includes(after)];
      assert.deepEqual(
        comparisonOf(reportOf("x", [{ status: before }]), reportOf("x", [{ status: after }]))
          .changes,
        { compared: 1, regressed: Number(was && !is), fixed: Number(is && !was) },
        `${before} to ${after}`,
      );
    }
  }
});

Deno.test("results that only one of two runs has are counted, and are no change", () => {
  const { changes, caveats } = comparisonOf(
    reportOf("x", outcomes({ kept: "passed", gone: "passed" })),
    reportOf("x", outcomes({ kept: "passed", added: "failed", more: "passed" })),
  );
  assert.deepEqual(changes, { compared: 1, regressed: 0, fixed: 0 });
  assert.match(caveats[0]!, /1 result that only the earlier report has \(1 passed\)/);
  assert.match(caveats[1]!, /2 results that only the later report has \(1 failed\)/);
});

Deno.test("a comparison of nothing is refused", () => {
  assert.throws(
    () => comparisonOf(reportOf("x", [{ case: "a" }]), reportOf("x", [{ case: "b" }])),
    /report1.json and report2.json have no result in common/,
  );
  assert.throws(() => comparisonOf(reportOf("x", []), reportOf("y", [])), /nothing was compared/);
});

Deno.test("values-only, interrupted and incomplete reports are labelled", () => {
  const problems = [{ file: "b.json" }] as never;
  const { columns, caveats } = comparisonOf(
    reportOf("x", [{}], { valuesOnly: true }),
    reportOf("y", [{}], { interrupted: true, problems }),
  );
  assert.deepEqual(columns.map(({ label }) => label), [
    "x 1.0 [values only]",
    "y 1.0 [interrupted]",
  ]);
  assert.match(caveats.join("\n"), /^x: Values only.*\ny: Interrupted.*\ny: 1 file or case could/);
});

Deno.test("two runs that were judged differently say so", () => {
  const { caveats } = comparisonOf(reportOf("x", [{}]), reportOf("x", [{}], { valuesOnly: true }));
  assert.match(caveats.at(-1)!, /Only one run compared schema locations/);
});

Deno.test("columns of one implementation are told apart by version, and then by file", () => {
  const newer = reportOf("x", [{}], { adapter: { name: "x", version: "2.0" } });
  const { columns, changes } = comparisonOf(reportOf("x", [{}]), newer, newer, reportOf("y", [{}]));
  assert.deepEqual(columns.map(({ heading }) => heading), [
    "x 1.0",
    "x 2.0 (report2.json)",
    "x 2.0 (report3.json)",
    "y",
  ]);
  assert.equal(changes, undefined);
});
