// The record of an evaluation: each subschema applied to each value, and each annotation,
// kept or dropped.

import type { Json } from "../json/json.ts";
import type { Subschema } from "../locations/subschema.ts";
import type { OpenPoint } from "./open_points.ts";

/** One subschema applied to one value. */
export interface Application {
  subschema: Subschema;
  /** The value. Read a number's spelling from the slot `[application, "instance"]`. */
  instance: Json;
  /** A plain JSON Pointer. For the name of a property, it is the location of that property. */
  instanceLocation: string;
  /** The application of the schema that applied this subschema. The root has none. */
  parent: Application | undefined;
  /** The applicator or reference of `parent` that applied it; empty for the root. */
  keyword: string;
  /** The subschemas that its own keywords applied, in order. Evaluation never stops early. */
  children: Application[];
  valid: boolean;
  /** Its keywords that the value fails. The schema `false` fails with none. */
  failedKeywords: string[];
  /** The annotations of its own keywords, kept or not. */
  annotations: TracedAnnotation[];
  /** The names or indexes that it evaluated, itself or in place, for the `unevaluated*` keywords. */
  evaluated: Set<string> | undefined;
}

/** An annotation, with the application that produced it. */
export interface TracedAnnotation {
  instanceLocation: string;
  keyword: string;
  /** Read a number's spelling from the slot `[annotation, "value"]`. */
  value: Json;
  application: Application;
}

/** The result of evaluating one instance, and how it came about. */
export interface Trace {
  valid: boolean;
  /** The annotations of the result, in the order of evaluation. */
  annotations: TracedAnnotation[];
  /** Every annotation that was produced, dropped ones included. */
  produced: TracedAnnotation[];
  /** Every application, in the order in which they began. The first is the root. */
  applications: Application[];
  /** The open points that the evaluation met. With none, this is the only allowed answer. */
  openPoints: ReadonlySet<OpenPoint>;
}

/** The applications from the root down to this one. */
export function pathTo(application: Application): Application[] {
  const path = [];
  for (let step: Application | undefined = application; step; step = step.parent) path.push(step);
  return path.reverse();
}

/**
 * The nearest application, from this one upwards, that drops this one's annotations. It either
 * failed or was applied to a property's name. There is none if the annotations are kept.
 */
export function droppedBy(application: Application): Application | undefined {
  return pathTo(application).findLast(({ valid, keyword }) =>
    !valid || keyword === "propertyNames"
  );
}
