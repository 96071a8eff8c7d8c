// Describes a wrong annotation in detail, and checks a test's expectation against the reference.

import { describeType, isObject, type Json } from "../json/json.ts";
import { joinPointer } from "../locations/pointer.ts";
import { decodeFragment } from "../locations/uri.ts";
import { annotationsForAssertion, compareExactly } from "../harness/compare.ts";
import { canonicalKey } from "../locations/subschema.ts";
import { withSlot } from "../json/written.ts";
import type { Evidence, Judged } from "../harness/judge.ts";
import type { Difference } from "../harness/results.ts";
import { isSchemaTest } from "../harness/run_unit.ts";
import { listOpenPoints, otherAnswers } from "../reference/mod.ts";
import type { Failure } from "../harness/failure_kind.ts";

function countValues(value: Json): number {
  return typeof value === "object" && value !== null
    ? Object.values(value).reduce<number>((size, part) => size + countValues(part), 1)
    : 1;
}

/** Says how a reported value differs from the expected one, if there is a simple way to say it. */
function valueDetail(expected: Json, reported: Json): string | undefined {
  if (describeType(expected) !== describeType(reported)) {
    return `reported with ${describeType(reported)} in place of its value`;
  }
  if (typeof expected === "number" && Math.abs(expected - Number(reported)) === 1) {
    return `reported with a value that is one too ${expected < Number(reported) ? "high" : "low"}`;
  }
  if (!Array.isArray(expected) && !isObject(expected)) return undefined;
  const growth = countValues(reported) - countValues(expected);
  if (growth === 0) return undefined;
  return growth < 0 ? "reported with part of its value lost" : "reported with more than its value";
}

/** Says what is wrong with the schema location of a reported annotation. */
function locationDetail({ schemaLocation, note }: Difference, keyword: string): string {
  if (schemaLocation === undefined) return "reported without a schema location";
  if (note === undefined) return "reported with the location of another subschema";
  if (note.startsWith("is ")) return `reported with ${note.slice("is ".length)}`;
  const location = decodeFragment(schemaLocation);
  if (/\/\$(ref|dynamicRef|recursiveRef)(\/|$)/.test(location)) {
    return "reported with an evaluation path in place of its schema location";
  }
  return location.endsWith(joinPointer([keyword]))
    ? "reported with a schema location that ends in the keyword"
    : "reported with a schema location that names no subschema";
}

/**
 * Says in detail what is wrong with an annotation, such as "reported at a wrong instance location".
 * Returns nothing if there is no more to say than the kind of failure.
 */
export function describeWrongAnswer(
  { fails, expected, reported }: Failure,
  judged: Judged,
  { index, trace }: Evidence,
): string | undefined {
  if (fails === "value") return valueDetail(expected!.expected!, reported!.actual!);
  if (fails === "location") return locationDetail(reported!, judged.check.assertion!.keyword);
  if (fails !== "missing" || !trace) return undefined;
  const source = index.resolve(expected!.schemaLocation!);
  const isMoved = judged.sightings?.some(({ instanceLocation, schemaLocation }) =>
    (schemaLocation === undefined || index.resolve(schemaLocation) === source) &&
    !trace.applications.some((application) =>
      application.instanceLocation === instanceLocation &&
      (schemaLocation === undefined || application.subschema === source)
    )
  );
  return isMoved ? "reported at a wrong instance location" : undefined;
}

/** Whether the reference evaluator passes a check. Returns nothing if it cannot evaluate it. */
export function referenceAgrees(judged: Judged, { index, trace }: Evidence): boolean | undefined {
  const { check: { assertion, valid }, test: { instance } } = judged;
  if (!trace || isSchemaTest(judged)) return undefined;
  if (!assertion) return trace.valid === valid;
  const given = annotationsForAssertion(trace.annotations, assertion).map((annotation) => {
    const { instanceLocation, keyword, application: { subschema } } = annotation;
    const reported = { instanceLocation, keyword, schemaLocation: canonicalKey(subschema) };
    return withSlot(reported, "value", [annotation, "value"]);
  });
  return compareExactly({ index, instance, assertion }, given).length === 0;
}

/** Whether the test itself may be wrong: no answer that the reference allows would pass it. */
export function isDisputed({ fails }: Failure, judged: Judged, evidence: Evidence): boolean {
  const { index, trace } = evidence;
  if (fails === "error" || fails === "timeout" || referenceAgrees(judged, evidence) !== false) {
    return false;
  }
  if (listOpenPoints(trace!, "undefinedBehaviour").length > 0) return false;
  return !otherAnswers(index, [judged.test, "instance"], trace!)
    .some((other) => referenceAgrees(judged, { index, trace: other }));
}
