// Applies the rules that depend on the dialect.

import { LARGE_TEXT, trimHeap } from "../system/memory.ts";
import type { Dialect } from "../format/dialects.ts";
import type { Assessment } from "./assessed_case.ts";
import type { CaseModel } from "./case_model.ts";
import type { Claim } from "./claims.ts";
import { DialectCase } from "./dialect_case.ts";
import { resolveExpectedKeys } from "./expected_keys.ts";
import { whyUnverifiable } from "./unverifiable.ts";
import { applyUntilFound, type NamedRuleFinding } from "./rule.ts";
import { CLAIM_RULES, KEY_RULES, SCHEMA_RULES, VERIFIED_KEY_RULES } from "./rules.ts";
import { type Verification, verify } from "./verify.ts";

export type { Assessment };

function checkClaim(
  dialectCase: DialectCase,
  claim: Claim,
  verification: Verification,
): NamedRuleFinding[] {
  const { layout } = dialectCase;
  const isVerified = verification.status === "verified";
  if (claim.assertion) {
    const subject = {
      layout,
      dialectCase,
      claim,
      verification,
      keys: resolveExpectedKeys(dialectCase, claim),
    };
    const findings = applyUntilFound(isVerified ? VERIFIED_KEY_RULES : KEY_RULES, subject);
    if (findings.length > 0) return findings;
  }
  return isVerified
    ? []
    : applyUntilFound(CLAIM_RULES, { layout, dialectCase, claim, verification });
}

export function assess(model: CaseModel, dialect: Dialect): Assessment {
  const dialectCase = new DialectCase(model, dialect);
  const isLarge = model.source.text.length > LARGE_TEXT ||
    dialectCase.index.subschemas.length > 10_000;
  if (isLarge) trimHeap(128);
  const [verified, doubts] = [new Set<Claim>(), new Map<Claim, string>()];
  const reason = whyUnverifiable(dialectCase);
  if (reason) {
    for (const claim of model.claims) doubts.set(claim, reason);
    return { dialectCase, isSound: true, findings: [], verified, doubts };
  }
  const faults = applyUntilFound(SCHEMA_RULES, dialectCase);
  if (faults.length > 0) return { dialectCase, isSound: false, findings: faults, verified, doubts };

  // An invalid instance makes all its assertions wrong, but it is reported only once.
  const findings = new Map<string, NamedRuleFinding>();
  for (const claim of model.claims) {
    const verification = verify(dialectCase, claim);
    const found = checkClaim(dialectCase, claim, verification);
    for (const finding of found) {
      const place = JSON.stringify(finding.path);
      if (!findings.has(place)) findings.set(place, finding);
    }
    if (found.length > 0) continue;
    if (verification.status === "unverified") doubts.set(claim, verification.reason);
    if (verification.status !== "verified") continue;
    verified.add(claim);
    if (verification.doubt) doubts.set(claim, verification.doubt);
  }
  return { dialectCase, isSound: true, findings: [...findings.values()], verified, doubts };
}

export function assessAll(
  model: CaseModel,
  dialects: readonly Dialect[] = model.claimed,
): Assessment[] {
  return dialects.map((dialect) => assess(model, dialect));
}
