// Chooses the assertions of a new case.

import { intendedKeyword } from "../check/near_misses.ts";
import { isObject, type Json, member, type Path } from "../json/json.ts";
import { writtenKeys } from "../json/written.ts";
import { annotatesWithResult, isStandardKeyword, keywordIn } from "../locations/keywords.ts";
import { type Candidate, candidatesAt } from "../locations/candidates.ts";
import { joinPointer } from "../locations/pointer.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { keywordsOf, type Subschema } from "../locations/subschema.ts";
import type { Question } from "./answer.ts";

export interface QuestionOptions {
  /** Also ask for the values of applicators, such as the names that `properties` matched. */
  applicators?: boolean;
}

function isAsked(
  { dialect }: Subschema,
  keyword: string,
  { applicators }: QuestionOptions,
): boolean {
  if (!isStandardKeyword(keyword)) return intendedKeyword(keyword) === undefined;
  return keywordIn(dialect, keyword)?.role === "annotation" ||
    (applicators === true && dialect.release >= 2019 && annotatesWithResult(dialect, keyword));
}

/** The members of `value`, then those that the schema has a subschema for but `value` lacks. */
function namesBelow(value: Json, candidates: readonly Candidate[]): string[] {
  const listed = (...keywords: string[]): string[] =>
    candidates.filter(({ keyword }) => keywords.includes(keyword)).flatMap((
      { subschema, keyword },
    ) =>
      (subschema.children.get(keyword) ?? []).filter(({ path }) =>
        path.length > subschema.path.length + 1
      ).map(({ path }) => path.at(-1)!)
    );
  if (isObject(value)) return [...new Set([...writtenKeys(value), ...listed("properties")])];
  return Array.isArray(value)
    ? [...new Set([...Object.keys(value), "0", ...listed("prefixItems", "items")])]
    : [];
}

/** Each location and keyword at which an annotation of the schema could apply to the instance. */
export function questionsAbout(
  index: SchemaIndex,
  instance: Json,
  options: QuestionOptions,
): Question[] {
  const questions: Question[] = [];
  // A reference may also lead into a standard meta-schema.
  const own = new Set(index.subschemas);
  function visit(value: Json | undefined, path: Path): void {
    const location = joinPointer(path);
    const candidates = candidatesAt(index, instance, location) ?? [];
    const keywords = candidates.filter(({ subschema, keyword }) =>
      own.has(subschema) && isAsked(subschema, keyword, options)
    )
      .map(({ keyword }) => keyword);
    for (const keyword of new Set(keywords)) questions.push({ location, keyword });
    if (value === undefined || candidates.length === 0) return;
    for (const name of namesBelow(value, candidates)) visit(member(value, name), [...path, name]);
  }
  visit(instance, []);

  // An annotation that has no place in this instance must not end up on the instance itself.
  const written = index.subschemas.flatMap((place) =>
    keywordsOf(place).filter((keyword) => isAsked(place, keyword, options))
  );
  const placeless = [...new Set(written)].filter((keyword) =>
    !questions.some((question) => question.keyword === keyword)
  );
  return [...placeless.map((keyword) => ({ location: "", keyword })), ...questions];
}
