// Holds an implementation's answers against the reference's, as the assertions of a written case.

import type { Assertion } from "../format/types.generated.ts";
import { type Failure, failuresOf } from "../harness/failure_kind.ts";
import type { Outcome, ReportedAnnotation } from "../harness/implementation.ts";
import { isFailure, type Judged, judgeItem } from "../harness/judge.ts";
import type { Check, LoadedCase, LoadedTest } from "../harness/load.ts";
import { canonicalKey, type Subschema } from "../locations/subschema.ts";
import { type Application, droppedBy } from "../reference/mod.ts";
import { type Expectation, isCompared, questionKey } from "./expectation.ts";
import type { FairSample } from "./sample.ts";

/** How much of an answer is compared. */
export type Comparison = "annotations" | "values" | "validity";

/** One way in which the answer for one instance is wrong. */
export interface Discrepancy extends Failure {
  sample: FairSample;
  expectation: Expectation;
  judged: Judged;
  /** Its place among the things that are wrong with `judged`. */
  position: number;
}

/** An assertion for each keyword and location that either side annotates, if it is fair. */
function assertionsFor(
  { trace, openQuestions }: Expectation,
  reported: readonly ReportedAnnotation[],
  { dialect }: FairSample,
): Assertion[] {
  const assertions = new Map<string, Assertion>();
  for (const annotation of [...trace.annotations, ...reported]) {
    const { keyword, instanceLocation: location } = annotation;
    if (!isCompared(keyword, dialect)) continue;
    const key = questionKey(annotation);
    if (openQuestions.has(key)) continue;
    let assertion = assertions.get(key);
    if (!assertion) assertions.set(key, assertion = { location, keyword, expected: {} });
    if ("application" in annotation) {
      assertion.expected[canonicalKey(annotation.application.subschema)] = annotation.value;
    }
  }
  return [...assertions.values()];
}

/** Judges the validity of each instance and, where that is right, its annotations. */
export function judgeSample(
  sample: FairSample,
  outcomes: readonly Outcome[],
  comparison: Comparison,
): Judged[] {
  const { dialect, schema, externalSchemas, index, expectations } = sample;
  const tests = expectations.map(({ instance }, i): LoadedTest => (
    { description: `test ${i + 1}`, number: i + 1, instance, checks: [] }
  ));
  const loaded: LoadedCase = {
    kind: "annotation",
    file: "generated",
    name: "generated",
    line: 0,
    description: "a generated case",
    dialects: [dialect],
    schema,
    externalSchemas,
    tests,
  };
  const results: Judged[] = [];
  for (const [i, expectation] of expectations.entries()) {
    const [test, outcome] = [tests[i]!, outcomes[i]!];
    const evidence = { index, trace: expectation.trace };
    const ask = (check: Check): Judged => {
      test.checks.push(check);
      const item = { case: loaded, dialect, test, check };
      const judged = judgeItem(item, outcome, index, comparison === "values");
      judged.evidence = evidence;
      results.push(judged);
      return judged;
    };
    const validity = ask({ line: 0, valid: expectation.trace.valid });
    if (isFailure(validity) || outcome.kind !== "evaluated" || comparison === "validity") continue;
    for (const assertion of assertionsFor(expectation, outcome.annotations, sample)) {
      ask({ line: 0, assertion });
    }
  }
  return results;
}

export function discrepanciesIn(sample: FairSample, results: readonly Judged[]): Discrepancy[] {
  return results.filter(isFailure).flatMap((judged) => {
    const { verdict, check, test } = judged;
    const expectation = sample.expectations[test.number - 1]!;
    return failuresOf(verdict, check.assertion?.expected ?? check.valid!)
      .map((failure, position) => ({ ...failure, sample, expectation, judged, position }));
  });
}

/** The keyword of the annotation that is wrong; none for an error or for wrong validity. */
export function keywordOf({ judged }: Discrepancy): string | undefined {
  return judged.check.assertion?.keyword;
}

/** The subschema that holds the annotation that is wrong, where the answer shows which. */
export function subschemaOf(discrepancy: Discrepancy): Subschema | undefined {
  const { expected, reported, sample: { index } } = discrepancy;
  const location = (expected ?? reported)?.schemaLocation;
  return location === undefined ? undefined : index.resolve(location);
}

/** The reference's application of that subschema, at that location if there is one. */
export function applicationOf(discrepancy: Discrepancy): Application | undefined {
  const subschema = subschemaOf(discrepancy);
  const location = discrepancy.judged.check.assertion?.location;
  const own = discrepancy.expectation.trace.applications.filter((application) =>
    application.subschema === subschema
  );
  const here = own.filter(({ instanceLocation }) => instanceLocation === location);
  return here.find((application) => !droppedBy(application)) ?? here[0] ?? own[0];
}

/** Validity that is wrong one way below `not` is wrong the other way without it. */
export function wayOfFailing({ fails }: Discrepancy): string {
  return fails === "accepts" || fails === "rejects" ? "validity" : fails;
}
