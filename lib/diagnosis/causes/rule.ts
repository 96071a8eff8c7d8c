import type { Dialect } from "../../format/dialects.ts";
import type { FailureKind } from "../../harness/failure_kind.ts";
import { type Condition, meetsAll } from "../traits.ts";
import { textMatcher } from "../../harness/patterns.ts";
import type { Finding } from "./finding.ts";
import type { Symptom } from "../symptoms.ts";

/** What the failures of a cause have in common. */
export interface Rule {
  fails: FailureKind;
  /** An error's message, with `*` for its particulars. */
  message?: string;
  /** Empty where nothing but the way of failing, or the case, sets them apart. */
  traits: readonly Condition[];
  /** Set where the same traits pass in other dialects. */
  dialects?: readonly Dialect[];
}

/** Findings that one rule describes. */
export interface Group {
  rule: Rule;
  findings: Finding[];
  /** Set where the rule names keywords, and no result has them. */
  isNeverReported?: boolean;
  /**
   * How often what has the rule's traits fails. It has none where the failures are "unexplained".
   */
  holds: "always" | "mostly" | "often" | "sometimes" | "unexplained";
}

export function fitsRule({ fails, message, traits, dialects }: Rule, symptom: Symptom): boolean {
  return fails === symptom.fails && meetsAll(traits, symptom.traits) &&
    (message === undefined || textMatcher(message)(symptom.message!)) &&
    (dialects?.includes(symptom.dialect) ?? true);
}
