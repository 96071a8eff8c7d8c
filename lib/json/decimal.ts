/** `sign` × `digits` × 10 ^ `exponent`. The digits neither start nor end with a zero. */
export interface Decimal {
  sign: -1 | 0 | 1;
  digits: string;
  exponent: number;
}

/** Reads a JSON number exactly. Every way to write one number gives the same result. */
export function parseDecimal(spelling: string): Decimal {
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
