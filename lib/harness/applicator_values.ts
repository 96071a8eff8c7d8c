import type { Dialect } from "../format/dialects.ts";
import type { Json } from "../json/json.ts";
import { jsonEqual } from "../json/json_equal.ts";
import { keywordIn, tupleKeyword } from "../locations/keywords.ts";

/**
 * Normalises the annotation of an applicator. The specification allows several values for the same
 * result, such as names in any order, or `true` for "every item". Other keywords' values are
 * returned as they are.
 */
export function normalApplicatorValue(
  value: Json,
  keyword: string,
  dialect: Dialect,
  instance: Json | undefined,
): Json {
  if (keywordIn(dialect, keyword)?.appliesTo === "properties") {
    const isNameSet = Array.isArray(value) && value.every((name) => typeof name === "string");
    return isNameSet ? [...new Set(value)].sort() : value;
  }
  if (!Array.isArray(instance)) return value;
  if (keyword === "contains") return jsonEqual(value, [...instance.keys()]) ? true : value;
  const givesIndex = keyword === tupleKeyword(dialect);
  return givesIndex && instance.length > 0 && value === instance.length - 1 ? true : value;
}
