import { isObject, type Json, member, valueAt } from "../format/json.ts";
import type { Assertion } from "../format/types.generated.ts";
import { keywordIn, tupleKeyword } from "../locations/keywords.ts";
import { splitPointer } from "../locations/pointer.ts";
import type { Subschema } from "../locations/subschema.ts";

/** What an applicator's annotation must be instead, if `value` cannot be it on this instance. */
export function demandOnResult(
  { dialect, schema }: Subschema,
  instance: Json,
  { location, keyword }: Assertion,
  value: Json,
): string | undefined {
  const here = valueAt(instance, splitPointer(location));
  if (keywordIn(dialect, keyword)!.appliesTo === "properties") {
    const isName = (name: Json): boolean =>
      typeof name === "string" && isObject(here) && member(here, name) !== undefined &&
      (keyword !== "properties" || member(member(schema, keyword), name) !== undefined);
    return Array.isArray(value) && value.every(isName)
      ? undefined
      : "an array of the property names that it applied to";
  }
  const isIndex = (index: Json): boolean =>
    typeof index === "number" && Array.isArray(here) && member(here, index) !== undefined;
  if (value === true) return undefined;
  if (keyword === "contains") {
    return Array.isArray(value) && value.every(isIndex)
      ? undefined
      : "an array of the indexes that match, or true";
  }
  if (keyword !== tupleKeyword(dialect)) return "true";
  return isIndex(value) ? undefined : "the largest index that it applied to, or true";
}
