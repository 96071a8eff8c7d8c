// Applicators that apply subschemas to the same value (2020-12 core, 10.2). None stops early, since
// every subschema that passes may annotate (7.7).

import { isObject } from "../../json/json.ts";
import { all, type KeywordContext, subschemaKey } from "../keyword.ts";
import { dependentRequired } from "./validation.ts";

/** How many of the keyword's subschemas the value passes. */
export function countPassing(context: KeywordContext): number {
  return context.subschemas.filter((subschema) => context.applyInPlace(subschema)).length;
}

/** 10.2.1.1, and `extends` (draft 3, 5.26) */
export function allOf(context: KeywordContext): boolean {
  return countPassing(context) === context.subschemas.length;
}

/** 10.2.1.2 */
export function anyOf(context: KeywordContext): boolean {
  return countPassing(context) > 0;
}

/** 10.2.1.3 */
export function oneOf(context: KeywordContext): boolean {
  return countPassing(context) === 1;
}

/** 10.2.1.4 */
export function not(context: KeywordContext): boolean {
  return countPassing(context) === 0;
}

/** 10.2.2.1: it chooses between `then` and `else`, and never fails itself. */
export function ifKeyword(context: KeywordContext): boolean {
  countPassing(context);
  return true;
}

/** 10.2.2.2 and 10.2.2.3 */
export function thenOrElse(context: KeywordContext): boolean {
  const condition = context.application.children.find(({ keyword }) => keyword === "if");
  const isChosen = condition?.valid === (context.name === "then");
  return !isChosen || allOf(context);
}

/** 10.2.2.4 */
export function dependentSchemas(context: KeywordContext): boolean {
  const { instance } = context;
  if (!isObject(instance)) return true;
  const present = context.subschemas.filter((subschema) =>
    Object.hasOwn(instance, subschemaKey(subschema))
  );
  return all(present, (subschema) => context.applyInPlace(subschema));
}

/** Draft 7 validation, 6.5.7: each member is a schema or a list of names. */
export function dependencies(context: KeywordContext): boolean {
  return all([dependentSchemas, dependentRequired], (keyword) => keyword(context));
}
