// Applicators that apply subschemas to items (2020-12 core, 10.3.1). Their own annotations exist
// from 2019-09 on.

import { listIndexes } from "../../json/json.ts";
import { all, type KeywordContext, subschemaKey } from "../keyword.ts";

function itemIndexes({ instance }: KeywordContext): string[] {
  return Array.isArray(instance) ? listIndexes(instance) : [];
}

/** Applies the keyword's subschema to these items, and annotates with `true` if there are any. */
export function applyToItems(context: KeywordContext, indexes: readonly string[]): boolean {
  const [subschema] = context.subschemas;
  if (!subschema) return true;
  context.markEvaluated(indexes);
  if (indexes.length > 0 && context.release >= 2019) context.annotate(true);
  return all(indexes, (index) => context.applyToChild(subschema, index));
}

/** The annotation `true` means that every item was covered, which one may also say of `[]`. */
function annotateEmptyArray(context: KeywordContext): void {
  const { instance, release, evaluation } = context;
  const isEmpty = Array.isArray(instance) && instance.length === 0;
  if (isEmpty && release >= 2019 && evaluation.readsOtherwise("empty-array")) {
    context.annotate(true);
  }
}

/** 10.3.1.1: the annotation is the largest index to which a subschema was applied. */
export function prefixItems(context: KeywordContext): boolean {
  const { instance } = context;
  if (!Array.isArray(instance)) return true;
  const subschemas = context.subschemas.slice(0, instance.length);
  context.markEvaluated(subschemas.map(subschemaKey));
  if (subschemas.length > 0 && context.release >= 2019) context.annotate(subschemas.length - 1);
  annotateEmptyArray(context);
  return all(subschemas, (subschema) => context.applyToChild(subschema, subschemaKey(subschema)));
}

/** 10.3.1.2 */
export function items(context: KeywordContext): boolean {
  const tuple = context.adjacent("prefixItems");
  return applyToItems(context, itemIndexes(context).slice(Array.isArray(tuple) ? tuple.length : 0));
}

/** `items` before 2020-12 (2019-09 core, 9.3.1.1): one schema for all, or one for each position. */
export function itemsOrTuple(context: KeywordContext): boolean {
  if (Array.isArray(context.value)) return prefixItems(context);
  annotateEmptyArray(context);
  return applyToItems(context, itemIndexes(context));
}

/** 2019-09 core, 9.3.1.2: it is ignored unless `items` is a tuple. */
export function additionalItems(context: KeywordContext): boolean {
  const tuple = context.adjacent("items");
  return !Array.isArray(tuple) || applyToItems(context, itemIndexes(context).slice(tuple.length));
}

/** 10.3.1.3, with `minContains` and `maxContains`. It evaluates and annotates from 2020-12 on. */
export function contains(context: KeywordContext): boolean {
  const [subschema] = context.subschemas;
  if (!subschema || !Array.isArray(context.instance)) return true;
  const matching = itemIndexes(context).filter((index) => context.applyToChild(subschema, index));
  if (context.release >= 2020) {
    context.markEvaluated(matching);
    context.annotate(matching.map(Number));
  }
  const [min, max] = [context.adjacent("minContains"), context.adjacent("maxContains")];
  return matching.length >= (typeof min === "number" ? min : 1) &&
    matching.length <= (typeof max === "number" ? max : Infinity);
}
