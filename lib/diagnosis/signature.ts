// A signature says which failures a bug causes. It has the fields of a known-failures entry.

import type { FailureKind } from "../harness/failure_kind.ts";
import { textMatcher } from "../harness/patterns.ts";
import type { Symptom } from "./symptoms.ts";
import { meetsAll, parseCondition } from "./traits.ts";

export interface Signature {
  /** One kind of failure, or both "accepts" and "rejects". */
  fails: FailureKind[];
  /** The annotation keywords that fail, where others pass. */
  keyword?: string[];
  /** Conditions that must all hold, such as "under anyOf" and "value null|false". */
  when: string[];
  /** The dialects that fail, where another passes. */
  dialect?: string[];
  /** An error's message, with `*` for what differs from case to case. */
  message?: string;
}

/** A text that equal signatures share. Dialects are left out, since each case tries only some. */
export function signatureKey({ fails, keyword, when, message }: Signature): string {
  return JSON.stringify([fails, keyword, when.toSorted(), message]);
}

/** Whether a failure has the signature's kind, keyword, dialect and message, and meets `when`. */
export function matchesSignature(
  { fails, keyword, when, dialect, message }: Signature,
  symptom: Symptom,
): boolean {
  return fails.includes(symptom.fails) &&
    (keyword?.includes(symptom.keyword!) ?? true) &&
    (dialect?.includes(symptom.dialect.name) ?? true) &&
    (message === undefined || textMatcher(message)(symptom.message!)) &&
    meetsAll(when.map(parseCondition), symptom.traits);
}
