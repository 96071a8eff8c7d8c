// Turns a diagnosed cause into what `explain` reports and saves.

import { CaseModel } from "../check/case_model.ts";
import { checkCase } from "../check/check_case.ts";
import { needlessId } from "../check/rules/needless_id.ts";
import {
  type Diagnosis,
  type Discrepancy,
  type Examiner,
  type FoundCause,
  givenSample,
} from "../diagnosis/mod.ts";
import type { Case } from "../format/types.generated.ts";
import { toSavedCase } from "../diagnosis/saved_case.ts";
import type { FailureKind } from "../harness/failure_kind.ts";
import type { Cause } from "../harness/results.ts";
import { isString } from "../json/json.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { keywordValue } from "../locations/subschema.ts";
import { OPEN_POINTS, type OpenPoint } from "../reference/mod.ts";

/** A wrong answer for one of the user's instances. */
export interface Occurrence {
  instance: string;
  fails: FailureKind;
  /** The instance location and the keyword, if an annotation is wrong. */
  location?: string;
  keyword?: string;
  schemaLocation?: string;
}

/** One distinct way in which the implementation's answers differ from the specification's. */
export interface ExplainedDifference
  extends Pick<Cause, "summary" | "smallest" | "contrast" | "why" | "section" | "note"> {
  /** True where the implementation refuses a schema that the specification lets it refuse. */
  allowed: boolean;
  /** True if the implementation was asked for validity alone when it went wrong. */
  annotationsOff: boolean;
  /** What the smallest case uses that not every implementation must support. */
  optionalFeatures: string[];
  occurrences: Occurrence[];
  /** The test case that `--save` writes. */
  case?: Case;
}

export function toOccurrence(discrepancy: Discrepancy, instance: string): Occurrence {
  const { fails, judged: { check: { assertion } }, expected, reported } = discrepancy;
  const { schemaLocation } = expected ?? reported ?? {};
  return {
    instance,
    fails,
    location: assertion?.location,
    keyword: assertion?.keyword,
    schemaLocation,
  };
}

/** Whether a pattern is invalid in Unicode mode. A trace shows that only if the pattern is used. */
function hasNonUnicodePattern({ subschemas }: SchemaIndex): boolean {
  const patterns = subschemas.flatMap((subschema) => [
    keywordValue(subschema, "pattern"),
    ...Object.keys(keywordValue(subschema, "patternProperties") ?? {}),
  ]);
  try {
    for (const pattern of patterns.filter(isString)) new RegExp(pattern, "u");
    return false;
  } catch {
    return true;
  }
}

/** The optional features that are still there after shrinking, so that the difference needs them. */
function findOptionalFeatures({ smallest: { sample }, isComplete }: Diagnosis): string[] {
  if (!isComplete) return [];
  const features = new Set(
    givenSample({ ...sample, assumptions: undefined })?.assumptions?.features,
  );
  if (hasNonUnicodePattern(sample.index)) features.add("non-unicode-pattern" satisfies OpenPoint);
  return [...features];
}

function isOpenPoint(feature: string): feature is OpenPoint {
  return Object.hasOwn(OPEN_POINTS, feature);
}

/** Features in a user's words. Where some are open points, those say it most exactly. */
function describeFeatures(features: readonly string[]): string[] {
  const open = features.filter(isOpenPoint).map((point) => OPEN_POINTS[point].question);
  if (open.length > 0) return open;
  const wording: Record<string, string[]> = {
    "any pattern": ["a regular expression on which engines may differ"],
    "any string for a format": ["a string that is checked against a format"],
    "a large evaluation": [],
  };
  return features.flatMap((feature) => wording[feature] ?? feature);
}

/** The smallest case as a test case, if it passes `check --strict`. */
async function toTestCase(
  { smallest, sentence }: Diagnosis,
  keyword: string,
  examiner: Examiner,
): Promise<Case | undefined> {
  const saved = await toSavedCase(smallest, keyword, examiner);
  if (!saved) return undefined;
  const problems = (value: Case): string[] =>
    checkCase(CaseModel.of(value)).findings.map(({ rule }) => rule);
  const value = { description: sentence, ...saved };
  // Shrinking keeps an identifier only if the bug needs it, and the description must then say so.
  if (problems(value).includes(needlessId.name)) value.description += ", in a schema with an $id";
  return problems(value).length === 0 ? value : undefined;
}

/** `keyword` is an annotation keyword that the implementation reports, for the saved case to use. */
export async function describeDifference(
  { summary, smallest, contrast, why, section, note, diagnoses: [diagnosis] }: FoundCause,
  keyword: string,
  examiner: Examiner,
): Promise<Omit<ExplainedDifference, "occurrences" | "annotationsOff">> {
  const features = diagnosis ? findOptionalFeatures(diagnosis) : [];
  const allowed = diagnosis?.smallest.fails === "error" && features.some(isOpenPoint);
  const isSavable = diagnosis?.isComplete && !allowed && !examiner.isStopped;
  return {
    summary,
    allowed,
    smallest,
    contrast,
    why,
    section,
    note,
    optionalFeatures: describeFeatures(features),
    case: isSavable ? await toTestCase(diagnosis, keyword, examiner) : undefined,
  };
}
