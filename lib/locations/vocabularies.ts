// The URIs of the standard vocabularies. Only 2019-09 and 2020-12 have `$vocabulary`.

import { type Dialect, DIALECTS } from "../format/dialects.ts";
import { isObject, type Json, member } from "../json/json.ts";
import type { Vocabulary } from "./keywords.ts";

/** What the URI of a standard vocabulary stands for. */
export interface StandardVocabulary {
  dialect: Dialect;
  /** The last segment of the URI. */
  name: string;
  /** Its keywords, by their `vocabulary` in the table of keywords. */
  covers: readonly Vocabulary[];
}

function vocabularies(
  release: number,
  own: Record<string, Vocabulary[]>,
): [string, StandardVocabulary][] {
  const dialect = DIALECTS.find((candidate) => candidate.release === release)!;
  const all: Record<string, Vocabulary[]> = {
    "core": ["core"],
    "validation": ["validation"],
    "meta-data": ["meta-data"],
    "content": ["content"],
    ...own,
  };
  return Object.entries(all).map((
    [name, covers],
  ) => [dialect.uri.replace(/schema$/, `vocab/${name}`), { dialect, name, covers }]);
}

/** The standard vocabularies by URI. A URI that differs in any way names an unknown vocabulary. */
export const STANDARD_VOCABULARIES: ReadonlyMap<string, StandardVocabulary> = new Map([
  ...vocabularies(2019, { applicator: ["applicator", "unevaluated"], format: ["format"] }),
  ...vocabularies(2020, {
    "applicator": ["applicator"],
    "unevaluated": ["unevaluated"],
    "format-annotation": ["format"],
    "format-assertion": ["format"],
  }),
]);

/**
 * The release of the schemas that a meta-schema describes, if its `$vocabulary` tells. That is the
 * release of its core vocabulary, whatever release the meta-schema itself is written in.
 */
export function dialectByVocabulary(metaSchema: Json | undefined): Dialect | undefined {
  const declared = member(metaSchema, "$vocabulary");
  if (!isObject(declared)) return undefined;
  const known = Object.keys(declared).flatMap((uri) => STANDARD_VOCABULARIES.get(uri) ?? []);
  return (known.find(({ name }) => name === "core") ?? known[0])?.dialect;
}
