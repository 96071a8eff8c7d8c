// A required case of the bundled suite must pass every answer that the specification allows.

import assert from "node:assert/strict";
import { traceToOutcome } from "../../lib/adapters/reference.ts";
import { computeBaseline } from "../../lib/coverage/baseline.ts";
import { loadScope } from "../../lib/coverage/scope.ts";
import { OPEN_POINTS, otherAnswers } from "../../lib/reference/mod.ts";

/** The cases that fail another reading of an open point, or need what may be unsupported. */
async function unfairCases(folder: string): Promise<string[]> {
  const paths = [`${import.meta.dirname}/../../annotations/tests/${folder}`];
  const { suite, units } = loadScope({ paths });
  const unfair = new Set<string>();
  for (const unit of units) {
    const { index, tests, firstFailure } = await computeBaseline(unit, suite);
    const name = `${unit.case.description} [${unit.dialect.name}]`;
    const outcomes = tests.map(({ trace }) => traceToOutcome(trace));
    for (const [i, { test, trace }] of tests.entries()) {
      for (const point of trace.openPoints) {
        const { undefinedBehaviour, optionalFeature } = OPEN_POINTS[point];
        if (undefinedBehaviour || optionalFeature) unfair.add(name);
      }
      for (const other of otherAnswers(index, [test, "instance"], trace)) {
        if (await firstFailure(outcomes.with(i, traceToOutcome(other)))) unfair.add(name);
      }
    }
  }
  return [...unfair];
}

Deno.test("no required case depends on how an open point is read", async () => {
  assert.deepEqual(await unfairCases(""), []);
});

Deno.test("optional cases do, so the search can find one", async () => {
  const unfair = await unfairCases("optional");
  assert.ok(unfair.includes("annotations of names do not land on the object [draft7]"));
  assert.ok(unfair.includes("a reference into an unknown keyword [draft7]"));
});
