import assert from "node:assert/strict";
import type { Status } from "../harness/results.ts";
import { comparisonOf, reportOf, type Sketch, WRONG } from "./testdata/reports.ts";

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

Deno.test("a failure regresses when it fails in a new way, even if it is known", () => {
  const error = (message: string): Sketch => ({ status: "errored", message });
  const known = (sketch: Sketch): Sketch => ({ ...sketch, status: "knownFailure", reason: "Bug." });
  const missing = { kind: "missing", schemaLocation: "#/a", expected: 1 } as const;
  const twofold = { ...WRONG, differences: [...WRONG.differences!, missing] };
  const pairs: [before: Sketch, after: Sketch, regressed: number][] = [
    [WRONG, error("evaluate threw: no"), 1],
    [known(WRONG), known(error("Timed out after 5 ms.")), 1],
    [error("evaluate threw: no"), error("Timed out after 5 ms."), 1],
    [WRONG, { ...WRONG, valid: false }, 1],
    [WRONG, twofold, 1],
    [twofold, WRONG, 0],
    [WRONG, known(WRONG), 0],
    [error("Timed out after 5 ms."), error("Timed out after 9 ms."), 0],
    [error("Bad value at line 12"), error("Bad value at line 14"), 0],
    [{ ...error("Not run: it gave up."), notRun: true }, WRONG, 0],
  ];
  for (const [before, after, regressed] of pairs) {
    assert.deepEqual(
      comparisonOf(reportOf("x", [before]), reportOf("x", [after])).changes,
      { compared: 1, regressed, fixed: 0 },
      JSON.stringify([before, after]),
    );
  }
});

Deno.test("a comparison of nothing is refused", () => {
  assert.throws(
    () => comparisonOf(reportOf("x", [{ case: "a" }]), reportOf("x", [{ case: "b" }])),
    /report1.json and report2.json have no result in common/,
  );
  assert.throws(() => comparisonOf(reportOf("x", []), reportOf("y", [])), /nothing was compared/);
});
