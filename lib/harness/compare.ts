import { type Json, valueAt } from "../json/json.ts";
import { equalOrRounded, jsonEqual } from "../json/json_equal.ts";
import type { Assertion } from "../format/types.generated.ts";
import { type Slot, slotValue, withSlot, writtenKeys } from "../json/written.ts";
import { annotatesWithResult, tupleKeyword } from "../locations/keywords.ts";
import { findAnnotationSources } from "../locations/candidates.ts";
import { splitPointer } from "../locations/pointer.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { canonicalKey, keywordValue, type Subschema } from "../locations/subschema.ts";
import { normalApplicatorValue } from "./applicator_values.ts";
import type { ReportedAnnotation } from "./implementation.ts";
import type { Difference } from "./results.ts";

/** An assertion, with the schemas and the instance that it is about. */
export interface Subject {
  index: SchemaIndex;
  instance: Json;
  assertion: Assertion;
}

/** The annotations that an assertion is about. */
export function annotationsForAssertion<T extends ReportedAnnotation>(
  annotations: readonly T[],
  { location, keyword }: Pick<Assertion, "location" | "keyword">,
): T[] {
  return annotations.filter((annotation) =>
    annotation.keyword === keyword && annotation.instanceLocation === location
  );
}

/** Whether `reported` is the value `original`, in any of the forms that are allowed for it. */
function sameValue(
  { index, instance, assertion }: Subject,
  place: Subschema | undefined,
  original: Slot,
  reported: Slot,
): boolean {
  const { dialect } = place ?? index.root;
  if (!annotatesWithResult(dialect, assertion.keyword)) return equalOrRounded(original, reported);
  const here = valueAt(instance, splitPointer(assertion.location));
  const normal = (slot: Slot): Json =>
    normalApplicatorValue(slotValue(slot), assertion.keyword, dialect, here);
  return jsonEqual(normal(original), normal(reported));
}

/**
 * Whether this is the `true` of a tuple on an empty array. A tuple that "applied to every index"
 * may give `true`, so that and no annotation are the same answer (2020-12 core 10.3.1.1).
 */
function isTrueForEmptyArray(
  { index, instance, assertion }: Subject,
  value: Json,
  place?: Subschema,
): boolean {
  if (value !== true || assertion.keyword !== tupleKeyword((place ?? index.root).dialect)) {
    return false;
  }
  if (place && keywordValue(place, assertion.keyword) === undefined) return false;
  return jsonEqual(valueAt(instance, splitPointer(assertion.location)), []);
}

function missing({ expected }: Assertion, key: string, note?: string): Difference {
  return withSlot({ kind: "missing" as const, schemaLocation: key, note }, "expected", [
    expected,
    key,
  ]);
}

function extra(annotation: ReportedAnnotation, schemaLocation?: string, note?: string): Difference {
  return withSlot({ kind: "extra" as const, schemaLocation, note }, "actual", [
    annotation,
    "value",
  ]);
}

/** The most annotations for the fast path, which compares each with every key. */
const MAX_LITERAL_MATCHES = 8;

/** Whether a reported location is a key of `expected`, as it stands or after the root's base URI. */
function spellsKey(schemaLocation: string, key: string, base: string): boolean {
  if (schemaLocation.length === key.length) return schemaLocation === key && key !== "";
  return key[0] === "#" && schemaLocation.length === base.length + key.length &&
    schemaLocation.endsWith(key) && schemaLocation.startsWith(base);
}

/**
 * A fast path for the usual pass: for each expected annotation, one is reported with the same value
 * and the same location as text. No reported URI has to be resolved then.
 */
function matchesLiterally(
  { index, assertion: { expected } }: Subject,
  reported: readonly ReportedAnnotation[],
): boolean {
  const keys = Object.keys(expected);
  if (keys.length !== reported.length || keys.length > MAX_LITERAL_MATCHES) return false;
  const places: Subschema[] = [];
  for (const key of keys) {
    const match = reported.find(({ schemaLocation = "" }) =>
      spellsKey(schemaLocation, key, index.root.base)
    );
    if (!match || match.flaw) return false;
    const isSame = typeof match.value === "string"
      ? match.value === expected[key]
      : equalOrRounded([expected, key], [match, "value"]);
    const place = isSame && index.resolve(key);
    if (!place || places.includes(place)) return false;
    places.push(place);
  }
  return true;
}

/**
 * Lists how the reported annotations differ from the expected ones, in value and schema location.
 * Locations are compared by the subschema that they resolve to, not as text.
 */
export function compareExactly(
  subject: Subject,
  reported: readonly ReportedAnnotation[],
): Difference[] {
  const { index, assertion } = subject;
  if (matchesLiterally(subject, reported)) return [];
  const unresolved: Difference[] = [];
  const bySubschema = new Map<Subschema, ReportedAnnotation[]>();
  for (const annotation of reported) {
    const { schemaLocation, flaw } = annotation;
    const place = schemaLocation === undefined || flaw ? undefined : index.resolve(schemaLocation);
    if (!place) {
      const note = schemaLocation === undefined
        ? "has no schema location; --values-only compares without them"
        : flaw ?? "names no subschema";
      unresolved.push(extra(annotation, schemaLocation, note));
      continue;
    }
    const known = bySubschema.get(place) ?? [];
    const isRepeat = known.some((other) =>
      sameValue(subject, place, [other, "value"], [annotation, "value"])
    );
    if (!isRepeat) bySubschema.set(place, [...known, annotation]);
  }

  const differences: Difference[] = [];
  const unexpected = new Map(bySubschema);
  for (const key of writtenKeys(assertion.expected)) {
    const place = index.resolve(key);
    const found = place && bySubschema.get(place);
    if (!found) {
      differences.push(
        missing(assertion, key, place ? undefined : "names no subschema; run check on the file"),
      );
      continue;
    }
    unexpected.delete(place);
    for (const annotation of found) {
      if (sameValue(subject, place, [assertion.expected, key], [annotation, "value"])) continue;
      const difference = withSlot(missing(assertion, key), "actual", [annotation, "value"]);
      differences.push(Object.assign(difference, { kind: "different" as const }));
    }
  }
  for (const [place, annotations] of unexpected) {
    for (const annotation of annotations) {
      if (isTrueForEmptyArray(subject, annotation.value, place)) continue;
      differences.push(extra(annotation, canonicalKey(place)));
    }
  }
  return [...differences, ...unresolved];
}

/**
 * Compares only the values. Without locations, a subschema that is reached twice cannot be told
 * from two subschemas. So a value may be reported once for each path to its subschema.
 */
export function compareValues(
  subject: Subject,
  reported: readonly ReportedAnnotation[],
): Difference[] {
  const { index, instance, assertion } = subject;
  const left = [...reported];
  const take = (key: string): boolean => {
    const at = left.findIndex((annotation) =>
      sameValue(subject, index.resolve(key), [assertion.expected, key], [annotation, "value"])
    );
    return at >= 0 && left.splice(at, 1).length > 0;
  };
  const keys = writtenKeys(assertion.expected);
  const differences = keys.filter((key) => !take(key)).map((key) => missing(assertion, key));
  if (left.length > 0) {
    const sources = findAnnotationSources(index, instance, assertion);
    for (const key of keys) {
      const place = index.resolve(key);
      let paths = sources?.filter((source) => source === place).length ?? Infinity;
      while (paths > 1 && take(key)) paths--;
    }
  }
  const unexpected = left.filter(({ value }) => !isTrueForEmptyArray(subject, value));
  return [...differences, ...unexpected.map((annotation) => extra(annotation))];
}
