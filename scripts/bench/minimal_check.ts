// Baseline: validates each file in a folder against a meta-schema, and does nothing else.

import { validate } from "@hyperjump/json-schema/draft-07";
import { BASIC } from "@hyperjump/json-schema/experimental";

const [metaSchema, folder] = Deno.args as [string, string];
const validator = await validate(metaSchema);
for (const { name } of Deno.readDirSync(folder)) {
  const { valid } = validator(JSON.parse(Deno.readTextFileSync(`${folder}/${name}`)), BASIC);
  if (!valid) Deno.exit(1);
}
