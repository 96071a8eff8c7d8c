import { didYouMean } from "../../system/suggest.ts";
import { quote } from "../../system/text.ts";
import { canonicalKey } from "../../locations/subschema.ts";
import { resolveReference } from "../../locations/uri.ts";
import type { DialectCase } from "../dialect_case.ts";
import type { Finding, Rule } from "../rule.ts";

/** Each suggestion takes a pass over the whole schema. */
const MAX_SUGGESTIONS = 20;

/**
 * A reference that fails only in an evaluation: a dynamic one whose anchor is out of scope, or a
 * `$ref` that is no string, which draft 4's meta-schema lets through.
 */
function failingInUse(dialectCase: DialectCase): Finding[] {
  const error = dialectCase.refusal("unresolved")?.error;
  if (!error) return [];
  const path = dialectCase.model.pathOf(error.subschema, error.keyword!);
  const hint = error.keyword === "$ref"
    ? "Write a URI reference, as a string."
    : "Put the anchor in a resource that the evaluation passes through on its way here.";
  return [{ path, message: error.message, hint }];
}

export const unresolvedReference: Rule<DialectCase> = {
  name: "unresolved-reference",
  severity: "error",
  *check(dialectCase) {
    const { index, model } = dialectCase;
    const unresolved = index.references.filter(({ target }) => !target);
    if (unresolved.length === 0) return yield* failingInUse(dialectCase);
    const names = [
      ...index.subschemas.map(canonicalKey),
      ...Object.keys(model.value.externalSchemas ?? {}),
    ];
    for (const [i, { from, keyword, text }] of unresolved.entries()) {
      const address = resolveReference(text, from.base);
      const remedy = !address
        ? "It is not a URI reference: percent-encode what RFC 3986 does not allow."
        : index.resolve(address.uri) || keyword !== "$ref"
        ? "Add the subschema or anchor, or correct the reference. Identifiers inside data such as enum or default do not count."
        : model.layout === "validation"
        ? "Nothing is ever fetched: add the document to the remotes, or correct the reference."
        : 'Nothing is ever fetched: add the document to "externalSchemas" under its absolute URI.';
      yield {
        path: model.pathOf(from, keyword),
        message: `The reference ${quote(text)}${model.whereIs(from)} leads to no schema.`,
        hint: (i < MAX_SUGGESTIONS ? didYouMean(text, names) : "") + remedy,
      };
    }
  },
};
