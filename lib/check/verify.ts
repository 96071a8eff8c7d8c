// Compares one claim with the answers that the specification allows.

import { traceToOutcome } from "../adapters/reference.ts";
import { slotsEqual } from "../json/json_equal.ts";
import type { Assertion } from "../format/types.generated.ts";
import { annotationsForAssertion, compareExactly } from "../harness/compare.ts";
import type { Layout } from "../harness/content.ts";
import { liesIn } from "../harness/layout.ts";
import type { Difference } from "../harness/results.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import {
  CannotEvaluate,
  listOpenPoints,
  OPEN_POINTS,
  type OpenPoint,
  type Trace,
  type TracedAnnotation,
} from "../reference/mod.ts";
import type { AssertionClaim, Claim } from "./claims.ts";
import type { DialectCase } from "./dialect_case.ts";
import { citeFormats } from "./formats.ts";

export type Verification =
  /** `doubt` is set where the reference's own answer rests on undefined behaviour. */
  | { status: "verified"; doubt?: string }
  | { status: "unverified"; reason: string }
  | { status: "wrong"; trace: Trace; differences: Difference[] };

/** What the rules on one claim look at. */
export interface ClaimInDialect {
  layout: Layout;
  dialectCase: DialectCase;
  claim: Claim;
  verification: Verification;
}

/** Whether `expected` lists just these annotations, each once and with its value as it stands. */
function matchesExactly(
  index: SchemaIndex,
  { expected }: Assertion,
  annotations: readonly TracedAnnotation[],
): boolean {
  const keys = Object.keys(expected);
  if (keys.length !== annotations.length) return false;
  const unmatched = new Map(keys.map((key) => [index.resolve(key), key]));
  return annotations.every((annotation) => {
    const { subschema } = annotation.application;
    const key = unmatched.get(subschema);
    return unmatched.delete(subschema) && slotsEqual([expected, key!], [annotation, "value"]);
  });
}

/** How the annotations of a trace differ from those that an assertion expects. */
export function differencesFrom(
  { index }: DialectCase,
  trace: Trace,
  { test, assertion }: AssertionClaim,
): Difference[] {
  const annotations = annotationsForAssertion(trace.annotations, assertion);
  if (matchesExactly(index, assertion, annotations)) return [];
  const answer = traceToOutcome({ valid: trace.valid, annotations });
  const reported = answer.kind === "evaluated" ? answer.annotations : [];
  return compareExactly({ index, instance: test.instance, assertion }, reported);
}

function joinQuestions(points: readonly OpenPoint[]): string {
  return points.map((point) => OPEN_POINTS[point].question).join(" ");
}

/** Only an optional test may rest on undefined behaviour, or on a feature that may be missing. */
function whyNotGuaranteed({ model }: DialectCase, trace: Trace): string | undefined {
  if (trace.openPoints.size === 0 || liesIn("optional", model.source.file)) return undefined;
  const points = listOpenPoints(trace, "undefinedBehaviour");
  if (points.length > 0) {
    return `It is outside optional/, but relies on something that the specification leaves undefined. ${
      joinQuestions(points)
    }`;
  }
  // The official validation tests require some of these features, such as draft 4's `id`.
  if (model.layout !== "annotation") return undefined;
  const features = listOpenPoints(trace, "optionalFeature");
  return features.length > 0
    ? `It is outside optional/, but needs a feature that an implementation may lack. ${
      joinQuestions(features)
    }`
    : undefined;
}

/** The open points that allow an answer with which the claim holds. */
function findPointsThatAllow(dialectCase: DialectCase, claim: Claim, trace: Trace): OpenPoint[] {
  const holdsIn = (answer: Trace | CannotEvaluate): boolean =>
    !(answer instanceof CannotEvaluate) &&
    (claim.assertion
      ? differencesFrom(dialectCase, answer, claim).length === 0
      : answer.valid === claim.valid);
  if (!dialectCase.otherAnswers(claim.test).some(holdsIn)) {
    return listOpenPoints(trace, "undefinedBehaviour");
  }
  const met = [...trace.openPoints];
  const decisive = met.find((point) => holdsIn(dialectCase.evaluateOtherwise(claim.test, point)));
  return decisive ? [decisive] : met;
}

/** Why a claim is unverified, when only another allowed answer satisfies it. */
function explainOtherAnswer(
  { layout }: DialectCase,
  trace: Trace,
  points: readonly OpenPoint[],
): string {
  if (layout !== "annotation" && points.length === 1 && points[0] === "format-assertion") {
    return "It expects a format to be checked, but formats assert only in optional/format/.";
  }
  const documents = points.includes("format-reading") ? ` ${citeFormats(trace)}` : "";
  return `The specification allows more than one answer. ${joinQuestions(points)}${documents}`;
}

export function verify(dialectCase: DialectCase, claim: Claim): Verification {
  const trace = dialectCase.evaluate(claim.test);
  if (trace instanceof CannotEvaluate) {
    return { status: "unverified", reason: `It could not be evaluated: ${trace.message}` };
  }
  const differences = claim.assertion ? differencesFrom(dialectCase, trace, claim) : [];
  const holds = claim.assertion ? differences.length === 0 : trace.valid === claim.valid;
  if (holds) return { status: "verified", doubt: whyNotGuaranteed(dialectCase, trace) };
  const points = findPointsThatAllow(dialectCase, claim, trace);
  return points.length > 0
    ? { status: "unverified", reason: explainOtherAnswer(dialectCase, trace, points) }
    : { status: "wrong", trace, differences };
}
