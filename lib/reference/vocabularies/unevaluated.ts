// Applicators for the items and properties that are still unevaluated (2020-12 core, 11). Adjacent
// keywords evaluate them, and so do passing subschemas that apply to the same value.

import { listIndexes } from "../../json/json.ts";
import type { KeywordContext } from "../keyword.ts";
import { applyToItems } from "./applicator_arrays.ts";
import { applyToProperties } from "./applicator_objects.ts";

/** 11.2 */
export function unevaluatedItems(context: KeywordContext): boolean {
  const { instance, application: { evaluated } } = context;
  if (!Array.isArray(instance)) return true;
  return applyToItems(context, listIndexes(instance).filter((index) => !evaluated?.has(index)));
}

/** 11.3 */
export function unevaluatedProperties(context: KeywordContext): boolean {
  const { evaluated } = context.application;
  return applyToProperties(context, (name) => evaluated?.has(name) ? [] : context.subschemas);
}
