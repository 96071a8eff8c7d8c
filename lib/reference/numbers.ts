// Numbers are decimals of any precision (2020-12 core, 4.2.1), so they are read as written.

import { type Decimal, parseDecimal } from "../json/decimal.ts";
import { type Slot, slotValue, writtenNumber } from "../json/written.ts";
import type { EvaluationState } from "./keyword.ts";

/** The number in a slot, exactly as written unless the evaluation is to round numbers. */
export function decimalAt(slot: Slot, evaluation?: EvaluationState): Decimal {
  const double = Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, slotValue(slot) as number));
  const rounded = parseDecimal(String(double));
  const spelling = writtenNumber(slot);
  if (spelling === undefined) return rounded;
  const exact = parseDecimal(spelling);
  return compare(exact, rounded) !== 0 && evaluation?.readsOtherwise("precision") ? rounded : exact;
}

/** Negative, zero or positive, as `a` is less than, equal to or greater than `b`. */
export function compare(a: Decimal, b: Decimal): number {
  if (a.sign !== b.sign) return a.sign - b.sign;
  const magnitude = a.digits.length + a.exponent - (b.digits.length + b.exponent);
  return a.sign * (magnitude || Number(a.digits > b.digits) - Number(a.digits < b.digits));
}

export function isMultiple(a: Decimal, of: Decimal): boolean {
  if (a.sign === 0) return true;
  if (a.exponent < of.exponent) return false;
  // A power of ten adds only the factors 2 and 5. The divisor has fewer than four of each for every
  // digit, so a greater power cannot change the result.
  const shift = Math.min(a.exponent - of.exponent, 4 * of.digits.length);
  return BigInt(a.digits) * 10n ** BigInt(shift) % BigInt(of.digits) === 0n;
}
