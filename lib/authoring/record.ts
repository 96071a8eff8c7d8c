// Fills in `expected` from the reference.

import type { Assessment } from "../check/assessment.ts";
import type { CaseModel } from "../check/case_model.ts";
import type { Located } from "../check/claims.ts";
import { homeOf, ignoredKeyword } from "../check/dialect_fit.ts";
import { verify } from "../check/verify.ts";
import { changeChildren, type Edit, replaceValue } from "../format/edits.ts";
import { isObject } from "../format/json.ts";
import type { Complaint, Source } from "../format/source.ts";
import { caveatOn, claimOf, type Expected } from "./answer.ts";
import { assessSchemas, consult, obstacleTo } from "./consult.ts";
import { type Change, changesToCases, type Rewrite, rewriteWith } from "./rewrite.ts";

export interface RecordOptions {
  /** Also replace each `expected` that is wrong. */
  update?: boolean;
}

const NOT_FOR_DRAFT_3: Complaint = {
  rule: "wrong-compatibility",
  severity: "warning",
  message: "The case claims draft3, which its schema does not suit. The answers leave that out.",
  hint: 'Run `check` on the file for the right "compatibility".',
};

/** Most cases claim draft 3 only by saying nothing, so it has no say where it does not suit. */
function withoutUnsuitedDraft3(assessments: Assessment[]): Assessment[] {
  const [oldest, ...later] = assessments;
  if (oldest?.dialectCase.dialect.release !== 3) return assessments;
  const suits = ({ isSound, dialectCase }: Assessment): boolean =>
    isSound && !ignoredKeyword(dialectCase);
  return !suits(oldest) && suits(homeOf(assessments)) ? later : assessments;
}

function editFor(source: Source, { path, assertion }: Located, expected: Expected): Edit {
  const node = source.nodeAt(path);
  return assertion.expected === undefined
    ? changeChildren(source, node, { add: [{ key: "expected", value: expected }] })
    : replaceValue(source, node, source.nodeAt([...path, "expected"]), expected);
}

function recordAssertion(
  source: Source,
  assessments: readonly Assessment[],
  located: Located,
): Change {
  const { path, test, assertion } = located;
  const obstacle = obstacleTo(assessments, located);
  if (obstacle) return { path, complaint: { rule: "not-recorded", ...obstacle } };
  const dialectCases = assessments.map(({ dialectCase }) => dialectCase);
  // What the specification allows, or the reference cannot judge, stays as its author wrote it.
  const mayBeRight = isObject(assertion.expected) &&
    dialectCases.every((dialectCase) => verify(dialectCase, located).status !== "wrong");
  if (mayBeRight) return { path };

  const { expected, refusal } = consult(assessments, located);
  if (!expected) return { path, complaint: { rule: "not-recorded", ...refusal } };
  const message = caveatOn(dialectCases, claimOf(test, assertion, expected));
  const hint = 'Narrow "compatibility", or keep the case in a folder named optional.';
  return {
    path,
    edit: editFor(source, located, expected),
    complaint: message ? { rule: "open-point", severity: "warning", message, hint } : undefined,
  };
}

function recordCase(model: CaseModel, { update }: RecordOptions): Change[] {
  const open = model.located.filter(({ assertion }) => update || assertion.expected === undefined);
  if (open.length === 0) return [];
  const claimed = assessSchemas(model);
  const asked = withoutUnsuitedDraft3(claimed);
  const changes = open.map((located) => recordAssertion(model.source, asked, located));
  return asked !== claimed && changes.some(({ edit }) => edit)
    ? [{ path: model.path, complaint: NOT_FOR_DRAFT_3 }, ...changes]
    : changes;
}

/** Fills in each missing `expected` on which the claimed dialects agree. */
export function record(source: Source, options: RecordOptions = {}): Rewrite {
  return rewriteWith(source, changesToCases(source, (model) => recordCase(model, options)));
}
