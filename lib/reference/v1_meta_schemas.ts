// v1 is unreleased, and only Hyperjump's package has its meta-schemas. They are read as data.

import { getAllRegisteredSchemaUris } from "@hyperjump/json-schema";
import { getSchema, toSchema } from "@hyperjump/json-schema/experimental";
import { dialectOfUri, V1 } from "../format/dialects.ts";
import { addMetaSchemas } from "../locations/meta_schemas.ts";

const uris = getAllRegisteredSchemaUris().filter((uri) =>
  dialectOfUri(uri.replace(/\/meta\/.*/, ""))?.release === V1
);

addMetaSchemas(
  ...await Promise.all(uris.map(async (uri) => ({ ...toSchema(await getSchema(uri)), $id: uri }))),
);
