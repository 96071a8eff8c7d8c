// The result that shows a cause best, and why the specification expects what it does there.

import {
  explainAnnotation,
  explainValidity,
  type Explanation,
  sectionOf,
} from "../../reference/mod.ts";
import type { Evidence, Judged } from "../../harness/judge.ts";
import { referenceAgrees } from "../details.ts";
import type { Finding } from "./finding.ts";
import { findSource, type Symptom } from "../symptoms.ts";

const sizes = new WeakMap<object, number>();

function sizeOf({ case: { schema, externalSchemas }, test, verdict }: Judged): number {
  if (!sizes.has(test)) {
    sizes.set(test, JSON.stringify([schema, externalSchemas, test.instance]).length);
  }
  // Each further difference is as much to read as a short subschema.
  return sizes.get(test)! + 40 * (verdict.differences?.length ?? 1);
}

export interface Showcase {
  judged: Judged;
  finding: Finding;
}

/** The smallest, in its newest dialect, and among the new failures if there are any. */
export function smallestOf(
  candidates: readonly Showcase[],
  isKnown: (judged: Judged) => boolean,
): Showcase {
  const fresh = candidates.filter(({ judged }) => !isKnown(judged));
  return (fresh.length > 0 ? fresh : candidates).reduce((best, next) => {
    const growth = sizeOf(next.judged) - sizeOf(best.judged);
    const isNewer = next.judged.dialect.release > best.judged.dialect.release &&
      next.judged.dialect.name !== "v1";
    return growth < 0 || (growth === 0 && isNewer) ? next : best;
  });
}

/** Nothing for an error, or where the reference does not give the expected answer. */
export function whyExpected(
  judged: Judged,
  symptom: Symptom,
  evidence: Evidence,
): Explanation | undefined {
  const { fails, expected, reported } = symptom;
  const { index, trace } = evidence;
  if (!trace || fails === "error" || fails === "timeout" || !referenceAgrees(judged, evidence)) {
    return undefined;
  }
  if (symptom.traits.has("breaks-format") && fails === "rejects") {
    const text =
      "The instance is valid, because `format` only annotates unless assertion is asked for";
    return { text, section: sectionOf(judged.dialect, "format") };
  }
  if (fails === "rejects" || fails === "accepts") return explainValidity(trace);
  const { keyword, location } = judged.check.assertion!;
  const subschema = expected
    ? index.resolve(expected.schemaLocation!)
    : findSource(index, judged.check.assertion!, reported!);
  return subschema && explainAnnotation(trace, subschema, keyword, location);
}
