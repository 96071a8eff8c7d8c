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
import { DIALECTS, V1_2026_URI, withoutEmptyFragment } from "../format/dialects.ts";
import type { JsonObject } from "../json/json.ts";
import { parseValue } from "../json/parse_value.ts";
import { buildV1MetaSchema } from "./v1_meta_schema.ts";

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

/** A meta-schema with other rules for some keywords. */
function withRules(schema: { properties: object }, rules: object): object {
  return { ...schema, properties: { ...schema.properties, ...rules } };
}

/** The meta-schema of one vocabulary without `$vocabulary`, which the specification has removed. */
function withoutVocabulary({ $vocabulary: _, ...rest }: { $vocabulary: object }): object {
  return rest;
}

// The packages' copies lack the corrections that the specification's repository made later.
const STRING = { type: "string" };
addMetaSchemas(draft3);
addMetaSchemas(withRules(draft4, { id: STRING, $schema: STRING, format: STRING }));
addMetaSchemas(withRules(draft6, { patternProperties: draft7.properties.patternProperties }));
addMetaSchemas(withRules(draft7, { writeOnly: draft7.properties.readOnly }));

addMetaSchemas(
  schema2019,
  ...[core2019, applicator2019, validation2019, metaData2019, format2019, content2019]
    .map(withoutVocabulary),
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
// The package leaves this one out. It differs from that of format-annotation in that one word.
const formatAssertion2020 = parseValue<typeof format2020>(
  JSON.stringify(format2020).replaceAll("annotation", "assertion"),
);
addMetaSchemas(schema2020, ...[...vocabularies2020, formatAssertion2020].map(withoutVocabulary));

// One document has both of v1's IRIs: it is retrieved by one, and identifies itself by the other.
const v1Uri = DIALECTS.at(-1)!.uri;
const v1 = { [v1Uri]: buildV1MetaSchema(vocabularies2020) };
families.set(v1Uri, v1).set(V1_2026_URI, v1);
