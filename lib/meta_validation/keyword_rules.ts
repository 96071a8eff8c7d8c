// Of an object, a standard meta-schema demands only what its `properties` say of each keyword, and
// in drafts 3 and 4 a few `dependencies`. Applying all of it, with a part for each vocabulary, to
// each subschema of each case would be most of the work of a check. This goes straight to the rules.

import { groupBy } from "../system/group_by.ts";
import { describeType, isObject, type Json } from "../json/json.ts";
import { writtenKeys } from "../json/written.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { keywordsOf, keywordValue, type Subschema } from "../locations/subschema.ts";
import type { EvaluateOptions } from "../reference/evaluate.ts";
import { keyOf, type KeywordContext, type KeywordFunction } from "../reference/keyword.ts";

/** The subschemas under `properties` in a part of a meta-schema, and in the parts that it takes in. */
function rulesIn(index: SchemaIndex, part: Subschema): Subschema[] {
  const target = index.targetInScope(part, "$ref", []);
  const inner = [...part.children.get("allOf") ?? [], ...target ? [target] : []];
  const own = part.children.get("properties") ?? [];
  return [...own, ...inner.flatMap((other) => rulesIn(index, other))];
}

/** What leaves a rule blind to all but the type of a value. Formats are not asserted here. */
const TYPE_ALONE = new Set(["type", "format", "default", "description", "$comment", "deprecated"]);
const MAX_REMEMBERED = 100;

/** Applies a rule to a keyword, unless it has passed that type, or that very word, before. */
function remembering(
  rule: Subschema,
): (context: KeywordContext, name: string, value: Json) => boolean {
  const seesTypeAlone = rule.children.get("type")?.[0] === undefined &&
    keywordsOf(rule).every((name) => TYPE_ALONE.has(name));
  const passed = new Set<Json>();
  return (context, name, value) => {
    // Whether a number is an integer is a matter of its spelling.
    const isWord = typeof value === "string" || typeof value === "boolean";
    const key = seesTypeAlone && typeof value !== "number"
      ? describeType(value)
      : isWord
      ? value
      : null;
    if (passed.has(key)) return true;
    const valid = context.applyToChild(rule, name);
    if (valid && key !== null && passed.size < MAX_REMEMBERED) passed.add(key);
    return valid;
  };
}

/** Has each reference to a standard meta-schema apply to a schema just the rules for its keywords. */
export function byKeywordRules(
  index: SchemaIndex,
  metaSchema: Subschema,
): EvaluateOptions["replace"] {
  const rules = new Map(
    [...groupBy(rulesIn(index, metaSchema), keyOf)].map((
      [name, all],
    ) => [name, all.map(remembering)]),
  );
  const dependent = Object.keys(keywordValue(metaSchema, "dependencies") ?? {});
  const applyRules: KeywordFunction = (context) => {
    const { instance } = context;
    if (!isObject(instance) || dependent.some((name) => Object.hasOwn(instance, name))) {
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
    const recurses = name === "$ref"
      ? index.targetInScope(subschema, name, []) === metaSchema
      : name === "$dynamicRef" || name === "$recursiveRef";
    return recurses ? applyRules : undefined;
  };
}
