// The keywords that work otherwise in draft 3 than in any later release.

import { isObject, isString } from "../../json/json.ts";
import { keywordValue, type Subschema } from "../../locations/subschema.ts";
import { keyOf, type KeywordContext } from "../keyword.ts";
import { countPassing } from "./applicator_in_place.ts";
import { properties as applyProperties } from "./applicator_objects.ts";
import { hasType } from "./validation.ts";

const TYPES = ["string", "number", "integer", "boolean", "object", "array", "null"];

/** 5.1: a union of names and schemas. `any`, like a name that is not defined, admits every value. */
export function type(context: KeywordContext): boolean {
  const names = [context.value].flat().filter(isString);
  return countPassing(context) > 0 ||
    names.some((name) => !TYPES.includes(name) || hasType(context, name));
}

/** 5.25 */
export function disallow(context: KeywordContext): boolean {
  const names = [context.value].flat();
  return countPassing(context) === 0 &&
    !names.some((name) => name === "any" || hasType(context, name));
}

/** 5.2, with `required` (5.7), which a property's own schema or the one that it refers to sets. */
export function properties(context: KeywordContext): boolean {
  const { instance, evaluation: { index } } = context;
  const isMissing = (subschema: Subschema): boolean => {
    if (!isObject(instance) || Object.hasOwn(instance, keyOf(subschema))) return false;
    const chain = new Set([subschema]);
    for (const link of chain) chain.add(index.targetInScope(link, "$ref", []) ?? link);
    return keywordValue([...chain].at(-1)!, "required") === true;
  };
  return applyProperties(context) && !context.subschemas.some(isMissing);
}
