import { listIndexes } from "../json/json.ts";
import { type Slot, slotValue } from "../json/written.ts";
import type { KeywordContext } from "./keyword.ts";
import { decimalAt } from "./numbers.ts";

/**
 * A text that two values share exactly when they are equal (2020-12 core, 4.2.2). With a `context`,
 * the work counts towards the limit of its evaluation, and its reading of numbers applies.
 */
export function canonicalForm(slot: Slot, context?: KeywordContext): string {
  const value = slotValue(slot);
  context?.evaluation.spend(20 + (typeof value === "string" ? value.length : 0), context);
  if (typeof value === "number") {
    const { sign, digits, exponent } = decimalAt(slot, context?.evaluation);
    return `${sign}*${digits}e${exponent}`;
  }
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const formAt = (key: string): string => canonicalForm([value, key], context);
  if (Array.isArray(value)) return `[${listIndexes(value).map(formAt)}]`;
  return `{${Object.keys(value).sort().map((key) => JSON.stringify(key) + formAt(key))}}`;
}
