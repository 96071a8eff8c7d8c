import { requireDialect } from "../../format/dialects.ts";
import { Source } from "../../json/source.ts";
import { SchemaIndex } from "../../locations/schema_index.ts";
import { canonicalKey } from "../../locations/subschema.ts";
import { evaluate } from "../mod.ts";

/** An index and an instance. The instance is JSON text, and the schema may be. */
export function prepare(schema, instance, dialect = "2020", externalSchemas = {}) {
  const text = typeof schema === "string" ? schema : JSON.stringify(schema);
  const pair = new Source("test.json", `[${text}, ${instance}]`).value;
  return [new SchemaIndex({ schema: pair[0], externalSchemas }, requireDialect(dialect)), [
    pair,
    "1",
  ]];
}

export function traceOf(...input) {
  return evaluate(...prepare(...input));
}

export function annotationsOf({ annotations }) {
  return annotations.map((
    { instanceLocation, application, keyword, value },
  ) => [instanceLocation, canonicalKey(application.subschema), keyword, value]);
}
