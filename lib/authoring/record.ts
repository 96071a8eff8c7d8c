// Fills in `expected` from the reference.

import type { Assessment } from "../check/assessment.ts";
import type { CaseModel } from "../check/case_model.ts";
import { type AssertionClaim, instancePath } from "../check/claims.ts";
import type { DialectCase } from "../check/dialect_case.ts";
import { findBestDialect, ignoredKeyword } from "../check/dialect_fit.ts";
import { verify } from "../check/verify.ts";
import { changeChildren, type Edit, replaceValue } from "../json/edits.ts";
import { groupBy } from "../system/group_by.ts";
import { isObject, valueAt } from "../json/json.ts";
import type { Source, UnplacedProblem } from "../json/source.ts";
import { quote } from "../system/text.ts";
import { splitPointer } from "../locations/pointer.ts";
import { keywordValue } from "../locations/subschema.ts";
import { CannotEvaluate, explainValidity } from "../reference/mod.ts";
import { describeOpenPoint, type Expected, makeClaim } from "./answer.ts";
import {
  assessSchemas,
  type DeclinedAnswer,
  findAgreedAnswer,
  findCaseFault,
} from "./agreed_answer.ts";
import { applyChanges, collectChanges, type FileChange, type Rewrite } from "./rewrite.ts";

export interface RecordOptions {
  /** Also replace each `expected` that is wrong. */
  update?: boolean;
}

const NOT_FOR_DRAFT_3: UnplacedProblem = {
  rule: "wrong-compatibility",
  severity: "warning",
  message:
    "The case claims draft3, which its schema does not suit. The answers are for the other dialects.",
  hint: 'Run `check` on the file for the right "compatibility".',
};

/** Leaves out draft 3 if the schema does not suit it. A case without `compatibility` claims it too. */
function withoutUnsuitableDraft3(assessments: Assessment[]): Assessment[] {
  const [oldest, ...later] = assessments;
  if (oldest?.dialectCase.dialect.release !== 3) return assessments;
  const suits = ({ isSound, dialectCase }: Assessment): boolean =>
    isSound && !ignoredKeyword(dialectCase);
  return !suits(oldest) && suits(findBestDialect(assessments)) ? later : assessments;
}

function writeExpected(
  source: Source,
  { path, assertion }: AssertionClaim,
  expected: Expected,
): Edit {
  const node = source.nodeAt(path);
  return assertion.expected === undefined
    ? changeChildren(source, node, { add: [{ key: "expected", value: expected }] })
    : replaceValue(source, node, source.nodeAt([...path, "expected"]), expected);
}

/**
 * Declines an update if the location is not in the instance, or the keyword is in no schema.
 * Changing `expected` to `{}` would hide that mistake.
 */
function declineIfTargetIsMissing(
  { index }: DialectCase,
  { test, assertion }: AssertionClaim,
): DeclinedAnswer | undefined {
  const { location, keyword, expected } = assertion;
  if (Object.keys(expected ?? {}).length === 0) return undefined;
  const hint = 'Correct that, or write "expected": {} yourself.';
  if (valueAt(test.instance, splitPointer(location)) === undefined) {
    return { message: `The instance has nothing at ${quote(location)} to annotate.`, hint };
  }
  const isWritten = index.subschemas.some((place) => keywordValue(place, keyword) !== undefined);
  return isWritten ? undefined : { message: `No schema of this case has ${quote(keyword)}.`, hint };
}

function openPointWarning(
  claimed: readonly DialectCase[],
  claim: AssertionClaim,
): UnplacedProblem | undefined {
  const message = describeOpenPoint(claimed, claim);
  const hint = 'Narrow "compatibility", or keep the case in a folder named optional.';
  return message ? { rule: "open-point", severity: "warning", message, hint } : undefined;
}

/** A warning for each test of these assertions whose instance is invalid. */
function warnOfInvalidInstances(
  home: DialectCase,
  written: readonly AssertionClaim[],
): FileChange[] {
  return [...groupBy(written, ({ test }) => test)].flatMap(([test, [first]]): FileChange[] => {
    const trace = home.evaluate(test);
    if (trace instanceof CannotEvaluate || trace.valid) return [];
    const complaint: UnplacedProblem = {
      rule: "invalid-instance",
      severity: "warning",
      message: `${explainValidity(trace).text}. So its assertions expect nothing.`,
      hint: "Unless that is the point, make the instance valid and record with --update.",
    };
    return [{ path: instancePath(first!), complaint }];
  });
}

function recordAssertion(
  source: Source,
  assessments: readonly Assessment[],
  located: AssertionClaim,
): FileChange {
  const { path, test, assertion } = located;
  const fault = findCaseFault(assessments, located);
  if (fault) return { path, complaint: { rule: "not-recorded", ...fault } };
  const dialectCases = assessments.map(({ dialectCase }) => dialectCase);
  // An `expected` that may be right stays as its author wrote it.
  const mayBeRight = isObject(assertion.expected) &&
    dialectCases.every((dialectCase) => verify(dialectCase, located).status !== "wrong");
  if (mayBeRight) return { path };

  const { expected, refusal } = findAgreedAnswer(assessments, located);
  if (!expected) return { path, complaint: { rule: "not-recorded", ...refusal } };
  const mistake = Object.keys(expected).length === 0 &&
    declineIfTargetIsMissing(dialectCases.at(-1)!, located);
  if (mistake) return { path, complaint: { rule: "not-recorded", ...mistake } };
  const complaint = openPointWarning(dialectCases, makeClaim(test, assertion, expected));
  return { path, edit: writeExpected(source, located, expected), complaint };
}

function recordCase(model: CaseModel, { update }: RecordOptions): FileChange[] {
  const open = model.located.filter(({ assertion }) => update || assertion.expected === undefined);
  if (open.length === 0) return [];
  const claimed = assessSchemas(model);
  const asked = withoutUnsuitableDraft3(claimed);
  const changes = open.map((located) => recordAssertion(model.source, asked, located));
  const written = open.filter((_, i) => changes[i]!.edit);
  if (written.length === 0) return changes;
  return [
    ...asked === claimed ? [] : [{ path: model.path, complaint: NOT_FOR_DRAFT_3 }],
    ...warnOfInvalidInstances(findBestDialect(asked).dialectCase, written),
    ...changes,
  ];
}

/** Fills in each missing `expected` on which the claimed dialects agree. */
export function record(source: Source, options: RecordOptions = {}): Rewrite {
  return applyChanges(source, collectChanges(source, (model) => recordCase(model, options)));
}
