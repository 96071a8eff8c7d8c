import { assessAll, type Assessment } from "../check/assessment.ts";
import type { CaseModel } from "../check/case_model.ts";
import type { Located } from "../check/claims.ts";
import { departure, homeOf, runAround } from "../check/dialect_fit.ts";
import type { Dialect } from "../format/dialects.ts";
import { findOpenPoints } from "./answer.ts";

/** Whether the assertion is the only answer that the dialect allows. */
function isSettled({ dialectCase, verified }: Assessment, claim: Located): boolean {
  return verified.has(claim) && findOpenPoints(dialectCase, claim).length === 0;
}

/**
 * The longest unbroken run of claimed dialects in which a case holds as firmly as in the one that
 * suits it best. A dialect that leaves open what that one settles is not part of it.
 */
export function widestRange(model: CaseModel): Dialect[] {
  const assessments = assessAll(model);
  const home = homeOf(assessments);
  const verified = model.assertions.filter((claim) => home.verified.has(claim));
  const settled = verified.filter((claim) => isSettled(home, claim));
  const holding = assessments.filter((other) =>
    !departure(other, home) && verified.every((claim) => other.verified.has(claim)) &&
    settled.every((claim) => isSettled(other, claim))
  ).map(({ dialectCase }) => dialectCase.dialect);
  return runAround(home.dialectCase.dialect, (dialect) => holding.includes(dialect));
}
