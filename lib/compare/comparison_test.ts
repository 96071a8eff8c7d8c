import assert from "node:assert/strict";
import type { Status } from "../harness/results.ts";
import { comparisonOf, reportOf } from "./testdata/reports.ts";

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

Deno.test("a comparison of nothing is refused", () => {
  assert.throws(
    () => comparisonOf(reportOf("x", [{ case: "a" }]), reportOf("x", [{ case: "b" }])),
    /report1.json and report2.json have no result in common/,
  );
  assert.throws(() => comparisonOf(reportOf("x", []), reportOf("y", [])), /nothing was compared/);
});
