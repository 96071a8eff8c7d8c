// Writes the assertions for one instance of a new case.

import type { DialectCase } from "../check/dialect_case.ts";
import type { Dialect } from "../format/dialects.ts";
import type { Assertion, Test } from "../format/types.generated.ts";
import { CannotEvaluate, type OpenPoint } from "../reference/mod.ts";
import { answerQuestion, findOpenPoints, FROM_META_SCHEMA, makeClaim } from "./answer.ts";
import { chooseQuestions, type QuestionOptions } from "./questions.ts";

/** An assertion that a conforming implementation may fail. */
export interface OpenAssertion {
  assertion: Assertion;
  point: OpenPoint;
  /** The newest dialect that leaves it open. */
  dialect: Dialect;
}

/** The assertions for an instance, with the reference's answers. A string says why it has none. */
export function writeAssertions(
  dialectCase: DialectCase,
  test: Test,
  options: QuestionOptions,
): Assertion[] | string {
  const trace = dialectCase.evaluate(test);
  if (trace instanceof CannotEvaluate) return `The reference gives up: ${trace.message}`;
  const assertions = [];
  for (const question of chooseQuestions(dialectCase.index, trace, options)) {
    const { expected, refusal } = answerQuestion(dialectCase, test, question);
    if (refusal === FROM_META_SCHEMA) continue;
    if (!expected) return refusal;
    assertions.push({ ...question, expected });
  }
  return assertions;
}

/** The assertions of a test that rest on an open point in one of the dialects. */
export function findOpenAssertions(
  dialectCases: readonly DialectCase[],
  test: Test,
): OpenAssertion[] {
  const open = new Map<Assertion, OpenAssertion>();
  // A dialect keeps only its latest evaluations, so the dialects are the outer loop.
  for (const dialectCase of dialectCases) {
    for (const assertion of test.assertions) {
      const [point] = findOpenPoints(dialectCase, makeClaim(test, assertion, assertion.expected));
      if (point) open.set(assertion, { assertion, point, dialect: dialectCase.dialect });
    }
  }
  return [...open.values()];
}
