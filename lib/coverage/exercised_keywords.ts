// Says which keywords one assertion exercises. It reads the schema, evaluates nothing, and takes
// the assertion to be true.

import { V1 } from "../format/dialects.ts";
import type { Json } from "../json/json.ts";
import type { Assertion } from "../format/types.generated.ts";
import { keywordIn } from "../locations/keywords.ts";
import { canAnnotate, type Candidate, candidatesAt, type Step } from "../locations/candidates.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";

export type Sense = "positive" | "negative";

/** The row for the keywords that v1 defines by their prefix. */
export const X_KEYWORDS = "x-*";

/** The annotation keyword itself, unless it is one that has no row. */
function ownStep({ subschema: holder, keyword }: Candidate): Step[] {
  if (holder.dialect.release === V1 && keyword.startsWith("x-")) {
    return [{ holder, keyword: X_KEYWORDS }];
  }
  return keywordIn(holder.dialect, keyword)?.role === "annotation" ? [{ holder, keyword }] : [];
}

/** What an annotation must have come through: the keywords that lie on each of the ways to it. */
function carriers([first, ...others]: readonly Candidate[]): Step[] {
  if (!first) return [];
  const common = first.via.filter(({ keyword }) =>
    others.every(({ via }) => via.some((step) => step.keyword === keyword))
  );
  return [...ownStep(first), ...common];
}

/** What is shown to hold an annotation back. */
function withholders(candidate: Candidate): Step[] {
  const own = ownStep(candidate);
  // An unknown keyword or a content keyword may fail to annotate whatever the applicator does.
  if (own.length === 0 || candidate.keyword.startsWith("content")) return own;
  const barrier = candidate.via.find((step) => !canAnnotate({ ...candidate, via: [step] }));
  return [...own, ...barrier ? [barrier] : candidate.via.slice(-1)];
}

/** The keywords that an assertion exercises in each sense, unless the ways are too many to list. */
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
      carriers(candidates.filter((way) => way.subschema === source && canAnnotate(way)))
    ),
    negative: candidates.filter(({ subschema }) => !sources.includes(subschema)).flatMap(
      withholders,
    ),
  };
}
