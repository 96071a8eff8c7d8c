/** `sign` × `digits` × 10 ^ `exponent`. The digits neither start nor end with a zero. */
export interface Decimal {
  sign: -1 | 0 | 1;
  digits: string;
  exponent: number;
}

/** A positive integer that is written with just its digits, as most numbers are. */
const IS_PLAIN = /^[1-9](?:\d*[1-9])?$/;

/** Reads a JSON number exactly. Every way to write one number gives the same result. */
export function parseDecimal(spelling: string): Decimal {
  if (IS_PLAIN.test(spelling)) return { sign: 1, digits: spelling, exponent: 0 };
  const [, minus, whole, fraction = "", exponent = "0"] = /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i
    .exec(spelling)!;
  const padded = (whole + fraction).replace(/^0+/, "");
  let length = padded.length;
  while (padded[length - 1] === "0") length--;
  if (length === 0) return { sign: 0, digits: "", exponent: 0 };
  return {
    sign: minus ? -1 : 1,
    digits: padded.slice(0, length),
    exponent: Number(exponent) - fraction.length + padded.length - length,
  };
}
