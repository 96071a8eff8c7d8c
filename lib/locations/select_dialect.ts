import { type Dialect, findDialectByUri, V1, withoutEmptyFragment } from "../format/dialects.ts";
import { isString, member, type Schema } from "../json/json.ts";
import { metaSchemaFamily } from "./meta_schemas.ts";
import { resolveReference } from "./uri.ts";
import { dialectByVocabulary } from "./vocabularies.ts";

type Externals = Readonly<Record<string, Schema>>;

/** The document with this retrieval URI or identifier, among the externals and the standard ones. */
function findDocument(uri: string, externals: Externals): Schema | undefined {
  const identifies = ([key, schema]: [string, Schema]): boolean => {
    const id = member(schema, "$id") ?? member(schema, "id");
    return isString(id) && resolveReference(id, withoutEmptyFragment(key))?.uri === uri;
  };
  const entries = Object.entries(externals);
  const entry = entries.find(([key]) => withoutEmptyFragment(key) === uri) ??
    entries.find(identifies);
  return entry?.[1] ?? metaSchemaFamily(uri)?.[uri];
}

/**
 * The release that a `$schema` selects. A custom meta-schema selects the release of its
 * `$vocabulary` (2020-12 core, 8.1.2), or else the release that it is written in.
 */
export function selectDialect(
  uri: string,
  externals: Externals,
  seen: readonly string[] = [],
): Dialect | undefined {
  const standard = findDialectByUri(uri);
  if (standard || seen.includes(uri)) return standard;
  const metaSchema = findDocument(withoutEmptyFragment(uri), externals);
  const next = member(metaSchema, "$schema");
  const writtenIn = isString(next) ? selectDialect(next, externals, [...seen, uri]) : undefined;
  const lacksVocabularies = writtenIn && (writtenIn.release < 2019 || writtenIn.release === V1);
  return lacksVocabularies ? writtenIn : dialectByVocabulary(metaSchema) ?? writtenIn;
}
