import { type Dialect, withoutEmptyFragment } from "../format/dialects.ts";
import { type Json, member, type Schema } from "../json/json.ts";
import { writtenKeys } from "../json/written.ts";
import { keywordIn } from "./keywords.ts";
import { formatLocation } from "./uri.ts";

/** One place in a document that holds a schema. The index has one object for each place. */
export interface Subschema {
  /** The key in `externalSchemas`; empty for the case's own schema. */
  document: string;
  /** From the root of the document. */
  path: readonly string[];
  /** The same as a JSON Pointer. */
  pointer: string;
  schema: Schema;
  dialect: Dialect;
  /** The `$schema` in force, if the resource or one around it has any. */
  metaSchema: string | undefined;
  /** The base URI of references that stand here. */
  base: string;
  /** The root of the schema resource that this is part of; a root is its own. */
  resource: Subschema;
  parent: Subschema | undefined;
  /** The subschemas directly below, by the keyword that holds them. */
  children: ReadonlyMap<string, Subschema[]>;
}

/** The key of `expected` that names this subschema in the canonical way. */
export function canonicalKey({ document, pointer }: Subschema): string {
  return formatLocation(withoutEmptyFragment(document), pointer);
}

/** The value of a keyword in a subschema, if it has that keyword. */
export function keywordValue({ schema }: Subschema, keyword: string): Json | undefined {
  return typeof schema === "object" && Object.hasOwn(schema, keyword) ? schema[keyword] : undefined;
}

/** Every property of the schema object, in written order. */
export function listKeywords({ schema }: Subschema): readonly string[] {
  return typeof schema === "boolean" ? [] : writtenKeys(schema);
}

/** Whether only keywords that hold subschemas lead from the document's root to this place. */
export function isKnownSchema({ parent, path }: Subschema): boolean {
  if (!parent) return true;
  return keywordIn(parent.dialect, path[parent.path.length]!)?.holds !== undefined &&
    isKnownSchema(parent);
}

/** Whether the keywords beside `$ref` are ignored in this subschema, as they are up to draft 7. */
export function ignoresSiblings(
  { schema, dialect }: Pick<Subschema, "schema" | "dialect">,
): boolean {
  return dialect.release <= 7 && typeof member(schema, "$ref") === "string";
}
