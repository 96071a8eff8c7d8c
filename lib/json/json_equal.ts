import { parseDecimal } from "./decimal.ts";
import { type Slot, writtenNumber } from "./written.ts";

/** A number's digits and exponent, the same for every way to write it. */
function exactDecimal(spelling: string): string {
  if (spelling.endsWith("Infinity")) return spelling;
  const { sign, digits, exponent } = parseDecimal(spelling);
  return sign === 0 ? "0" : `${sign < 0 ? "-" : ""}${digits}e${exponent}`;
}

/** Whether the spelling is that of the double `value`, to however many digits. */
function spellsDouble(spelling: string, value: number): boolean {
  if (!Number.isFinite(value)) return false;
  const exact = exactDecimal(spelling);
  const digits = Math.min(exact.replace(/^-|e.*/g, "").length, 100);
  return [String(value), value.toPrecision(digits)].some((way) => exactDecimal(way) === exact);
}

/** Compares two numbers that are the same double. A spelling is absent where it is JavaScript's. */
type SameNumber = (value: number, left: string | undefined, right: string | undefined) => boolean;

const exactly: SameNumber = (value, left, right) =>
  left === right || exactDecimal(left ?? String(value)) === exactDecimal(right ?? String(value));

const orRounded: SameNumber = (value, left, right) =>
  right === undefined || exactly(value, left, right) || spellsDouble(right, value);

const whereSpelt: SameNumber = (value, left, right) =>
  left === undefined || right === undefined || exactly(value, left, right);

/** Compares `holder[key]` on two sides. It allocates no slots, since it runs on every instance. */
function equal(
  left: object,
  leftKey: string,
  right: object,
  rightKey: string,
  sameNumber: SameNumber,
): boolean {
  const a = (left as Record<string, unknown>)[leftKey];
  const b = (right as Record<string, unknown>)[rightKey];
  if (typeof a === "number" && a === b) {
    return sameNumber(a, writtenNumber([left, leftKey]), writtenNumber([right, rightKey]));
  }
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return a === b;
  if (Array.isArray(a) !== Array.isArray(b)) return false;
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length) return false;
  for (const key of keys) {
    if (!Object.hasOwn(b, key) || !equal(a, key, b, key, sameNumber)) return false;
  }
  return true;
}

/** JSON equality, with numbers compared digit by digit. */
export function slotsEqual(left: Slot, right: Slot): boolean {
  return equal(...left, ...right, exactly);
}

/**
 * JSON equality, except that a number in `reported` may be the one in `original` rounded to a
 * double: RFC 8259 lets an implementation limit precision.
 */
export function equalOrRounded(original: Slot, reported: Slot): boolean {
  return equal(...original, ...reported, orRounded);
}

/** JSON equality of two values, either of which may be a copy that has lost its spellings. */
export function jsonEqual(a: unknown, b: unknown): boolean {
  const pair = { a, b };
  return equal(pair, "a", pair, "b", whereSpelt);
}
