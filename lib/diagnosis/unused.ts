// Removes the parts of a sample that no reference leads to. Each function says if there were any.

import { withoutEmptyFragment } from "../format/dialects.ts";
import type { JsonObject } from "../json/json.ts";
import { keywordIn } from "../locations/keywords.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { keywordValue, type Subschema } from "../locations/subschema.ts";
import { groupBy } from "../system/group_by.ts";
import type { Sample } from "./sample.ts";

/** Deletes the external schemas that no reference or `$schema` leads to. */
export function removeUnusedExternals(
  { externalSchemas }: Pick<Sample, "externalSchemas">,
  { references, subschemas }: SchemaIndex,
): boolean {
  const reached = new Set([""]);
  for (const document of reached) {
    for (const { from, target } of references) {
      if (from.document === document && target) reached.add(target.document);
    }
    for (const { document: own, metaSchema } of subschemas) {
      if (own === document && metaSchema) reached.add(withoutEmptyFragment(metaSchema));
    }
  }
  const unused = Object.keys(externalSchemas).filter((uri) => !reached.has(uri));
  for (const uri of unused) delete externalSchemas[uri];
  return unused.length > 0;
}

/** Deletes the definitions that no reference leads to. One with a `$dynamicAnchor` stays. */
export function removeUnusedDefinitions({ references, subschemas }: SchemaIndex): boolean {
  const referencesFrom = groupBy(references, ({ from }) => from);
  const reached = new Set(subschemas.filter(({ parent }) => !parent));
  const definitions: [holder: Subschema, keyword: string, definition: Subschema][] = [];
  for (const place of reached) {
    if (place.parent) reached.add(place.parent);
    for (const { target } of referencesFrom.get(place) ?? []) {
      // A standard meta-schema is shared, and no part of the sample.
      if (target && reached.has(documentRoot(target))) reached.add(target);
    }
    for (const [keyword, children] of place.children) {
      const isContainer = keywordIn(place.dialect, keyword)?.role === "container";
      for (const child of children) {
        if (!isContainer || keywordValue(child, "$dynamicAnchor")) reached.add(child);
        else definitions.push([place, keyword, child]);
      }
    }
  }
  const unused = definitions.filter(([, , definition]) => !reached.has(definition));
  for (const [holder, keyword, { path }] of unused) {
    const schema = holder.schema as JsonObject;
    const siblings = holder.children.get(keyword)!;
    if (!siblings.some((sibling) => reached.has(sibling))) delete schema[keyword];
    else delete (schema[keyword] as JsonObject)[path.at(-1)!];
  }
  return unused.length > 0;
}

function documentRoot(place: Subschema): Subschema {
  return place.parent ? documentRoot(place.parent) : place;
}
