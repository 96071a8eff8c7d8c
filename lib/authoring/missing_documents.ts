// The documents that a schema given on the command line refers to, but that were not given.

import { absentDocuments } from "../harness/remotes.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { ROOT_URI } from "../locations/uri.ts";
import { DIALECTS, LATEST, withoutEmptyFragment } from "../format/dialects.ts";
import { count, quote } from "../system/text.ts";

/** The folder against which references resolve in a schema that has no `$id`. */
const ROOT_FOLDER = ROOT_URI.replace(/[^/]*$/, "");

/** A message that names every missing document with the flag that supplies it, if any is missing. */
export function describeMissingDocuments(index: SchemaIndex): string | undefined {
  const uris = absentDocuments(index);
  if (uris.length === 0) return undefined;
  // A wrong "$schema" comes first, because the dialect decides where references lead.
  const { metaSchema = "" } = index.root;
  const isMeantAsStandard = /^https?:\/\/json-schema\.org\//.test(metaSchema);
  if (isMeantAsStandard && uris.includes(withoutEmptyFragment(metaSchema))) {
    const meant = DIALECTS.findLast(({ name }) => metaSchema.includes(name.replace("draft", "")));
    return `"$schema" is ${quote(metaSchema)}, which names no dialect. ` +
      `Write the exact URI of one, such as "${(meant ?? LATEST).uri}".`;
  }
  return [
    `The schema refers to ${count(uris.length, "document")} that you did not give. ` +
    "Nothing is fetched, so add:",
    ...uris.map((uri) => `  --external ${uri.replace(ROOT_FOLDER, "")}=FILE`),
  ].join("\n");
}
