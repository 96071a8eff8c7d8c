import { isStandardMetaSchema } from "../../format/dialects.ts";
import { didYouMean } from "../../format/suggest.ts";
import { quote } from "../../format/text.ts";
import { canonicalKey } from "../../locations/subschema.ts";
import { resolveReference } from "../../locations/uri.ts";
import type { DialectRule } from "../rule.ts";

export const unresolvedReference: DialectRule = {
  name: "unresolved-reference",
  severity: "error",
  *check({ index, model }) {
    for (const { from, keyword, text, target } of index.references) {
      if (target) continue;
      const address = resolveReference(text, from.base);
      if (address && isStandardMetaSchema(address.uri)) continue;
      const names = [
        ...index.subschemas.map(canonicalKey),
        ...Object.keys(model.value.externalSchemas ?? {}),
      ];
      const remedy = !address
        ? "It is not a URI reference: percent-encode what RFC 3986 does not allow."
        : index.resolve(address.uri) || keyword !== "$ref"
        ? "Add the subschema or anchor, or correct the reference. Identifiers inside data such as enum or default do not count."
        : 'Nothing is ever fetched: add the document to "externalSchemas" under its absolute URI.';
      yield {
        path: model.pathOf(from, keyword),
        message: `The reference ${quote(text)} leads to no schema.`,
        hint: didYouMean(text, names) + remedy,
      };
    }
  },
};
