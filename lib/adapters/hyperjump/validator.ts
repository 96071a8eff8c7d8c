import { removeUriSchemePlugin } from "@hyperjump/browser";
import type { SchemaObject, Validator } from "@hyperjump/json-schema";
import { findDialectByUri, withoutEmptyFragment } from "../../format/dialects.ts";
import { member, type Schema } from "../../json/json.ts";
import type { CompileInput } from "../../harness/adapter.ts";
import { SchemaIndex } from "../../locations/schema_index.ts";
import { keywordValue } from "../../locations/subschema.ts";
import { loadDialects } from "./dialects.ts";

// Left in place, these make Hyperjump fetch whatever a reference names.
for (const scheme of ["http", "https", "file"]) removeUriSchemePlugin(scheme);

/** The documents by retrieval URI. A meta-schema defines its dialect, and so goes first. */
function listDocuments(input: CompileInput): [uri: string, schema: Schema][] {
  const rank = (schema: Schema): number => member(schema, "$vocabulary") === undefined ? 1 : 0;
  const externals = Object.entries(input.externalSchemas).sort(([, a], [, b]) => rank(a) - rank(b));
  return [...externals, [input.retrievalUri, input.schema]];
}

/** The URIs of the dialects that a case defines. Hyperjump keeps each under its `$id`. */
function definedDialects(input: CompileInput): string[] {
  return new SchemaIndex(input, findDialectByUri(input.dialect)!).subschemas
    .filter((subschema) => keywordValue(subschema, "$vocabulary") !== undefined)
    .map(({ base }) => base);
}

/** Compiles one case. Hyperjump's registry is global, so the case is taken out of it again. */
export async function compileValidator(
  input: CompileInput,
): Promise<(...args: Parameters<Validator>) => { valid: boolean }> {
  const text = JSON.stringify(input);
  const hyperjump = await loadDialects(input, text);
  const documents = listDocuments(input);
  const uris = documents.map(([uri]) => withoutEmptyFragment(uri));
  if (text.includes('"$vocabulary"')) uris.push(...definedDialects(input));
  const taken = uris.find(hyperjump.hasSchema);
  if (taken) throw new Error(`Hyperjump has a schema at ${taken} already.`);

  hyperjump.setShouldValidateFormat(false);
  try {
    for (const [uri, schema] of documents) {
      hyperjump.registerSchema(schema as SchemaObject | boolean, uri, input.dialect);
    }
    const validator = await hyperjump.validate(input.retrievalUri);
    return (instance, options) => {
      hyperjump.setShouldValidateFormat(input.assertFormats ?? false);
      return validator(instance, options);
    };
  } finally {
    uris.forEach(hyperjump.unregisterSchema);
  }
}
