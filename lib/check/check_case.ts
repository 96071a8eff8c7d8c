import type { CaseModel } from "./case_model.ts";
import { assessAll } from "./dialect_findings.ts";
import { homeOf } from "./dialect_fit.ts";
import { applyRules, type CaseRule, type DialectRule, type Flagged, unaffected } from "./rule.ts";
import { compatibilityEmpty } from "./rules/compatibility_empty.ts";
import { compatibilitySyntax } from "./rules/compatibility_syntax.ts";
import { contradiction } from "./rules/contradiction.ts";
import { locationAbsent } from "./rules/location_absent.ts";
import { locationSyntax } from "./rules/location_syntax.ts";
import { misspeltKeyword } from "./rules/misspelt_keyword.ts";
import { needlessId } from "./rules/needless_id.ts";
import { needlessSchema } from "./rules/needless_schema.ts";
import { nonCanonicalKey } from "./rules/non_canonical_key.ts";
import { redundantConstraint } from "./rules/redundant_constraint.ts";
import { repeatedAssertion } from "./rules/repeated_assertion.ts";
import { retrievalUri } from "./rules/retrieval_uri.ts";
import { sortOrder } from "./rules/sort_order.ts";
import { unusedExternal } from "./rules/unused_external.ts";
import { wrongCompatibility } from "./rules/wrong_compatibility.ts";

/** In this order, since an assertion with an error is set aside for the rules that follow. */
const CASE_RULES: readonly CaseRule[] = [
  compatibilitySyntax,
  compatibilityEmpty,
  redundantConstraint,
  retrievalUri,
  locationSyntax,
  locationAbsent,
  contradiction,
  repeatedAssertion,
  misspeltKeyword,
];

/** These need the case to be understood, so they see it as its own dialect does. */
const STYLE_RULES: readonly DialectRule[] = [
  sortOrder,
  nonCanonicalKey,
  needlessSchema,
  needlessId,
  unusedExternal,
];

export interface CheckedCase {
  findings: Flagged[];
  /** For each assertion, the share of the claimed dialects in which the reference confirms it. */
  confirmation: ("all" | "some" | "none")[];
}

export async function checkCase(model: CaseModel): Promise<CheckedCase> {
  const all = model.assertions;
  const findings: Flagged[] = [];
  for (const rule of CASE_RULES) {
    const found = await applyRules([rule], model);
    findings.push(...found);
    if (rule.severity === "warning") continue;
    model.assertions = unaffected(model.assertions, found);
  }

  const hasDocuments = !findings.some(({ rule }) => rule === retrievalUri.name);
  const assessments = hasDocuments ? await assessAll(model) : [];
  if (assessments.length > 0) {
    const home = homeOf(assessments);
    const misfit = await applyRules([wrongCompatibility], { home, assessments });
    findings.push(...misfit);
    if (!misfit.some(({ explainsAll }) => explainsAll)) {
      findings.push(
        ...home.findings,
        ...home.isSound ? await applyRules(STYLE_RULES, home.reading) : [],
      );
    }
  }
  const confirmation = all.map((located) => {
    const confirming = assessments.filter(({ reading }) => reading.confirmed.has(located)).length;
    return confirming === 0 ? "none" : confirming < assessments.length ? "some" : "all";
  });
  return { findings, confirmation };
}
