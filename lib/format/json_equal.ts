import { type Slot, slotValue, spellingOf } from "./written.ts";

/** A number's digits and exponent, the same for every way to write it. */
function exactDecimal(spelling: string): string {
  const [, sign, whole = "", fraction = "", exponent = "0"] =
    /^(-?)(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i.exec(spelling) ?? [];
  const digits = (whole + fraction).replace(/^0+/, "");
  let length = digits.length;
  while (digits[length - 1] === "0") length--;
  if (length === 0) return "0";
  const scale = Number(exponent) - fraction.length + digits.length - length;
  return `${sign}${digits.slice(0, length)}e${scale}`;
}

/** Whether the spelling says more than a double can hold. */
function exceedsDouble(spelling: string, value: number): boolean {
  if (!Number.isFinite(value)) return true;
  const exact = exactDecimal(spelling);
  const ways = [String(value), value.toPrecision(17), value.toPrecision(100)];
  return ways.every((way) => exactDecimal(way) !== exact);
}

/**
 * JSON equality. Numbers that a double cannot hold are compared digit by digit, except that one
 * side may be the other rounded to a double: RFC 8259 lets an implementation limit precision.
 */
export function slotsEqual(left: Slot, right: Slot): boolean {
  const a = slotValue(left);
  const b = slotValue(right);
  if (typeof a === "number" && a === b) {
    const [x, y] = [spellingOf(left), spellingOf(right)];
    return x === undefined || y === undefined || exactDecimal(x) === exactDecimal(y) ||
      !exceedsDouble(x, a) || !exceedsDouble(y, a);
  }
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return a === b;
  if (Array.isArray(a) !== Array.isArray(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && slotsEqual([a, key], [b, key]));
}

export function jsonEqual(a: unknown, b: unknown): boolean {
  return slotsEqual([{ a }, "a"], [{ b }, "b"]);
}
