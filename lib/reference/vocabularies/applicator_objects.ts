// Applicators that apply subschemas to properties (2020-12 core, 10.3.2). From 2019-09 on, each
// annotates an object with the set of names that it matched, even if that is empty.

import { isObject, member } from "../../json/json.ts";
import { writtenKeys } from "../../json/written.ts";
import type { Subschema } from "../../locations/subschema.ts";
import { all, type KeywordContext, subschemaKey } from "../keyword.ts";
import { matches } from "../patterns.ts";

/** Applies to each property the subschemas that `subschemasFor` gives for its name. */
export function applyToProperties(
  context: KeywordContext,
  subschemasFor: (name: string) => readonly Subschema[],
): boolean {
  const { instance } = context;
  if (!isObject(instance)) return true;
  const names = writtenKeys(instance);
  context.evaluation.spend(names.length, context);
  const matched: string[] = [];
  const valid = all(names, (name) => {
    const subschemas = subschemasFor(name);
    if (subschemas.length > 0) matched.push(name);
    return all(subschemas, (subschema) => context.applyToChild(subschema, name));
  });
  context.markEvaluated(matched);
  if (context.release >= 2019) context.annotate(matched);
  return valid;
}

/** 10.3.2.1 */
export function properties(context: KeywordContext): boolean {
  const { evaluation, subschema, value } = context;
  return applyToProperties(context, (name) => {
    const listed = member(value, name) !== undefined &&
      evaluation.index.below(subschema, "properties", name);
    return listed ? [listed] : [];
  });
}

/** 10.3.2.2 */
export function patternProperties(context: KeywordContext): boolean {
  return applyToProperties(
    context,
    (name) =>
      context.subschemas.filter((subschema) => matches(subschemaKey(subschema), name, context)),
  );
}

/** 10.3.2.3 */
export function additionalProperties(context: KeywordContext): boolean {
  const listed = context.adjacent("properties");
  const patterns = Object.keys(context.adjacent("patternProperties") ?? {});
  const isCovered = (name: string): boolean =>
    member(listed, name) !== undefined ||
    patterns.some((pattern) => matches(pattern, name, context));
  return applyToProperties(context, (name) => isCovered(name) ? [] : context.subschemas);
}

/** 10.3.2.4 */
export function propertyNames(context: KeywordContext): boolean {
  const { instance, subschemas: [subschema] } = context;
  if (!subschema || !isObject(instance)) return true;
  return all(
    writtenKeys(instance),
    (name) => context.applyToChild(subschema, name, [{ name }, "name"]),
  );
}
