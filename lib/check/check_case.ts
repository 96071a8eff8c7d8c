// Applies every rule on cases to one case.

import type { Dialect } from "../format/dialects.ts";
import { claimedReleases } from "../harness/layout.ts";
import { assess, assessAll, type Assessment } from "./assessment.ts";
import type { CaseModel } from "./case_model.ts";
import { type Claim, unaffected } from "./claims.ts";
import { homeOf } from "./dialect_fit.ts";
import { applyRules, type Flagged } from "./rule.ts";
import { CASE_RULES, FIT_RULES, STYLE_RULES } from "./rules.ts";
import { retrievalUri } from "./rules/retrieval_uri.ts";
import { wrongCompatibility } from "./rules/wrong_compatibility.ts";

/** A claim without an error that the reference does not confirm in each of its dialects. */
export interface Doubt {
  claim: Claim;
  /** The dialects in which it is not confirmed. */
  dialects: Dialect[];
  reason: string;
  isVerifiedElsewhere: boolean;
}

export interface CheckedCase {
  findings: Flagged[];
  doubts: Doubt[];
}

function errorsAmong(findings: readonly Flagged[]): Flagged[] {
  return findings.filter(({ severity }) => severity === "error");
}

/** One cause gives one finding: those of the best dialect, and one for all that depart from it. */
function acrossDialects(model: CaseModel, assessments: readonly Assessment[]): Flagged[] {
  const home = homeOf(assessments);
  const fit = { layout: model.layout, home, assessments, assess };
  const misfit = applyRules(FIT_RULES, fit);
  if (misfit.some(({ explainsAll }) => explainsAll)) return misfit;
  return [...misfit, ...home.findings, ...home.isSound ? applyRules(STYLE_RULES, fit) : []];
}

function doubtAbout(claim: Claim, assessments: readonly Assessment[]): Doubt[] {
  const unconfirmed = assessments.filter(({ verified, doubts }) =>
    !verified.has(claim) || doubts.has(claim)
  );
  const reasons = new Set(unconfirmed.map(({ doubts }) => doubts.get(claim)));
  if (reasons.size === 0 || reasons.has(undefined)) return [];
  return [{
    claim,
    dialects: unconfirmed.map(({ dialectCase }) => dialectCase.dialect),
    reason: [...reasons].join(" "),
    isVerifiedElsewhere: unconfirmed.length < assessments.length,
  }];
}

/** The doubts about a case that claims no dialect. With a faulty `compatibility` there are none. */
function doubtsWithoutDialect({ layout, value, claims }: CaseModel): Doubt[] {
  if (!claimedReleases(layout, value.compatibility)?.length) return [];
  const reason = "The case is for drafts 1 and 2 alone, which the reference does not cover.";
  return claims.map((claim) => ({ claim, dialects: [], reason, isVerifiedElsewhere: false }));
}

export function checkCase(whole: CaseModel): CheckedCase {
  let model = whole;
  let findings: Flagged[] = [];
  for (const rule of CASE_RULES) {
    const found = applyRules([rule], model);
    if (found.length === 0) continue;
    findings = findings.concat(found);
    model = model.withClaims(unaffected(model.claims, errorsAmong(found)));
  }
  if (findings.some(({ rule }) => rule === retrievalUri.name)) return { findings, doubts: [] };
  if (model.claimed.length === 0) return { findings, doubts: doubtsWithoutDialect(model) };

  const assessments = assessAll(model);
  findings = findings.concat(acrossDialects(model, assessments));
  // This error is about every claim of the case.
  if (findings.some(({ rule }) => rule === wrongCompatibility.name)) {
    return { findings, doubts: [] };
  }
  const doubts = unaffected(model.claims, errorsAmong(findings))
    .flatMap((claim) => doubtAbout(claim, assessments));
  return { findings, doubts };
}
