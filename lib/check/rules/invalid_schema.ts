import { DIALECTS, findDialectByUri } from "../../format/dialects.ts";
import { groupBy } from "../../system/group_by.ts";
import type { Path } from "../../json/json.ts";
import { briefJson } from "../../json/stringify.ts";
import { didYouMean } from "../../system/suggest.ts";
import { quote } from "../../system/text.ts";
import { KEYWORDS } from "../../locations/keywords.ts";
import { ignoresSiblings, keywordValue } from "../../locations/subschema.ts";
import type { SchemaViolation } from "../../meta_validation/mod.ts";
import { CannotEvaluate } from "../../reference/mod.ts";
import type { DialectCase } from "../dialect_case.ts";
import type { Rule, RuleFinding } from "../rule.ts";
import { adviseOnOtherDraftSyntax } from "../other_draft_syntax.ts";
import { draftName } from "../wording.ts";

const NARROW = "keep the case to the drafts that allow it";

function wording(violation: SchemaViolation): Pick<RuleFinding, "at" | "message" | "hint"> {
  const { path, dialect, value } = violation;
  if (violation.kind === "meta-schema") {
    const { keyword, rules } = violation;
    const place = path.length > 0 ? `at ${quote(path.slice(-2).join("/"))}` : "as a schema";
    const demand = /^(type|enum|minimum|minItems|pattern|uniqueItems)$/.test(keyword)
      ? `"${keyword}": ${briefJson([rules, keyword], 80)}`
      : `"${keyword || false}"`;
    const remedy = path.at(-1) === "type" && keyword === "anyOf"
      ? "Write one of array, boolean, integer, null, number, object and string in quotes, or a list of them."
      : `Correct the value, which fails the meta-schema's ${demand}.`;
    return {
      message: `The meta-schema does not allow ${briefJson([violation, "value"], 60)} ${place} in ${
        draftName(dialect)
      }.`,
      hint: adviseOnOtherDraftSyntax(violation) ?? remedy,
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
  if (kind === "misplaced") {
    return { at: "key", message, hint: "Remove it, or move it to the root of the schema." };
  }
  const remedy = kind === "unknown-format" ? "Use a standard format" : 'Leave out the "#"';
  return { message, hint: `${remedy}, or ${NARROW}.` };
}

/** A message and a hint for the first violation at each place. */
export function describeViolations(
  violations: readonly SchemaViolation[],
): (Pick<RuleFinding, "at" | "message" | "hint"> & { violation: SchemaViolation })[] {
  const byPlace = groupBy(violations, ({ document, path }) => JSON.stringify([document, path]));
  return [...byPlace.values()].map(([violation]) => ({
    ...wording(violation!),
    violation: violation!,
  }));
}

function unknownMetaSchemas({ index, model }: DialectCase): RuleFinding[] {
  const declaring = index.subschemas.filter(({ metaSchema, parent }) =>
    metaSchema !== undefined && metaSchema !== parent?.metaSchema
  );
  return declaring.flatMap((place) => {
    const metaSchema = place.metaSchema!;
    if (findDialectByUri(metaSchema) || index.resolve(metaSchema)) return [];
    const meant = didYouMean(metaSchema, DIALECTS.map(({ uri }) => uri));
    return [{
      path: model.pathInFile(place, "$schema"),
      message: `${quote(metaSchema)} names no known dialect${model.whereIs(place)}.`,
      hint: `${meant}A custom meta-schema must be in ${
        model.layout === "validation" ? "the remotes folder" : '"externalSchemas"'
      }.`,
    }];
  });
}

/** What no URI or IRI may hold as it stands. */
const UNESCAPED = /[ "<>\\^`{|}]|%(?![0-9a-f]{2})/gi;

function notAUri(path: Path, text: string): RuleFinding {
  return {
    path,
    message: `${quote(text)} is not a URI reference.`,
    hint: `Percent-encode it: ${quote(text.replace(UNESCAPED, encodeURIComponent))}.`,
  };
}

/** References that the reference evaluator follows, but that an implementation may refuse. */
function unescapedReferences({ index, model }: DialectCase): RuleFinding[] {
  return index.references
    .filter(({ text, from, target }) => target && text.search(UNESCAPED) >= 0 && model.holds(from))
    .map(({ text, from, keyword }) => notAUri(model.pathInFile(from, keyword), text));
}

/** An `$id` must be a URI reference too. The meta-schemas say so with a `format`, which need not assert. */
function unescapedIdentifiers({ index, model }: DialectCase): RuleFinding[] {
  const findings: RuleFinding[] = [];
  for (const place of index.subschemas) {
    const id = place.dialect.release >= 6 && keywordValue(place, "$id");
    const isWrong = typeof id === "string" && id.search(UNESCAPED) >= 0 && !ignoresSiblings(place);
    if (isWrong && model.holds(place)) findings.push(notAUri(model.pathInFile(place, "$id"), id));
  }
  return findings;
}

function refused(
  { model }: DialectCase,
  { subschema, keyword, message }: CannotEvaluate,
): RuleFinding {
  const path = model.pathInFile(subschema, ...keyword ? [keyword] : []);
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
      return refusal
        ? [refused(dialectCase, refusal.error)]
        : [...unescapedReferences(dialectCase), ...unescapedIdentifiers(dialectCase)];
    }
    return describeViolations(violations).map(({ violation, message, ...rest }) => ({
      ...rest,
      path: model.pathInFile(violation),
      message: message.replace(/\.$/, () => `${model.whereIs(violation)}.`),
    }));
  },
};
