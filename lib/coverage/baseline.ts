// Runs one case on the reference. Other answers to the case can then be judged against that.

import { reference, traceToOutcome } from "../adapters/reference.ts";
import type { Assertion } from "../format/types.generated.ts";
import { errored, type Outcome } from "../harness/implementation.ts";
import type { Judged } from "../harness/judge.ts";
import type { LoadedTest } from "../harness/load.ts";
import type { Suite, Unit } from "../harness/plan.ts";
import { runUnit } from "../harness/run_unit.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import { attempt, CannotEvaluate, evaluate, type Trace } from "../reference/mod.ts";

/** Many mutants compare each application with every other, so larger evaluations are skipped. */
export const MAX_APPLICATIONS = 1_000;

/** The numbers of assertions that coverage cannot use. Each counts once for each dialect. */
export interface SkippedAssertions {
  /** The reference does not pass them. */
  unusable: number;
  /** Their evaluation has more than `MAX_APPLICATIONS` applications. */
  uncounted: number;
}

/** A test with the reference's trace, and the assertions that the reference passes. */
export interface TracedTest {
  test: LoadedTest;
  trace: Trace;
  assertions: readonly Assertion[];
}

/** The reference's results for one case in one dialect. */
export interface Baseline extends SkippedAssertions {
  index: SchemaIndex;
  /** The tests that it can evaluate, and that are small enough. */
  tests: readonly TracedTest[];
  /** Judges outcomes, one for each of `tests`. Gives the first failure that the reference lacks. */
  firstFailure(outcomes: Outcome[]): Promise<Judged | undefined>;
}

function tryEvaluate(index: SchemaIndex, test: LoadedTest): Trace | CannotEvaluate {
  return attempt(() => evaluate(index, [test, "instance"]));
}

function judge(unit: Unit, outcomes: Outcome[], suite: Suite): Promise<Judged[]> {
  return runUnit(unit, { ...reference, run: () => Promise.resolve(outcomes) }, suite);
}

export async function computeBaseline(unit: Unit, suite: Suite): Promise<Baseline> {
  const index = new SchemaIndex(unit.case, unit.dialect);
  const traces = unit.tests.map((test) => tryEvaluate(index, test));
  const outcomes = traces.map((trace) =>
    trace instanceof CannotEvaluate ? errored(trace.message) : traceToOutcome(trace)
  );
  const judged = await judge(unit, outcomes, suite);
  const passed = new Set(
    judged.filter(({ verdict }) => verdict.status === "passed").map(({ check }) => check),
  );
  const traced = unit.tests.flatMap((test, i) => {
    const trace = traces[i]!;
    const assertions = test.checks.flatMap((check) => passed.has(check) ? [check.assertion!] : []);
    return trace instanceof CannotEvaluate ? [] : [{ test, trace, assertions }];
  });
  const tests = traced.filter(({ trace }) => trace.applications.length <= MAX_APPLICATIONS);
  const uncounted = passed.size - tests.flatMap(({ assertions }) => assertions).length;

  async function firstFailure(others: Outcome[]): Promise<Judged | undefined> {
    const results = await judge({ ...unit, tests: tests.map(({ test }) => test) }, others, suite);
    return results.find(({ check, verdict }) => verdict.status === "failed" && passed.has(check));
  }

  return { index, tests, unusable: judged.length - passed.size, uncounted, firstFailure };
}
