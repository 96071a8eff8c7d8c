// The documents that a schema given on the command line refers to, but that were not given.

import { absentDocuments } from "../harness/remotes.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { ROOT_URI } from "../locations/uri.ts";
import { DIALECTS } from "../format/dialects.ts";
import { didYouMean } from "../system/suggest.ts";
import { count } from "../system/text.ts";

/** The folder against which references resolve in a schema that has no `$id`. */
const ROOT_FOLDER = ROOT_URI.replace(/[^/]*$/, "");

/** A message that names every missing document with the flag that supplies it, if any is missing. */
export function describeMissingDocuments(index: SchemaIndex): string | undefined {
  const uris = absentDocuments(index);
  if (uris.length === 0) return undefined;
  const flags = uris.map((uri) => `  --external ${uri.replace(ROOT_FOLDER, "")}=FILE`);
  const metaSchema = uris.find((uri) => index.root.metaSchema?.startsWith(uri));
  const mistake = metaSchema && didYouMean(metaSchema, DIALECTS.map(({ uri }) => uri));
  return [
    `The schema refers to ${count(uris.length, "document")} that you did not give. ` +
    "Nothing is fetched, so add:",
    ...flags,
    ...metaSchema ? [`"$schema" names no standard dialect. ${mistake}`.trimEnd()] : [],
  ].join("\n");
}
