// Unknown keywords that are probably standard ones misspelt.

import { distance } from "fastest-levenshtein";
import { misspelt } from "../format/suggest.ts";
import { isStandardKeyword, KEYWORDS } from "../locations/keywords.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { canonicalKey, keywordsOf } from "../locations/subschema.ts";
import { quote } from "../format/text.ts";

const NAMES = KEYWORDS.map(({ name }) => name);

/** The standard keyword that `name` is a slip for. A short word must keep most of its letters. */
export function intendedKeyword(name: string): string | undefined {
  if (isStandardKeyword(name) || name.startsWith("x-")) return undefined;
  const meant = misspelt(name, NAMES);
  if (!meant) return undefined;
  const sorted = (word: string): string => [...word.toLowerCase()].sort().join("");
  const isClose = name.length > 6 ||
    (meant.length > 3 && distance(sorted(name), sorted(meant)) <= 1);
  return isClose ? meant : undefined;
}

/** A sentence for each near miss in a case's schemas. */
export function nearMisses(index: SchemaIndex): string[] {
  return index.subschemas.flatMap((subschema) =>
    keywordsOf(subschema).flatMap((name) => {
      const meant = intendedKeyword(name);
      return meant
        ? `${quote(name)} at ${
          canonicalKey(subschema)
        } is not a keyword, and gets no assertion. Did you mean "${meant}"?`
        : [];
    })
  );
}
