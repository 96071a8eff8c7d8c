// Evaluates one instance with Hyperjump's public API and none of this project's code. The argument
// is JSON: { schema, instance, dialect, remotes }. It prints "true", "false" or the error.

import { removeUriSchemePlugin } from "@hyperjump/browser";
import { registerSchema, validate } from "@hyperjump/json-schema";
import "@hyperjump/json-schema/draft-04";
import "@hyperjump/json-schema/draft-06";
import "@hyperjump/json-schema/draft-07";
import "@hyperjump/json-schema/draft-2019-09";
import "@hyperjump/json-schema/draft-2020-12";

for (const scheme of ["http", "https", "file"]) removeUriSchemePlugin(scheme);

const { schema, instance, dialect, remotes } = JSON.parse(Deno.args[0]!);
const uri = "https://example.invalid/schema";
try {
  for (const name of Object.keys(remotes)) registerSchema(remotes[name], name, dialect);
  registerSchema(schema, uri, dialect);
  console.log(String((await validate(uri, instance)).valid));
} catch (error) {
  console.log((error as Error).message);
}
