import { assessAll, type Assessment } from "../check/assessment.ts";
import type { CaseModel } from "../check/case_model.ts";
import type { AssertionClaim } from "../check/claims.ts";
import { findBestDialect, findDialectRange, findIncompatibility } from "../check/dialect_fit.ts";
import type { Dialect } from "../format/dialects.ts";
import { findOpenPoints } from "./answer.ts";

/** Whether the assertion is the only answer that the dialect allows. */
function isRequired({ dialectCase, verified }: Assessment, claim: AssertionClaim): boolean {
  return verified.has(claim) && findOpenPoints(dialectCase, claim).length === 0;
}

/**
 * The widest range of dialects in which a case holds, around the dialect that suits it best.
 * A dialect is left out if it makes an assertion optional that is required in that best dialect.
 */
export function widestRange(model: CaseModel): Dialect[] {
  const assessments = assessAll(model);
  const home = findBestDialect(assessments);
  const verified = model.assertions.filter((claim) => home.verified.has(claim));
  const required = verified.filter((claim) => isRequired(home, claim));
  const holding = assessments.filter((other) =>
    !findIncompatibility(other, home) && verified.every((claim) => other.verified.has(claim)) &&
    required.every((claim) => isRequired(other, claim))
  ).map(({ dialectCase }) => dialectCase.dialect);
  return findDialectRange(home.dialectCase.dialect, (dialect) => holding.includes(dialect));
}
