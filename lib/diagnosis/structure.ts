// The structure of a case: the applicators and references that it has.

import { keywordIn } from "../locations/keywords.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { listKeywords } from "../locations/subschema.ts";
import type { Discrepancy } from "./discrepancies.ts";

const structures = new WeakMap<SchemaIndex, Set<string>>();

/** The names of the applicator and reference keywords in a failure's schemas. */
export function listStructure({ sample: { index } }: Discrepancy): ReadonlySet<string> {
  if (structures.has(index)) return structures.get(index)!;
  const names = new Set(
    index.subschemas.flatMap((place) =>
      listKeywords(place).filter((name) =>
        /applicator|reference/.test(keywordIn(place.dialect, name)?.role ?? "")
      )
    ),
  );
  structures.set(index, names);
  return names;
}

/** Applicators and references that nearly every case has, so they do not tell bugs apart. */
const COMMON_KEYWORDS: readonly string[] = [
  "allOf",
  "extends",
  "properties",
  "items",
  "prefixItems",
  "$ref",
];

/** The applicator and reference keywords in a failure's schemas, without the common ones. */
export function listDistinctiveKeywords(discrepancy: Discrepancy): string[] {
  return [...listStructure(discrepancy)].filter((name) => !COMMON_KEYWORDS.includes(name));
}
