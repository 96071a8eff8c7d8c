// Finds the schema location of each value in an `expected` that is an array.

import type { Assessment } from "../check/assessment.ts";
import type { CaseModel } from "../check/case_model.ts";
import type { AssertionClaim } from "../check/claims.ts";
import type { DialectCase } from "../check/dialect_case.ts";
import { findBestDialect, ignoredKeyword } from "../check/dialect_fit.ts";
import { replaceValue } from "../json/edits.ts";
import { type Json, valueAt } from "../json/json.ts";
import { jsonEqual, slotsEqual } from "../json/json_equal.ts";
import { stringify } from "../json/stringify.ts";
import { clip } from "../system/text.ts";
import { type Slot, slotValue, withSlot } from "../json/written.ts";
import { normalApplicatorValue } from "../harness/applicator_values.ts";
import { annotationsForAssertion } from "../harness/compare.ts";
import { annotatesWithResult } from "../locations/keywords.ts";
import { splitPointer } from "../locations/pointer.ts";
import { canonicalKey } from "../locations/subschema.ts";
import { CannotEvaluate, type Trace } from "../reference/mod.ts";
import { answerQuestion, buildExpected, type Expected, type ExpectedOrRefusal } from "./answer.ts";
import { assessSchemas, findCaseFault } from "./agreed_answer.ts";
import type { FileChange } from "./rewrite.ts";

/** If the old array holds the trace's values, the `expected` map for them, spelt as in the array. */
function matchArray(
  dialectCase: DialectCase,
  trace: Trace,
  { test, assertion }: AssertionClaim,
): Expected | undefined {
  const { dialect } = dialectCase;
  const here = valueAt(test.instance, splitPointer(assertion.location));
  const normal = (slot: Slot): Json =>
    normalApplicatorValue(slotValue(slot), assertion.keyword, dialect, here);
  const isSame = annotatesWithResult(dialect, assertion.keyword)
    ? (a: Slot, b: Slot) => jsonEqual(normal(a), normal(b))
    : slotsEqual;
  const expected = buildExpected(dialectCase, trace, test, assertion);
  const left = Object.keys(assertion.expected).map((i): Slot => [assertion.expected, i]);
  const take = (key: string): Slot | undefined => {
    const at = left.findIndex((slot) => isSame(slot, [expected, key]));
    return at < 0 ? undefined : left.splice(at, 1)[0];
  };
  const result = {};
  for (const key of Object.keys(expected)) {
    const slot = take(key);
    if (!slot) return undefined;
    withSlot(result, key, slot);
  }
  // An array may hold a value once for each time that its subschema is reached.
  const keys = annotationsForAssertion(trace.annotations, assertion).map(({ application }) =>
    canonicalKey(application.subschema)
  );
  for (const [i, key] of keys.entries()) if (left.length > 0 && keys.indexOf(key) < i) take(key);
  return left.length === 0 ? result : undefined;
}

/** Converts an array to a map, using the first dialect in which the array is an allowed answer. */
function convertArray(
  dialectCases: readonly DialectCase[],
  located: AssertionClaim,
): ExpectedOrRefusal {
  const { test, assertion } = located;
  for (const dialectCase of dialectCases) {
    const trace = dialectCase.evaluate(test);
    if (trace instanceof CannotEvaluate) continue;
    const expected = matchArray(dialectCase, trace, located) ??
      dialectCase.otherAnswers(test).map((other) => matchArray(dialectCase, other, located)).find(
        Boolean,
      );
    if (expected) return { expected };
  }
  const answer = answerQuestion(dialectCases[0]!, test, assertion);
  if (!answer.expected) return answer;
  const [held, given] = [assertion.expected, answer.expected].map((value) =>
    clip(stringify(value))
  );
  return { refusal: `The array holds ${held}, but the schema gives ${given}.` };
}

/** The claimed dialects that suit the schema, best first. Older files often claim too many. */
function suitableDialects(model: CaseModel): Assessment[] {
  const all = assessSchemas(model);
  const sound = all.filter(({ isSound }) => isSound);
  const suited = sound.filter(({ dialectCase }) => !ignoredKeyword(dialectCase));
  const asked = [suited, sound].find(({ length }) => length > 0) ?? all;
  return asked.length > 0 ? [...new Set([findBestDialect(asked), ...asked.toReversed()])] : [];
}

/** A map for each array of a case, or the reason why the array stays. */
export function convertArrays(model: CaseModel): FileChange[] {
  const { source } = model;
  const old = model.located.filter(({ assertion }) => Array.isArray(assertion.expected));
  const assessments = old.length > 0 ? suitableDialects(model) : [];
  return old.map((located): FileChange => {
    const path = [...located.path, "expected"];
    const fault = findCaseFault(assessments, located);
    if (fault) return { path, complaint: { rule: "not-migrated", ...fault } };
    const { expected, refusal } = convertArray(
      assessments.map(({ dialectCase }) => dialectCase),
      located,
    );
    if (expected) {
      return {
        path,
        edit: replaceValue(source, source.nodeAt(located.path), source.nodeAt(path), expected),
      };
    }
    const hint = "Correct the case and migrate again, or take the reference's answer with: " +
      "annotation-tests record --update";
    return { path, complaint: { rule: "not-migrated", message: refusal, hint } };
  });
}
