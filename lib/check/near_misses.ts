// Unknown keywords that are probably standard ones misspelt.

import { distance } from "fastest-levenshtein";
import { findIntendedWord } from "../system/suggest.ts";
import { isStandardKeyword, KEYWORDS } from "../locations/keywords.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { listKeywords, type Subschema } from "../locations/subschema.ts";

const NAMES = KEYWORDS.map(({ name }) => name);

export interface NearMiss {
  subschema: Subschema;
  written: string;
  meant: string;
}

/**
 * The standard keyword of which `name` is probably a misspelling. A short name must have nearly the
 * same letters.
 */
export function intendedKeyword(name: string): string | undefined {
  if (isStandardKeyword(name) || name.startsWith("x-")) return undefined;
  const meant = findIntendedWord(name, NAMES);
  if (!meant) return undefined;
  const sorted = (word: string): string => [...word.toLowerCase()].sort().join("");
  const isClose = name.length > 6 ||
    (meant.length > 3 && distance(sorted(name), sorted(meant)) <= 1);
  return isClose ? meant : undefined;
}

/** The near misses in a case's schemas. */
export function nearMisses({ subschemas }: SchemaIndex): NearMiss[] {
  const found: NearMiss[] = [];
  for (const subschema of subschemas) {
    for (const written of listKeywords(subschema)) {
      const meant = intendedKeyword(written);
      if (meant) found.push({ subschema, written, meant });
    }
  }
  return found;
}
