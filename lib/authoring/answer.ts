// Computes the `expected` of one assertion in one dialect, with the reference evaluator.

import type { AssertionClaim } from "../check/claims.ts";
import type { DialectCase } from "../check/dialect_case.ts";
import { differencesFrom } from "../check/verify.ts";
import type { Json } from "../json/json.ts";
import type { Assertion, Test } from "../format/types.generated.ts";
import { withSlot } from "../json/written.ts";
import { annotationsForAssertion } from "../harness/compare.ts";
import { findAnnotationSources, lastMetFirst } from "../locations/candidates.ts";
import { canonicalKey } from "../locations/subschema.ts";
import { CannotEvaluate, OPEN_POINTS, type OpenPoint, type Trace } from "../reference/mod.ts";

/** An assertion without its `expected`. */
export type Question = Pick<Assertion, "location" | "keyword">;

export type Expected = Record<string, Json>;

/** The right `expected` for a question, or why there is none. */
export type ExpectedOrRefusal =
  | { expected: Expected; refusal?: undefined }
  | { refusal: string; expected?: undefined };

export const FROM_META_SCHEMA =
  "An annotation comes from a standard meta-schema, of which implementations' copies differ.";

/** The annotations of a trace as an `expected`, sorted, with numbers spelt as in the schema. */
export function buildExpected(
  { index }: DialectCase,
  trace: Trace,
  test: Test,
  question: Question,
): Expected {
  const annotations = annotationsForAssertion(trace.annotations, question).toReversed();
  const sources = annotations.length > 1
    ? findAnnotationSources(index, test.instance, question)
    : undefined;
  const expected: Expected = {};
  for (
    const annotation of lastMetFirst(
      annotations,
      sources ?? [],
      ({ application }) => application.subschema,
    )
  ) {
    withSlot(expected, canonicalKey(annotation.application.subschema), [annotation, "value"]);
  }
  return expected;
}

/** Wraps an assertion that is not in a file, so that the checker's functions accept it. */
export function makeClaim(
  test: Test,
  { location, keyword }: Question,
  expected: Expected,
): AssertionClaim {
  return { path: [], test, assertion: { location, keyword, expected } };
}

/** The right `expected` for a location and keyword, or the reason why none can be written. */
export function answerQuestion(
  dialectCase: DialectCase,
  test: Test,
  question: Question,
): ExpectedOrRefusal {
  const trace = dialectCase.evaluate(test);
  if (trace instanceof CannotEvaluate) {
    return { refusal: `The reference gives up: ${trace.message}` };
  }
  const isOutside = annotationsForAssertion(trace.annotations, question).some(({ application }) =>
    !dialectCase.model.holds(application.subschema)
  );
  if (isOutside) return { refusal: FROM_META_SCHEMA };
  const expected = buildExpected(dialectCase, trace, test, question);
  return differencesFrom(dialectCase, trace, makeClaim(test, question, expected)).length === 0
    ? { expected }
    : { refusal: 'One subschema annotates with two values, and "expected" can hold only one.' };
}

/** The traces with one open point read the other way, kept for the next assertion of the test. */
const otherReadings = new WeakMap<Trace, Map<OpenPoint, Trace | CannotEvaluate>>();

/** The open points on which a conforming implementation could fail an assertion. */
export function findOpenPoints(dialectCase: DialectCase, claim: AssertionClaim): OpenPoint[] {
  const trace = dialectCase.evaluate(claim.test);
  if (trace instanceof CannotEvaluate) return [];
  const contradicts = (other: Trace | CannotEvaluate): boolean =>
    !(other instanceof CannotEvaluate) && differencesFrom(dialectCase, other, claim).length > 0;
  // An assertion that the reference itself fails is wrong, not open.
  if (contradicts(trace)) return [];
  const isContested = dialectCase.otherAnswers(claim.test).some(contradicts);
  const readings = otherReadings.get(trace) ?? new Map();
  otherReadings.set(trace, readings);
  const readOtherwise = (point: OpenPoint): Trace | CannotEvaluate => {
    if (!readings.has(point)) readings.set(point, dialectCase.evaluateOtherwise(claim.test, point));
    return readings.get(point);
  };
  const met = [...trace.openPoints];
  const decisive = met.filter((point) =>
    OPEN_POINTS[point].undefinedBehaviour || (isContested && contradicts(readOtherwise(point)))
  );
  // Sometimes only several points together change the answer.
  return isContested && decisive.length === 0 ? met : decisive;
}

/** A warning for the author, if the specification allows an answer that fails the assertion. */
export function describeOpenPoint(
  dialectCases: readonly DialectCase[],
  claim: AssertionClaim,
): string | undefined {
  for (const dialectCase of dialectCases.toReversed()) {
    const [point] = findOpenPoints(dialectCase, claim);
    if (!point) continue;
    return `A conforming implementation may answer otherwise in ${dialectCase.dialect.name}, ` +
      `because the specification leaves this open: ${OPEN_POINTS[point].question}`;
  }
  return undefined;
}
