import { didYouMean } from "../../system/suggest.ts";
import { quote } from "../../system/text.ts";
import { idKeyword } from "../../locations/keywords.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import { canonicalKey, keywordValue, type Subschema } from "../../locations/subschema.ts";
import { resolveReference } from "../../locations/uri.ts";
import type { DialectCase } from "../dialect_case.ts";
import {
  adviseOnIgnored,
  explainIgnored,
  findIgnoredKeywords,
  type IgnoredKeyword,
  isDeliberate,
} from "../ignored_keywords.ts";
import type { Rule, RuleFinding } from "../rule.ts";

/** Each suggestion takes a pass over the whole schema. */
const MAX_SUGGESTIONS = 20;

/**
 * A reference that fails only in an evaluation: a dynamic one whose anchor is out of scope, or a
 * `$ref` that is no string, which draft 4's meta-schema lets through.
 */
function findUnresolvedDuringEvaluation(dialectCase: DialectCase): RuleFinding[] {
  const error = dialectCase.refusal("unresolved")?.error;
  if (!error) return [];
  const path = dialectCase.model.pathInFile(error.subschema, error.keyword!);
  const hint = error.keyword === "$ref"
    ? "Write a URI reference, as a string."
    : "Put the anchor in a resource that the evaluation passes through on its way here.";
  return [{ path, message: error.message, hint }];
}

const IDENTIFIER = /"(\$?id|\$anchor|\$dynamicAnchor)":\s*"/;

/** An ignored keyword that is an identifier or has one inside it, which no reference can then find. */
function findHiddenIdentifier({ index, model }: DialectCase): IgnoredKeyword | undefined {
  return findIgnoredKeywords(index.subschemas).find((ignored) => {
    const { subschema, name } = ignored;
    // Identifiers below a known keyword are found even if that keyword is not applied.
    return !subschema.children.has(name) && model.holds(subschema) &&
      !isDeliberate(model, ignored) &&
      IDENTIFIER.test(JSON.stringify({ [name]: keywordValue(subschema, name) }));
  });
}

/** Whether a reference would lead to a schema if it stood at the root of the case's own schema. */
function resolvesFromRoot(index: SchemaIndex, from: Subschema, text: string): boolean {
  return from.document === "" && index.resolve(text) !== undefined;
}

export const unresolvedReference: Rule<DialectCase> = {
  name: "unresolved-reference",
  severity: "error",
  *check(dialectCase) {
    const { index, model } = dialectCase;
    const unresolved = index.references.filter(({ target }) => !target);
    if (unresolved.length === 0) return yield* findUnresolvedDuringEvaluation(dialectCase);
    const names = [
      ...index.subschemas.map(canonicalKey),
      ...Object.keys(model.value.externalSchemas ?? {}),
    ];
    const hidden = findHiddenIdentifier(dialectCase);
    for (const [i, { from, keyword, text }] of unresolved.entries()) {
      // A pointer within the same schema does not need an identifier.
      const ignored = text.startsWith("#/") ? undefined : hidden;
      const address = resolveReference(text, from.base);
      const remedy = !address
        ? "It is not a URI reference: percent-encode what RFC 3986 does not allow."
        : index.resolve(address.uri) || keyword !== "$ref"
        ? "Add the subschema or anchor, or correct the reference. Identifiers inside data such as enum or default do not count."
        : model.layout === "validation"
        ? "Nothing is ever fetched: add the document to the remotes, or correct the reference."
        : 'Nothing is ever fetched: add the document to "externalSchemas" under its absolute URI.';
      const path = model.pathInFile(from, keyword);
      const message = `The reference ${quote(text)}${model.whereIs(from)} leads to no schema.`;
      if (from.resource.parent && text.startsWith("#") && resolvesFromRoot(index, from, text)) {
        const id = idKeyword(from.dialect);
        const line = model.source.lineAt(model.pathInFile(from.resource, id));
        yield {
          path,
          message:
            `${message} Its "#" means the subschema with the "${id}" on line ${line}, not the root.`,
          hint: `Remove that "${id}", or write the URI of the root schema before the "#".`,
        };
        continue;
      }
      if (ignored) {
        const line = model.source.lineAt(model.pathInFile(ignored.subschema, ignored.name));
        yield {
          path,
          message: `${message} ${explainIgnored(ignored)} (line ${line}).`,
          hint: adviseOnIgnored(ignored),
        };
        continue;
      }
      yield {
        path,
        message,
        hint: (i < MAX_SUGGESTIONS ? didYouMean(text, names) : "") + remedy,
      };
    }
  },
};
