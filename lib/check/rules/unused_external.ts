import { withoutEmptyFragment } from "../../format/dialects.ts";
import { quote } from "../../system/text.ts";
import { writtenKeys } from "../../json/written.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import type { CaseInDialects } from "../dialect_fit.ts";
import type { Rule } from "../rule.ts";

function reachedDocuments(index: SchemaIndex): Set<string> {
  const reached = new Set([""]);
  for (const document of reached) {
    const targets = [
      ...index.references.filter(({ from }) => from.document === document).map(({ target }) =>
        target
      ),
      ...index.subschemas.filter((place) => place.document === document && place.metaSchema).map((
        { metaSchema },
      ) => index.resolve(metaSchema!)),
    ];
    for (const target of targets) reached.add(target?.document ?? "");
  }
  return new Set([...reached].map(withoutEmptyFragment));
}

export const unusedExternal: Rule<CaseInDialects> = {
  name: "unused-external",
  severity: "warning",
  check({ home: { dialectCase: { model } } }) {
    const uris = writtenKeys(model.value.externalSchemas ?? {});
    const reached = uris.length > 0
      ? model.claimed.map((dialect) => reachedDocuments(model.index(dialect)))
      : [];
    return uris.filter((uri) =>
      !reached.some((documents) => documents.has(withoutEmptyFragment(uri)))
    ).map((uri) => ({
      path: [...model.path, "externalSchemas", uri],
      at: "key",
      message: `No reference leads from "schema" to ${quote(uri)}.`,
      hint: "Refer to it, or remove it.",
    }));
  },
};
