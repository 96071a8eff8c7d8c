// Which keywords apply in a schema resource. Its meta-schema decides (2020-12 core, 8.1).

import { type Dialect, DIALECTS, findDialectByUri, V1 } from "../format/dialects.ts";
import { isObject, type JsonObject, member } from "../json/json.ts";
import { keywordIn, KEYWORDS } from "../locations/keywords.ts";
import type { Subschema } from "../locations/subschema.ts";
import { STANDARD_VOCABULARIES } from "../locations/vocabularies.ts";
import { quote } from "../system/text.ts";
import { CannotEvaluate } from "./cannot_evaluate.ts";
import type { EvaluationState, KeywordFunction } from "./keyword.ts";
import { keywordFunction } from "./keyword_functions.ts";
import { formatAssertion } from "./vocabularies/format.ts";

/** The keywords that apply, each with the function that evaluates it. */
export type ActiveKeywords = ReadonlyMap<string, KeywordFunction>;

/** The keywords that apply under each release's own meta-schema. */
const STANDARD: ReadonlyMap<Dialect, ActiveKeywords> = new Map(DIALECTS.map((dialect) => [
  dialect,
  new Map(
    KEYWORDS.filter((keyword) => keywordIn(dialect, keyword.name) === keyword)
      .map((keyword) => [keyword.name, keywordFunction(keyword, dialect.release)]),
  ),
]));

function refuse(resource: Subschema, kind: CannotEvaluate["kind"], problem: string): never {
  const message = `The meta-schema ${quote(resource.metaSchema!)} ${problem}.`;
  throw new CannotEvaluate(kind, message, resource, "$schema");
}

/** `$vocabulary` (8.1.2): the keywords of the vocabularies that a meta-schema declares. */
function declaredKeywords(
  evaluation: EvaluationState,
  resource: Subschema,
  declared: JsonObject,
): ActiveKeywords {
  const { dialect } = resource;
  const covered = new Set(["core"]);
  let requiresCore = false;
  let assertsFormats = false;
  for (const [uri, isRequired] of Object.entries(declared)) {
    const vocabulary = STANDARD_VOCABULARIES.get(uri);
    if (!vocabulary) {
      if (isRequired) refuse(resource, "schema", `requires the unknown vocabulary ${quote(uri)}`);
      evaluation.note("optional-vocabulary");
      continue;
    }
    if (vocabulary.dialect !== dialect) {
      refuse(
        resource,
        "limit",
        `has ${quote(uri)} in its \`$vocabulary\`, and annotation-tests cannot use ` +
          `a vocabulary of ${vocabulary.dialect.name} in a schema of ${dialect.name}`,
      );
    }
    for (const part of vocabulary.covers) covered.add(part);
    if (vocabulary.name === "core" && isRequired) requiresCore = true;
    // 2019-09 has one format vocabulary, which asserts where it is required (validation, 7.2.2).
    if (vocabulary.name === "format-assertion" || (vocabulary.name === "format" && isRequired)) {
      assertsFormats = true;
      evaluation.note(isRequired ? "format-vocabulary" : "optional-vocabulary");
    }
  }
  if (!requiresCore) evaluation.note("no-core-vocabulary");
  const keywords = new Map(
    [...STANDARD.get(dialect)!].filter(([name]) =>
      covered.has(keywordIn(dialect, name)!.vocabulary)
    ),
  );
  return assertsFormats ? keywords.set("format", formatAssertion) : keywords;
}

/** The keywords that apply in a schema resource. */
export function activeKeywords(evaluation: EvaluationState, resource: Subschema): ActiveKeywords {
  const { metaSchema, dialect, parent } = resource;
  const standard = STANDARD.get(dialect)!;
  const outer = parent?.dialect.release === 2019 && (parent.metaSchema ?? parent.dialect.uri);
  if (outer && metaSchema !== undefined && metaSchema !== outer) {
    evaluation.note("embedded-dialect");
  }
  if (metaSchema === undefined || findDialectByUri(metaSchema)) return standard;

  const { schema } = evaluation.index.resolve(metaSchema) ??
    refuse(resource, "schema", "is neither a standard one nor part of the case");
  if (dialect.release < 2019 || dialect.release === V1) return standard;
  const declared = member(schema, "$vocabulary");
  if (isObject(declared)) return declaredKeywords(evaluation, resource, declared);
  evaluation.note("undeclared-vocabularies");
  return standard;
}
