import { dialectOfUri, DIALECTS } from "../../format/dialects.ts";
import { groupBy } from "../../system/group_by.ts";
import { briefJson } from "../../json/stringify.ts";
import { didYouMean } from "../../system/suggest.ts";
import { quote } from "../../system/text.ts";
import { KEYWORDS } from "../../locations/keywords.ts";
import type { SchemaViolation } from "../../meta_validation/mod.ts";
import { CannotEvaluate } from "../../reference/mod.ts";
import type { DialectCase } from "../dialect_case.ts";
import type { Finding, Rule } from "../rule.ts";

const NARROW = 'narrow "compatibility" to the dialects that allow it';

function wording(violation: SchemaViolation): Pick<Finding, "at" | "message" | "hint"> {
  const { path, dialect, value } = violation;
  if (violation.kind === "meta-schema") {
    const { keyword, rules } = violation;
    const place = path.length > 0 ? `at ${quote(path.slice(-2).join("/"))}` : "as a schema";
    const demand = /^(type|enum|minimum|minItems|pattern|uniqueItems)$/.test(keyword)
      ? `"${keyword}": ${briefJson([rules, keyword], 80)}`
      : `"${keyword || false}"`;
    return {
      message: `The meta-schema does not allow ${
        briefJson([violation, "value"], 60)
      } ${place} in ${dialect.name}.`,
      hint: `Correct the value, which fails the meta-schema's ${demand}.`,
    };
  }
  const { kind, message } = violation;
  if (kind === "pattern") {
    const hint = "Write it as ECMA-262 does, and escape brackets that are meant literally.";
    return { at: typeof value === "string" ? undefined : "key", message, hint };
  }
  if (kind === "unknown-keyword") {
    const others = KEYWORDS.map(({ name }) => name).filter((name) => name !== path.at(-1));
    const hint = `${didYouMean(path.at(-1)!, others)}The names of extensions start with "x-".`;
    return { at: "key", message, hint };
  }
  const remedy = kind === "unknown-format" ? "Use a standard format" : 'Leave out the "#"';
  return { message, hint: `${remedy}, or ${NARROW}.` };
}

function unknownMetaSchemas({ index, model }: DialectCase): Finding[] {
  return index.subschemas.flatMap((place) => {
    const { metaSchema, parent } = place;
    const isDeclaredHere = metaSchema !== undefined && metaSchema !== parent?.metaSchema;
    if (!isDeclaredHere || dialectOfUri(metaSchema) || index.resolve(metaSchema)) return [];
    const meant = didYouMean(metaSchema, DIALECTS.map(({ uri }) => uri));
    return [{
      path: model.pathOf(place, "$schema"),
      message: `${quote(metaSchema)} names no known dialect${model.whereIs(place)}.`,
      hint: `${meant}A custom meta-schema must be in "externalSchemas".`,
    }];
  });
}

/** What no URI or IRI may hold as it stands. */
const UNESCAPED = /[ "<>\\^`{|}]|%(?![0-9a-f]{2})/gi;

/** References that the reference evaluator follows, but that an implementation may refuse. */
function unescapedReferences({ index, model }: DialectCase): Finding[] {
  return index.references
    .filter(({ text, from, target }) => target && text.search(UNESCAPED) >= 0 && model.holds(from))
    .map(({ text, from, keyword }) => ({
      path: model.pathOf(from, keyword),
      message: `${quote(text)} is not a URI reference.`,
      hint: `Percent-encode it: ${quote(text.replace(UNESCAPED, encodeURIComponent))}.`,
    }));
}

function refused({ model }: DialectCase, { subschema, keyword, message }: CannotEvaluate): Finding {
  const path = model.pathOf(subschema, ...keyword ? [keyword] : []);
  return { path, message, hint: "Correct the schema: no implementation can evaluate it." };
}

export const invalidSchema: Rule<DialectCase> = {
  name: "invalid-schema",
  severity: "error",
  check(dialectCase) {
    const unknown = unknownMetaSchemas(dialectCase);
    if (unknown.length > 0) return unknown;
    const { model, violations } = dialectCase;
    if (violations instanceof CannotEvaluate) return [refused(dialectCase, violations)];
    if (violations.length === 0) {
      const refusal = dialectCase.refusal("schema");
      return refusal ? [refused(dialectCase, refusal.error)] : unescapedReferences(dialectCase);
    }
    const byPlace = groupBy(violations, ({ document, path }) => JSON.stringify([document, path]));
    return [...byPlace.values()].map(([violation]) => {
      const { message, ...rest } = wording(violation!);
      const where = model.whereIs(violation!);
      return {
        ...rest,
        path: model.pathOf(violation!),
        message: message.replace(/\.$/, () => `${where}.`),
      };
    });
  },
};
