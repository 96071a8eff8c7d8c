// Applies every rule on cases to one case.

import type { Dialect } from "../format/dialects.ts";
import { claimedReleases } from "../harness/layout.ts";
import { assess, assessAll, type Assessment } from "./assessment.ts";
import type { CaseModel } from "./case_model.ts";
import type { RuleChoice } from "./choose_rules.ts";
import { type Claim, claimsWithoutFinding } from "./claims.ts";
import { findBestDialect } from "./dialect_fit.ts";
import type { Repository } from "./repository.ts";
import {
  applyLevels,
  applyRules,
  errorsAmong,
  type Levels,
  type NamedRuleFinding,
} from "./rule.ts";
import { CASE_RULES, CROSS_DIALECT_RULES, STYLE_RULES } from "./rules.ts";
import { retrievalUri } from "./rules/retrieval_uri.ts";
import { wrongCompatibility } from "./rules/wrong_compatibility.ts";
import { isTooLargeToEvaluate, TOO_MANY_SUBSCHEMAS } from "./too_large.ts";

/**
 * A claim that has no error, but that the reference evaluator does not confirm in all its dialects.
 */
export interface UnconfirmedClaim {
  claim: Claim;
  /** The dialects in which it is not confirmed. */
  dialects: Dialect[];
  reason: string;
  isVerifiedElsewhere: boolean;
}

export interface CheckedCase {
  findings: NamedRuleFinding[];
  doubts: UnconfirmedClaim[];
}

/**
 * Reports each mistake once: the findings of the dialect that suits the case best, and one more
 * finding if other dialects differ.
 */
function mergeDialects(model: CaseModel, assessments: readonly Assessment[]): NamedRuleFinding[] {
  const home = findBestDialect(assessments);
  const subject = { layout: model.layout, home, assessments, assess };
  const incompatible = applyRules(CROSS_DIALECT_RULES, subject);
  if (incompatible.some(({ explainsAll }) => explainsAll)) return incompatible;
  return [
    ...incompatible,
    ...home.findings,
    ...home.isSound ? applyRules(STYLE_RULES, subject) : [],
  ];
}

function listIfUnconfirmed(claim: Claim, assessments: readonly Assessment[]): UnconfirmedClaim[] {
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

/**
 * The unconfirmed claims of a case that is for no supported dialect. A malformed `compatibility` is
 * an error instead.
 */
function doubtsWithoutDialect({ layout, value, claims }: CaseModel): UnconfirmedClaim[] {
  if (!claimedReleases(layout, value.compatibility)?.length) return [];
  const reason = "The case is for drafts 1 and 2 alone, which annotation-tests cannot evaluate.";
  return claims.map((claim) => ({ claim, dialects: [], reason, isVerifiedElsewhere: false }));
}

/** The results of the default rules, with the assessments if they got that far. */
function applyDefaultRules(whole: CaseModel): CheckedCase & { assessments?: Assessment[] } {
  let model = whole;
  let findings: NamedRuleFinding[] = [];
  for (const rule of CASE_RULES) {
    const found = applyRules([rule], model);
    if (found.length === 0) continue;
    findings = findings.concat(found);
    model = model.withClaims(claimsWithoutFinding(model.claims, errorsAmong(found)));
  }
  if (findings.some(({ rule }) => rule === retrievalUri.name)) return { findings, doubts: [] };
  if (model.claimed.length === 0) return { findings, doubts: doubtsWithoutDialect(model) };
  if (isTooLargeToEvaluate(model.index())) {
    const doubt = { dialects: [...model.claimed], reason: TOO_MANY_SUBSCHEMAS };
    const doubts = model.claims.map((claim) => ({ ...doubt, claim, isVerifiedElsewhere: false }));
    return { findings, doubts };
  }

  const assessments = assessAll(model);
  findings = findings.concat(mergeDialects(model, assessments));
  // This error is about every claim of the case.
  if (findings.some(({ rule }) => rule === wrongCompatibility.name)) {
    return { findings, doubts: [], assessments };
  }
  const doubts = claimsWithoutFinding(model.claims, errorsAmong(findings))
    .flatMap((claim) => listIfUnconfirmed(claim, assessments));
  return { findings, doubts, assessments };
}

/** The claims that an error kept from being confirmed, where the user has turned its rule off. */
function findHiddenDoubts(
  model: CaseModel,
  { findings, doubts, assessments = [] }: ReturnType<typeof applyDefaultRules>,
  levels: Levels | undefined,
): UnconfirmedClaim[] {
  const hidden = errorsAmong(findings).find(({ rule }) => levels?.get(rule) === "off");
  if (!hidden) return [];
  const doubted = new Set(doubts.map(({ claim }) => claim));
  const reason = `The case has a problem that --rule ${hidden.rule}=off hides.`;
  return claimsWithoutFinding(model.claims, applyLevels(errorsAmong(findings), levels)).flatMap(
    (claim) => {
      const confirming = assessments.filter(({ verified }) => verified.has(claim))
        .map(({ dialectCase }) => dialectCase.dialect);
      const dialects = model.claimed.filter((dialect) => !confirming.includes(dialect));
      const isVerifiedElsewhere = confirming.length > 0;
      const isConfirmed = isVerifiedElsewhere && dialects.length === 0;
      return isConfirmed || doubted.has(claim)
        ? []
        : [{ claim, dialects, reason, isVerifiedElsewhere }];
    },
  );
}

/** Applies the default rules, and the conventions that are on. */
export function checkCase(
  model: CaseModel,
  { levels, conventions }: RuleChoice = {},
  repository?: Repository,
): CheckedCase {
  const checked = applyDefaultRules(model);
  const { findings, assessments } = checked;
  const doubts = [...checked.doubts, ...findHiddenDoubts(model, checked, levels)];
  if (!assessments || !conventions) return { findings, doubts };
  const subject = { layout: model.layout, model, home: findBestDialect(assessments), repository };
  return { findings: [...findings, ...applyRules(conventions.case, subject)], doubts };
}
