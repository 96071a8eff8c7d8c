// The keywords that work differently in draft 3 than in later releases.

import { isObject, isString } from "../../json/json.ts";
import { keywordValue, type Subschema } from "../../locations/subschema.ts";
import { type KeywordContext, subschemaKey } from "../keyword.ts";
import type { Application } from "../trace.ts";
import { countPassing } from "./applicator_in_place.ts";
import { properties as applyProperties } from "./applicator_objects.ts";
import { hasType, typeName } from "./validation.ts";

const TYPES = ["any", "string", "number", "integer", "boolean", "object", "array", "null"];

/** Whether the value has one of the types that the keyword names. `custom` answers for other names. */
function hasNamedType(context: KeywordContext, custom: boolean): boolean {
  const names = [context.value].flat().filter(isString);
  if (names.some((name) => name === "any" || hasType(context, name))) return true;
  if (names.every((name) => TYPES.includes(name))) return false;
  context.evaluation.note("draft3-custom-type");
  return custom;
}

/** 5.1: a union of type names and schemas. A name that is not defined admits every value. */
export function type(context: KeywordContext): boolean {
  return countPassing(context) > 0 || hasNamedType(context, true);
}

/** Whether a schema in `type` stands after an entry that the value matches. It may be skipped. */
export function followsMatchInUnion(application: Application): boolean {
  const { keyword, parent, subschema, instance } = application;
  if (keyword !== "type") return false;
  const union = keywordValue(parent!.subschema, "type");
  if (!Array.isArray(union)) return false;
  const firstPassing = parent!.children.find((child) => child.keyword === "type" && child.valid);
  const names = ["any", typeName(instance), Number.isInteger(instance) && "integer"];
  return firstPassing !== application ||
    union.slice(0, Number(subschemaKey(subschema))).some((name) =>
      isString(name) && names.includes(name)
    );
}

/** 5.25 */
export function disallow(context: KeywordContext): boolean {
  return countPassing(context) === 0 && !hasNamedType(context, false);
}

/** 5.2, with `required` (5.7), which a property's own schema or the one that it refers to sets. */
export function properties(context: KeywordContext): boolean {
  const { instance, evaluation: { index } } = context;
  const isMissing = (subschema: Subschema): boolean => {
    if (!isObject(instance) || Object.hasOwn(instance, subschemaKey(subschema))) return false;
    const chain = new Set([subschema]);
    for (const link of chain) chain.add(index.targetInScope(link, "$ref", []) ?? link);
    return keywordValue([...chain].at(-1)!, "required") === true;
  };
  return applyProperties(context) && !context.subschemas.some(isMissing);
}
