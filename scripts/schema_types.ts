import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compile, type JSONSchema } from "json-schema-to-typescript";

/** A meta-schema cannot say "a JSON value" or "a schema" in a way that becomes these types. */
const PROPERTY_TYPES: Readonly<Record<string, string>> = {
  schema: "Schema",
  externalSchemas: "Record<string, Schema>",
  instance: "Json",
  expected: "Record<string, Json>",
};

const NAMES = ["file", "case", "test", "assertion", "known-failures"];

/** The TypeScript types of the file formats whose schemas are in `folder`. */
export async function schemaTypes(folder: string): Promise<string> {
  const parts = ['import type { Json, Schema } from "../json/json.ts";\n'];
  for (const name of NAMES) {
    const schema: JSONSchema = JSON.parse(
      readFileSync(join(folder, `${name}.schema.json`), "utf8"),
    );
    for (const [key, property] of Object.entries(schema.properties ?? {})) {
      const items = property.items as JSONSchema | undefined;
      if (key in PROPERTY_TYPES) property.tsType = PROPERTY_TYPES[key];
      if (items?.$ref) {
        property.items = {
          tsType: JSON.parse(readFileSync(join(folder, items.$ref), "utf8")).title,
        };
      }
    }
    parts.push(await compile(schema, name, { bannerComment: "", ignoreMinAndMaxItems: true }));
  }
  return parts.join("\n");
}
