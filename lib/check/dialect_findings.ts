import type { Dialect } from "../format/dialects.ts";
import type { CaseModel } from "./case_model.ts";
import { Reading } from "./reading.ts";
import { applyRules, type DialectRule, type Flagged, unaffected } from "./rule.ts";
import { duplicateIdentifier } from "./rules/duplicate_identifier.ts";
import { duplicatePlace } from "./rules/duplicate_place.ts";
import { invalidSchema } from "./rules/invalid_schema.ts";
import { keyIsEvaluationPath } from "./rules/key_is_evaluation_path.ts";
import { keyLacksKeyword } from "./rules/key_lacks_keyword.ts";
import { keyNamesKeyword } from "./rules/key_names_keyword.ts";
import { keyNotReached } from "./rules/key_not_reached.ts";
import { keyUnresolved } from "./rules/key_unresolved.ts";
import { keyWrongValue } from "./rules/key_wrong_value.ts";
import { referenceDisagrees } from "./rules/reference_disagrees.ts";
import { referenceLoop } from "./rules/reference_loop.ts";
import { unresolvedReference } from "./rules/unresolved_reference.ts";

const SCHEMA_RULES: readonly DialectRule[] = [
  invalidSchema,
  duplicateIdentifier,
  unresolvedReference,
  referenceLoop,
];

/** Most specific first: an assertion is set aside once a rule has found fault with it. */
const ASSERTION_RULES: readonly DialectRule[] = [
  keyNamesKeyword,
  keyIsEvaluationPath,
  keyUnresolved,
  duplicatePlace,
  keyLacksKeyword,
  keyWrongValue,
  keyNotReached,
  referenceDisagrees,
];

/** How a case fares in one dialect. */
export interface Assessment {
  reading: Reading;
  /** Whether the schemas are sound. If they are not, the assertions were not looked at. */
  isSound: boolean;
  findings: Flagged[];
}

export async function assess(model: CaseModel, dialect: Dialect): Promise<Assessment> {
  const reading = new Reading(model, dialect);
  for (const rule of SCHEMA_RULES) {
    const findings = await applyRules([rule], reading);
    if (findings.length > 0) return { reading, isSound: false, findings };
  }
  const findings: Flagged[] = [];
  for (const rule of ASSERTION_RULES) {
    const found = await applyRules([rule], reading);
    reading.assertions = unaffected(reading.assertions, found);
    findings.push(...found);
  }
  return { reading, isSound: true, findings };
}

export async function assessAll(
  model: CaseModel,
  dialects: readonly Dialect[] = model.claimed,
): Promise<Assessment[]> {
  const assessments: Assessment[] = [];
  for (const dialect of dialects) assessments.push(await assess(model, dialect));
  return assessments;
}
