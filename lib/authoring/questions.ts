// Chooses the locations and keywords that the assertions of a new case ask about.

import { intendedKeyword } from "../check/near_misses.ts";
import { isObject, type Json, member, type Path } from "../json/json.ts";
import { writtenKeys } from "../json/written.ts";
import { type Candidate, candidatesAt } from "../locations/candidates.ts";
import { annotatesWithResult, isStandardKeyword, keywordIn } from "../locations/keywords.ts";
import { isWithin, joinPointer } from "../locations/pointer.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { canonicalKey, listKeywords, type Subschema } from "../locations/subschema.ts";
import { droppedBy, type Trace } from "../reference/mod.ts";
import { groupBy } from "../system/group_by.ts";
import type { Question } from "./answer.ts";

export interface QuestionOptions {
  /** Also ask for the values of applicators, such as the names that `properties` matched. */
  applicators?: boolean;
}

/** Whether a keyword gets assertions. An unknown one does, unless it looks like a misspelling. */
function isAsserted(
  { dialect }: Subschema,
  keyword: string,
  { applicators }: QuestionOptions,
): boolean {
  if (!isStandardKeyword(keyword)) return intendedKeyword(keyword) === undefined;
  return keywordIn(dialect, keyword)?.role === "annotation" ||
    (applicators === true && dialect.release >= 2019 && annotatesWithResult(dialect, keyword));
}

/** The names or indexes in `value`, then those that only the schema mentions. */
function childNames(value: Json, candidates: readonly Candidate[]): string[] {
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

/**
 * Makes a function that names the bug by which a candidate would wrongly annotate a location.
 * Assertions of `{}` that catch the same bug add nothing to each other.
 */
function bugNamer(trace: Trace): (candidate: Candidate, location: string) => string {
  const applications = groupBy(trace.applications, ({ subschema }) => subschema);
  return ({ subschema, via }, location) => {
    const applied = applications.get(subschema)?.find((it) => it.instanceLocation === location);
    if (applied) return `keeps ${canonicalKey((droppedBy(applied) ?? applied).subschema)}`;
    const skipped = via.map(({ holder }) => holder).find((holder) =>
      !applications.get(holder)?.some(({ instanceLocation }) =>
        isWithin(location, instanceLocation)
      )
    );
    return `applies ${canonicalKey(skipped ?? subschema)}`;
  };
}

/**
 * The questions for one instance: each location and keyword that has an annotation, and one
 * without annotations for each bug that would add some. Those bugs are to keep what a failing
 * subschema drops, to apply a subschema that does not apply, and to annotate an absent member.
 */
export function chooseQuestions(
  index: SchemaIndex,
  trace: Trace,
  options: QuestionOptions,
): Question[] {
  const { instance } = trace.applications[0]!;
  // A reference may also lead into a standard meta-schema.
  const own = new Set(index.subschemas);
  const isWanted = (subschema: Subschema, keyword: string): boolean =>
    own.has(subschema) && isAsserted(subschema, keyword, options);
  const annotations = groupBy(trace.annotations, ({ instanceLocation }) => instanceLocation);
  const evaluated = groupBy(trace.applications, ({ instanceLocation }) => instanceLocation);
  const nameBug = bugNamer(trace);
  const caughtBugs = new Set<string>();
  const questions: Question[] = [];

  function catchesNewBug(keyword: string, bugs: readonly string[]): boolean {
    const before = caughtBugs.size;
    for (const bug of bugs) caughtBugs.add(JSON.stringify([keyword, bug]));
    return caughtBugs.size > before;
  }

  function visit(value: Json | undefined, path: Path): void {
    const location = joinPointer(path);
    // There are no candidates where too many paths lead to the location. The trace still has it.
    const candidates = candidatesAt(index, instance, location) ?? [];
    const sources = groupBy(
      candidates.filter(({ subschema, keyword }) => isWanted(subschema, keyword)),
      ({ keyword }) => keyword,
    );
    const annotated = new Set(
      annotations.get(location)
        ?.filter(({ application, keyword }) => isWanted(application.subschema, keyword))
        .map(({ keyword }) => keyword),
    );
    // An absent member can be annotated by mistake only where its parent keeps annotations.
    const hasPassingParent = ({ via }: Candidate): boolean => {
      const step = via.findLast(({ holder, keyword }) =>
        annotatesWithResult(holder.dialect, keyword)
      );
      return evaluated.get(joinPointer(path.slice(0, -1)))
        ?.some((parent) => parent.subschema === step?.holder && !droppedBy(parent)) ?? false;
    };
    for (const keyword of new Set([...sources.keys(), ...annotated])) {
      const bugs = (): string[] =>
        value === undefined
          ? sources.get(keyword)!.some(hasPassingParent) ? ["annotates an absent member"] : []
          : sources.get(keyword)!.map((source) => nameBug(source, location));
      if (annotated.has(keyword) || catchesNewBug(keyword, bugs())) {
        questions.push({ location, keyword });
      }
    }
    if (value === undefined || (candidates.length === 0 && !evaluated.has(location))) return;
    for (const name of childNames(value, candidates)) visit(member(value, name), [...path, name]);
  }
  visit(instance, []);

  // An annotation that has no place in this instance must not end up on the instance itself.
  const asked = new Set(questions.map(({ keyword }) => keyword));
  const unplaced = index.subschemas.flatMap((subschema) =>
    listKeywords(subschema).filter((keyword) => !asked.has(keyword) && isWanted(subschema, keyword))
  );
  return [...[...new Set(unplaced)].map((keyword) => ({ location: "", keyword })), ...questions];
}
