// A fast way to apply a standard meta-schema. Nearly all that it demands of a schema object is in
// its `properties`, which hold a rule for each keyword. So we look up the rules of the keywords that
// are present. Applying the whole meta-schema to every subschema would be most of a check's work.

import { groupBy } from "../system/group_by.ts";
import { describeType, isObject, type Json } from "../json/json.ts";
import { writtenKeys } from "../json/written.ts";
import { keywordIn } from "../locations/keywords.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { keywordValue, listKeywords, type Subschema } from "../locations/subschema.ts";
import type { EvaluateOptions } from "../reference/evaluate.ts";
import { type KeywordContext, type KeywordFunction, subschemaKey } from "../reference/keyword.ts";
import { inert } from "../reference/vocabularies/core.ts";

/** The subschemas under `properties` in a meta-schema, and in those that it includes. */
function rulesIn(index: SchemaIndex, part: Subschema): Subschema[] {
  const target = index.targetInScope(part, "$ref", []);
  const inner = [...part.children.get("allOf") ?? [], ...target ? [target] : []];
  const own = part.children.get("properties") ?? [];
  return [...own, ...inner.flatMap((other) => rulesIn(index, other))];
}

/** Keywords whose result depends only on the value's type. Formats are not asserted here. */
const TYPE_ONLY = new Set(["type", "format", "default", "description", "$comment", "deprecated"]);
const MAX_REMEMBERED = 100;

/** A function that applies a rule to a keyword's value. It skips values like ones that have passed. */
function cachePasses(
  rule: Subschema,
): (context: KeywordContext, name: string, value: Json) => boolean {
  const checksTypeOnly = rule.children.get("type")?.[0] === undefined &&
    listKeywords(rule).every((name) => TYPE_ONLY.has(name));
  const passed = new Set<Json>();
  return (context, name, value) => {
    // Numbers are never cached, since their spelling can decide whether they are integers.
    const isCacheable = typeof value === "string" || typeof value === "boolean";
    const key = checksTypeOnly && typeof value !== "number"
      ? describeType(value)
      : isCacheable
      ? value
      : null;
    if (passed.has(key)) return true;
    const valid = context.applyToChild(rule, name);
    if (valid && key !== null && passed.size < MAX_REMEMBERED) passed.add(key);
    return valid;
  };
}

/** A `replace` option under which a reference to the meta-schema applies only the rules needed. */
export function byKeywordRules(
  index: SchemaIndex,
  metaSchema: Subschema,
): EvaluateOptions["replace"] {
  const rules = new Map(
    [...groupBy(rulesIn(index, metaSchema), subschemaKey)].map((
      [name, all],
    ) => [name, all.map(cachePasses)]),
  );
  const dependent = Object.keys(keywordValue(metaSchema, "dependencies") ?? {});
  const isClosed = keywordValue(metaSchema, "unevaluatedProperties") === false;
  /** Drafts 3 and 4 tie some keywords to others, and v1 has rules for unknown keywords. */
  const needsWholeMetaSchema = (name: string): boolean =>
    dependent.includes(name) || (isClosed && !rules.has(name) && !name.startsWith("x-"));
  const applyRules: KeywordFunction = (context) => {
    const { instance } = context;
    if (!isObject(instance) || writtenKeys(instance).some(needsWholeMetaSchema)) {
      return context.applyInPlace(metaSchema);
    }
    let valid = true;
    for (const name of writtenKeys(instance)) {
      for (const rule of rules.get(name) ?? []) {
        valid = rule(context, name, instance[name]!) && valid;
      }
    }
    return valid;
  };
  return (name, subschema) => {
    // Only validity matters here, so the meta-schema's own annotations are not produced.
    if (keywordIn(subschema.dialect, name)?.role === "annotation") return inert;
    if (name === "$ref") {
      const target = index.targetInScope(subschema, name, [])!;
      return target === metaSchema ? applyRules : (context) => context.applyInPlace(target);
    }
    const recurses = name === "$recursiveRef" ||
      (name === "$dynamicRef" && keywordValue(subschema, name) !== "extension");
    return recurses ? applyRules : undefined;
  };
}
