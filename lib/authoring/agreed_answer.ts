// Finds the `expected` on which all the dialects of a case agree.

import { assessAll, type Assessment } from "../check/assessment.ts";
import type { CaseModel } from "../check/case_model.ts";
import type { AssertionClaim } from "../check/claims.ts";
import { findBestDialect, findDialectRange } from "../check/dialect_fit.ts";
import { differencesFrom } from "../check/verify.ts";
import { formatDialectRange } from "../format/compatibility.ts";
import { listDialects } from "../format/dialects.ts";
import { quote } from "../system/text.ts";
import { isPointer } from "../locations/pointer.ts";
import { CannotEvaluate } from "../reference/mod.ts";
import { answerQuestion, type Expected, makeClaim } from "./answer.ts";

/** Why an assertion gets no `expected`, and what to do about it. */
export interface DeclinedAnswer {
  message: string;
  hint: string;
}

/** Checks the schemas of a case in each dialect that it claims. Its assertions are ignored. */
export function assessSchemas(model: CaseModel): Assessment[] {
  return assessAll(model.withClaims([]));
}

/** A mistake in the case that makes it impossible to compute this assertion's `expected`. */
export function findCaseFault(
  assessments: readonly Assessment[],
  { assertion: { location } }: AssertionClaim,
): DeclinedAnswer | undefined {
  if (!isPointer(location)) {
    return {
      message: `The location ${quote(location)} is not a JSON Pointer.`,
      hint: 'Write it like "" or "/a/0".',
    };
  }
  if (assessments.length === 0) {
    return {
      message: 'The case\'s "compatibility" is malformed, or allows no dialect from draft 3 on.',
      hint: 'Write it like "7", "<=2019" or "=2020".',
    };
  }
  const unsound = assessments.findLast(({ isSound }) => !isSound);
  if (!unsound) return undefined;
  const { message, hint } = unsound.findings[0]!;
  return {
    message: `The schema has a fault in ${unsound.dialectCase.dialect.name}: ${message}`,
    hint,
  };
}

/** The `expected` on which all the dialects agree. Call `findCaseFault` first. */
export function findAgreedAnswer(
  assessments: readonly Assessment[],
  { test, assertion }: AssertionClaim,
): { expected: Expected; refusal?: undefined } | { refusal: DeclinedAnswer; expected?: undefined } {
  const home = findBestDialect(assessments).dialectCase;
  const { expected, refusal } = answerQuestion(home, test, assertion);
  if (!expected) {
    const hint = 'Simplify the case, assert something else, or work "expected" out yourself.';
    return { refusal: { message: refusal, hint } };
  }
  const claim = makeClaim(test, assertion, expected);
  const dialects = assessments.map(({ dialectCase }) => dialectCase.dialect);
  const disagreeing = assessments.filter(({ dialectCase }) => {
    const trace = dialectCase.evaluate(test);
    return trace instanceof CannotEvaluate || differencesFrom(dialectCase, trace, claim).length > 0;
  }).map(({ dialectCase }) => dialectCase.dialect);
  if (disagreeing.length === 0) return { expected };
  const agreeing = findDialectRange(
    home.dialect,
    (dialect) => dialects.includes(dialect) && !disagreeing.includes(dialect),
  );
  return {
    refusal: {
      message: `The answer in ${
        listDialects(disagreeing)
      } differs from the one in ${home.dialect.name}.`,
      hint: `Narrow "compatibility", for example to "${
        formatDialectRange(agreeing)
      }", and record again.`,
    },
  };
}
