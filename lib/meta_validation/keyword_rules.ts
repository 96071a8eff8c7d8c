// A fast way to apply a standard meta-schema. Nearly all that it demands of a schema object is in
// its `properties`, which hold a rule for each keyword. So we look up the rules of the keywords that
// are present. Applying the whole meta-schema to every subschema would be most of a check's work.

import { groupBy } from "../system/group_by.ts";
import { isObject } from "../json/json.ts";
import { writtenKeys } from "../json/written.ts";
import { keywordIn } from "../locations/keywords.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { keywordValue, type Subschema } from "../locations/subschema.ts";
import { evaluate, type EvaluateOptions } from "../reference/evaluate.ts";
import { type KeywordFunction, subschemaKey } from "../reference/keyword.ts";
import { inert } from "../reference/vocabularies/core.ts";
import { KnownPasses, type RuleTests } from "./known_passes.ts";

/** The subschemas under `properties` in a meta-schema, and in those that it includes. */
function rulesIn(index: SchemaIndex, part: Subschema): Subschema[] {
  const target = index.targetInScope(part, "$ref", []);
  const inner = [...part.children.get("allOf") ?? [], ...target ? [target] : []];
  const own = part.children.get("properties") ?? [];
  return [...own, ...inner.flatMap((other) => rulesIn(index, other))];
}

/** A `replace` option under which a reference to the meta-schema applies only the rules needed. */
export function byKeywordRules(
  index: SchemaIndex,
  metaSchema: Subschema,
): EvaluateOptions["replace"] {
  const tests: RuleTests = {
    isKnownToPass(schema) {
      if (!isObject(schema)) return typeof schema === "boolean" && metaSchema.dialect.release >= 6;
      return Object.keys(schema).every((name) =>
        !needsWholeMetaSchema(name) &&
        (rules.get(name)?.every((known) => known.has(schema)) ?? true)
      );
    },
    passes: (from, value) =>
      evaluate(index, [{ value }, "value"], { from, replace, assertFormats: false }).valid,
  };
  const rules = groupBy(
    rulesIn(index, metaSchema).map((rule) => new KnownPasses(index, rule, tests)),
    ({ rule }) => subschemaKey(rule),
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
      for (const known of rules.get(name) ?? []) {
        if (known.has(instance)) continue;
        if (context.applyToChild(known.rule, name)) known.add(instance);
        else valid = false;
      }
    }
    return valid;
  };
  const replace: EvaluateOptions["replace"] = (name, subschema) => {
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
  return replace;
}
