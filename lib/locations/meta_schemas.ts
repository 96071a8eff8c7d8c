// The standard meta-schemas. Only the packages' JSON files are used, and none of their code.

import draft3 from "json-metaschema/draft-03-schema.json" with { type: "json" };
import draft4 from "json-metaschema/draft-04-schema.json" with { type: "json" };
import draft6 from "ajv/dist/refs/json-schema-draft-06.json" with { type: "json" };
import draft7 from "ajv/dist/refs/json-schema-draft-07.json" with { type: "json" };
import schema2019 from "ajv/dist/refs/json-schema-2019-09/schema.json" with { type: "json" };
import core2019 from "ajv/dist/refs/json-schema-2019-09/meta/core.json" with { type: "json" };
import applicator2019 from "ajv/dist/refs/json-schema-2019-09/meta/applicator.json" with {
  type: "json",
};
import validation2019 from "ajv/dist/refs/json-schema-2019-09/meta/validation.json" with {
  type: "json",
};
import metaData2019 from "ajv/dist/refs/json-schema-2019-09/meta/meta-data.json" with {
  type: "json",
};
import format2019 from "ajv/dist/refs/json-schema-2019-09/meta/format.json" with { type: "json" };
import content2019 from "ajv/dist/refs/json-schema-2019-09/meta/content.json" with { type: "json" };
import schema2020 from "ajv/dist/refs/json-schema-2020-12/schema.json" with { type: "json" };
import core2020 from "ajv/dist/refs/json-schema-2020-12/meta/core.json" with { type: "json" };
import applicator2020 from "ajv/dist/refs/json-schema-2020-12/meta/applicator.json" with {
  type: "json",
};
import unevaluated2020 from "ajv/dist/refs/json-schema-2020-12/meta/unevaluated.json" with {
  type: "json",
};
import validation2020 from "ajv/dist/refs/json-schema-2020-12/meta/validation.json" with {
  type: "json",
};
import metaData2020 from "ajv/dist/refs/json-schema-2020-12/meta/meta-data.json" with {
  type: "json",
};
import format2020 from "ajv/dist/refs/json-schema-2020-12/meta/format-annotation.json" with {
  type: "json",
};
import content2020 from "ajv/dist/refs/json-schema-2020-12/meta/content.json" with { type: "json" };
import { withoutEmptyFragment } from "../format/dialects.ts";
import type { JsonObject } from "../json/json.ts";

/** The meta-schemas of one release, by URI. */
export type MetaSchemaFamily = Readonly<Record<string, JsonObject>>;

const families = new Map<string, MetaSchemaFamily>();

/** Makes the meta-schemas of one release known to every index. Each must have an identifier. */
function addMetaSchemas(...schemas: object[]): void {
  const family = Object.fromEntries(
    (schemas as JsonObject[]).map((
      schema,
    ) => [withoutEmptyFragment(String(schema.$id ?? schema.id)), schema]),
  );
  for (const uri of Object.keys(family)) families.set(uri, family);
}

/** The release's meta-schemas, if the URI names one of them. */
export function metaSchemaFamily(uri: string): MetaSchemaFamily | undefined {
  return families.get(uri);
}

// The package leaves this one out. It differs from its sibling in that one word.
const formatAssertion2020 = JSON.parse(
  JSON.stringify(format2020).replaceAll("annotation", "assertion"),
);

for (const schema of [draft3, draft4, draft6, draft7]) addMetaSchemas(schema);
addMetaSchemas(
  schema2019,
  core2019,
  applicator2019,
  validation2019,
  metaData2019,
  format2019,
  content2019,
);
const vocabularies2020 = [
  core2020,
  applicator2020,
  unevaluated2020,
  validation2020,
  metaData2020,
  format2020,
  content2020,
];
addMetaSchemas(schema2020, ...vocabularies2020, formatAssertion2020);

// v1 is unreleased, and no package has its meta-schema as data. Its keywords take the values that
// they take in 2020-12, but for `$dynamicRef`, and it reserves no former keywords.
const [v1, v1Core, ...v1Others] = JSON.parse(
  JSON.stringify([{ ...schema2020, properties: undefined }, ...vocabularies2020])
    .replace(/draft\/2020-12(\/schema)?/g, "v1")
    .replaceAll('"meta/', '"v1/meta/')
    .replaceAll("/format-annotation", "/format")
    .replaceAll('"#meta"', '"meta"'),
);
// The official tests still put "#" before the name. `schemaViolations` reports that on its own.
v1Core.properties.$dynamicRef = {
  type: "string",
  pattern: v1Core.$defs.anchorString.pattern.replace("^", "^#?"),
};
addMetaSchemas(v1, v1Core, ...v1Others);
