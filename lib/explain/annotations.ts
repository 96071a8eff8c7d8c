// Lists the annotations of a trace: those that are kept, and those that are dropped.

import { isObject, type Json } from "../json/json.ts";
import { withSlot, writtenKeys } from "../json/written.ts";
import { annotatesWithResult } from "../locations/keywords.ts";
import { isWithin, joinPointer } from "../locations/pointer.ts";
import { canonicalKey } from "../locations/subschema.ts";
import { type Application, pathTo, type Trace, type TracedAnnotation } from "../reference/mod.ts";
import { groupBy } from "../system/group_by.ts";
import { findErrors, type ValidationError } from "./validation_errors.ts";

export interface ListedAnnotation {
  instanceLocation: string;
  keyword: string;
  schemaLocation: string;
  value: Json;
}

/** The annotations that are lost with one subschema. */
export interface DroppedAnnotations {
  instanceLocation: string;
  /** The outermost subschema that drops them. */
  schemaLocation: string;
  /** The subschema fails, or it is applied to a property's name, which has no location. */
  reason: "fails" | "property-name";
  errors: ValidationError[];
  annotations: ListedAnnotation[];
}

/** Which annotations to list. */
export interface AnnotationFilter {
  /** Only those at or below this instance location. */
  location?: string;
  /** Also the values of applicators, such as the names that `properties` matched. */
  applicators?: boolean;
}

/** A string that is equal for two annotations from one keyword of one subschema at one location. */
export function annotationKey(
  { instanceLocation, keyword, application }: TracedAnnotation,
): string {
  return JSON.stringify([instanceLocation, keyword, canonicalKey(application.subschema)]);
}

export function passesFilter(
  { instanceLocation, keyword, application }: TracedAnnotation,
  { location = "", applicators }: AnnotationFilter,
): boolean {
  return isWithin(instanceLocation, location) &&
    (applicators || !annotatesWithResult(application.subschema.dialect, keyword));
}

/** Lists each annotation once, although several references may have led to it. */
export function listAnnotations(annotations: readonly TracedAnnotation[]): ListedAnnotation[] {
  return [...groupBy(annotations, annotationKey).values()].map(([annotation]) => {
    const { instanceLocation, keyword, application } = annotation!;
    const schemaLocation = canonicalKey(application.subschema);
    return withSlot({ instanceLocation, keyword, schemaLocation }, "value", [annotation!, "value"]);
  });
}

/** The pointer to each value in an instance, in the order of its text. */
function* listLocations(value: Json, location = ""): Generator<string> {
  yield location;
  const keys = Array.isArray(value)
    ? Object.keys(value)
    : isObject(value)
    ? writtenKeys(value)
    : [];
  for (const key of keys) {
    yield* listLocations((value as Record<string, Json>)[key]!, location + joinPointer([key]));
  }
}

/** The annotations of the result, in the order of the instance's text. */
export function keptAnnotations(trace: Trace, filter: AnnotationFilter): ListedAnnotation[] {
  const listed = listAnnotations(trace.annotations.filter((kept) => passesFilter(kept, filter)));
  const byLocation = groupBy(listed, ({ instanceLocation }) => instanceLocation);
  return [...listLocations(trace.applications[0]!.instance)]
    .flatMap((location) => byLocation.get(location) ?? []);
}

function outermostDropper({ application }: TracedAnnotation): Application {
  return pathTo(application).find(({ valid, keyword }) => !valid || keyword === "propertyNames")!;
}

/** The annotations that were produced and then dropped, unless they are also kept on another path. */
export function droppedAnnotations(trace: Trace, filter: AnnotationFilter): DroppedAnnotations[] {
  const kept = new Set(trace.annotations.map(annotationKey));
  const dropped = trace.produced.filter((annotation) =>
    passesFilter(annotation, filter) && !kept.has(annotationKey(annotation))
  );
  return [...groupBy(dropped, outermostDropper)].map(([dropper, annotations]) => ({
    instanceLocation: dropper.instanceLocation,
    schemaLocation: canonicalKey(dropper.subschema),
    reason: dropper.valid ? "property-name" : "fails",
    errors: findErrors(dropper),
    annotations: listAnnotations(annotations),
  }));
}
