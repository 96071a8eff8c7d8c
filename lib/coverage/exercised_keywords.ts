// Finds the keywords that one assertion exercises. It only reads the schema, and assumes that the
// assertion is correct.

import { V1 } from "../format/dialects.ts";
import type { Json } from "../json/json.ts";
import type { Assertion } from "../format/types.generated.ts";
import { keywordIn } from "../locations/keywords.ts";
import { canAnnotate, type Candidate, candidatesAt, type Step } from "../locations/candidates.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";

/** "positive": the assertion expects an annotation. "negative": it expects that one is absent. */
export type Sense = "positive" | "negative";

/** The name of the report's row for all of v1's `x-` keywords. */
export const X_KEYWORDS = "x-*";

/** The step for the asserted keyword itself, if the report has a row for it. */
function ownStep({ subschema: holder, keyword }: Candidate): Step[] {
  if (holder.dialect.release === V1 && keyword.startsWith("x-")) {
    return [{ holder, keyword: X_KEYWORDS }];
  }
  return keywordIn(holder.dialect, keyword)?.role === "annotation" ? [{ holder, keyword }] : [];
}

/** The keywords that an expected annotation exercises: its own, and those on every path to it. */
function positiveSteps([first, ...others]: readonly Candidate[]): Step[] {
  if (!first) return [];
  const common = first.via.filter(({ keyword }) =>
    others.every(({ via }) => via.some((step) => step.keyword === keyword))
  );
  return [...ownStep(first), ...common];
}

/** The keywords that an absent annotation exercises: its own, and the one that keeps it out. */
function negativeSteps(candidate: Candidate): Step[] {
  const own = ownStep(candidate);
  // An unknown or content keyword may be absent anyway, so it proves nothing about applicators.
  if (own.length === 0 || candidate.keyword.startsWith("content")) return own;
  const barrier = candidate.via.find((step) => !canAnnotate({ ...candidate, via: [step] }));
  return [...own, ...barrier ? [barrier] : candidate.via.slice(-1)];
}

/** The keywords that an assertion exercises in each sense, or nothing if there are too many paths. */
export function exercisedBy(
  index: SchemaIndex,
  instance: Json,
  { location, keyword, expected }: Assertion,
): Record<Sense, Step[]> | undefined {
  const candidates = candidatesAt(index, instance, location)?.filter((candidate) =>
    candidate.keyword === keyword
  );
  if (!candidates) return undefined;
  const sources = Object.keys(expected).map((key) => index.resolve(key));
  return {
    positive: sources.flatMap((source) =>
      positiveSteps(
        candidates.filter((candidate) => candidate.subschema === source && canAnnotate(candidate)),
      )
    ),
    negative: candidates.filter(({ subschema }) => !sources.includes(subschema)).flatMap(
      negativeSteps,
    ),
  };
}
