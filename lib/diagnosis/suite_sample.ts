// Turns a failed result of a run into a sample that can be shrunk.

import type { Failure } from "../harness/failure_kind.ts";
import type { Evidence, Judged } from "../harness/judge.ts";
import type { LoadedTest } from "../harness/load.ts";
import { type Remotes, withRemotes } from "../harness/remotes.ts";
import { assertsFormats } from "../harness/run_unit.ts";
import type { Json } from "../json/json.ts";
import { withSlot } from "../json/written.ts";
import type { OpenPoint } from "../reference/mod.ts";
import { referenceAgrees } from "./details.ts";
import { type Discrepancy, isComparedIn } from "./discrepancies.ts";
import type { Examiner } from "./examiner.ts";
import { questionKey } from "./expectation.ts";
import { type Assumptions, type FairSample, givenSample } from "./sample.ts";

/** The assumptions under which a test may be right, from the fewest to the most. */
function* possibleAssumptions(
  { check }: Judged,
  { trace }: Evidence,
): Generator<Omit<Assumptions, "features">> {
  const keyword = check.assertion?.keyword;
  const settled = trace?.openPoints ?? new Set<OpenPoint>();
  yield {};
  yield { keyword, settled };
  for (const point of settled) yield { keyword, settled, readings: new Set([point]) };
}

/** Whether a sample checks what the test checks, and the reference gives the test's answer. */
function checksSameAsTest(sample: FairSample, judged: Judged, position: number): boolean {
  const { trace, openQuestions } = sample.expectations[position]!;
  const { assertion } = judged.check;
  if (judged.verdict.status === "errored") return true;
  if (assertion && judged.verdict.valid === trace.valid) {
    const { keyword, location: instanceLocation } = assertion;
    const isOpen = !isComparedIn(sample, keyword) ||
      openQuestions.has(questionKey({ keyword, instanceLocation }));
    if (isOpen && sample.assumptions!.keyword !== keyword) return false;
  }
  return referenceAgrees(judged, { index: sample.index, trace }) === true;
}

/** Makes a sample of some tests of a case, with the fewest assumptions that make the test right. */
function toSample(
  judged: Judged,
  tests: readonly LoadedTest[],
  evidence: Evidence,
  remotes: Remotes | undefined,
): FairSample | undefined {
  const { dialect, case: testCase, check } = judged;
  const instances: Json[] = [];
  tests.forEach((test, i) => withSlot(instances, String(i), [test, "instance"]));
  const { index, externalSchemas } = withRemotes(testCase, dialect, remotes);
  const position = tests.findIndex(({ number }) => number === judged.test.number);
  for (const assumed of possibleAssumptions(judged, evidence)) {
    const sample = givenSample({
      dialect,
      schema: testCase.schema,
      externalSchemas,
      instances,
      validityOnly: !check.assertion,
      assertFormats: assertsFormats(testCase),
      assumptions: { ...assumed, features: new Set() },
    }, index);
    if (sample && checksSameAsTest(sample, judged, position)) return sample;
  }
  return undefined;
}

/** Finds the discrepancy of a rerun that corresponds to a failure of the original run. */
function findSame(
  discrepancies: readonly Discrepancy[],
  { check: { assertion } }: Judged,
  { fails, message, expected }: Failure,
): Discrepancy | undefined {
  const alike = discrepancies.filter((other) => {
    const asked = other.judged.check.assertion;
    // An annotation test does not ask for validity, so wrong validity shows there as something else.
    if (!asked) {
      return other.judged.verdict.valid !== undefined
        ? fails !== "error" && fails !== "timeout"
        : other.fails === fails && other.message === message;
    }
    return other.fails === fails && asked.keyword === assertion?.keyword &&
      asked.location === assertion.location;
  });
  const index = alike[0]?.sample.index;
  const source = (key: string | undefined): unknown =>
    key === undefined ? key : index!.resolve(key);
  return alike.find((other) =>
    source(other.expected?.schemaLocation) === source(expected?.schemaLocation)
  ) ??
    alike[0];
}

/**
 * Reruns a failed test as a sample: alone, and then after the earlier tests of its case. Returns
 * the failure if it occurs again, and "passes" if it does not. Returns "unjudged" if the reference
 * does not give the test's answer, and so could not judge a smaller case.
 */
export async function reproduce(
  judged: Judged,
  failure: Failure,
  evidence: Evidence,
  { examiner, remotes }: { examiner: Examiner; remotes?: Remotes },
): Promise<Discrepancy | "unjudged" | "passes"> {
  const { test, case: { tests }, verdict } = judged;
  const isError = verdict.status === "errored";
  const testsTogether = isError ? tests : tests.slice(0, test.number);
  // An error hits every test of its request, so the first to have it need not be the one at fault.
  const attempts = isError || testsTogether.length === 1
    ? [testsTogether]
    : [[test], testsTogether];
  let verdictSoFar: "unjudged" | "passes" = "unjudged";
  for (const asked of isError && tests.length > 1 ? [testsTogether, [test]] : attempts) {
    const sample = toSample(judged, asked, evidence, remotes);
    if (!sample) {
      verdictSoFar = "unjudged";
      continue;
    }
    const { discrepancies } = await examiner.examine(sample);
    const own = discrepancies.filter((other) =>
      isError || other.judged.test.number === asked.length
    );
    const same = findSame(own, judged, failure);
    if (same) return same;
    if (isError) return "passes";
    verdictSoFar = "passes";
  }
  return verdictSoFar;
}
