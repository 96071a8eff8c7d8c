// Removes the parts of a sample that no reference leads to. Each function says if there were any.

import type { JsonObject } from "../json/json.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { keywordValue } from "../locations/subschema.ts";
import { definitionsKeyword } from "./references.ts";
import type { Sample } from "./sample.ts";

export function removeUnusedExternals(
  { externalSchemas }: Pick<Sample, "externalSchemas">,
  { references }: SchemaIndex,
): boolean {
  const reached = new Set([""]);
  for (const document of reached) {
    for (const { from, target } of references) {
      if (from.document === document && target) reached.add(target.document);
    }
  }
  const unused = Object.keys(externalSchemas).filter((uri) => !reached.has(uri));
  for (const uri of unused) delete externalSchemas[uri];
  return unused.length > 0;
}

export function removeUnusedDefinitions({ root, references, subschemas }: SchemaIndex): boolean {
  const keyword = definitionsKeyword(root.dialect);
  const reached = new Set([root]);
  for (const place of reached) {
    if (place.parent) reached.add(place.parent);
    for (const { from, target } of references) {
      if (from === place && target) reached.add(target);
    }
    for (const [name, children] of place.children) {
      for (const child of children) {
        if (name !== keyword || keywordValue(child, "$dynamicAnchor")) reached.add(child);
      }
    }
  }
  const unused = subschemas.filter((place) =>
    !reached.has(place) && place.parent && reached.has(place.parent)
  );
  for (const { parent, path } of unused) {
    const holder = parent!.schema as JsonObject;
    delete (holder[keyword] as JsonObject)[path.at(-1)!];
    if (Object.keys(holder[keyword]!).length === 0) delete holder[keyword];
  }
  return unused.length > 0;
}
