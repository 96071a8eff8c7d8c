// Values that are equal though written differently, or different though a careless comparison
// takes them for equal.

import { copy, isObject, type Json } from "../../json/json.ts";
import { rememberSpelling } from "../../json/written.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import type { Random } from "../../diagnosis/random.ts";

/** Groups of values that some programming language compares as equal. */
export const CONFUSABLE: readonly (readonly Json[])[] = [
  [0, false, null, "", "0", [], {}],
  [1, true, "1", [1]],
  [0, false],
  [1, true],
  [true, "true"],
  [null, "null"],
];

/** The groups to which a value belongs, by its JSON text. */
const GROUPS_BY_TEXT = new Map(
  CONFUSABLE.flat().map((value) => [
    JSON.stringify(value),
    CONFUSABLE.filter((group) => group.includes(value)),
  ]),
);

/** A copy of a value that is equal to it, or that differs from it in one small way. */
export function lookalike(value: Json, random: Random): Json {
  if (typeof value !== "object" || value === null || Object.keys(value).length === 0) {
    const text = JSON.stringify(value);
    const groups = GROUPS_BY_TEXT.get(text);
    const others = groups ? random.pick(groups) : [text];
    return copy(random.chance(0.4) ? value : random.pick(others));
  }
  const entries = Object.entries(copy(value));
  const change = random.pick(["order", "order", "part", "part", "size"]);
  if (change === "order") entries.reverse();
  else if (change === "size") entries.pop();
  else {
    const entry = random.pick(entries);
    entry[1] = lookalike(entry[1], random);
  }
  return isObject(value) ? Object.fromEntries(entries) : entries.map(([, item]) => item);
}

const IS_COUNT = /^(min|max)[A-Z]/;

/** Perhaps writes the whole number at `holder[key]`, or those inside it, like `4.0` or `-0.0`. */
function respell(holder: object, key: string, random: Random): void {
  const value = (holder as Record<string, Json>)[key]!;
  if (!Number.isInteger(value)) return respellNumbersInside(value, random);
  if (random.chance(0.6)) return;
  const sign = value === 0 && !IS_COUNT.test(key) && random.chance(0.5) ? "-" : "";
  rememberSpelling(holder, key, sign + value + random.pick([".0", ".0", ".0", ".00", ".0e0"]));
}

/** Writes some of the whole numbers in an array or an object like `4.0`. */
export function respellNumbersInside(value: Json, random: Random): void {
  if (typeof value !== "object" || value === null) return;
  for (const key of Object.keys(value)) respell(value, key, random);
}

/**
 * Randomly writes whole numbers in a schema's keywords in another way, such as `4.0` for `4`. Counts
 * such as `minItems` are left alone up to draft 4, where they must have no fraction.
 */
export function respellKeywordNumbers({ subschemas }: SchemaIndex, random: Random): void {
  for (const { schema, dialect } of subschemas) {
    if (!isObject(schema)) continue;
    for (const keyword of Object.keys(schema)) {
      const isCount = IS_COUNT.test(keyword) && dialect.release >= 6;
      const isValue = /^(const|enum|multipleOf)$|imum$/.test(keyword);
      if (isCount || isValue) respell(schema, keyword, random);
    }
  }
}
