// What the specification says about one instance.

import type { Slot } from "../json/written.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { evaluate } from "../reference/mod.ts";
import {
  type AnnotationFilter,
  type DroppedAnnotations,
  droppedAnnotations,
  keptAnnotations,
  type ListedAnnotation,
} from "./annotations.ts";
import { findOpenPointEffects, type OpenPointEffect } from "./open_points.ts";
import { findErrors, type ValidationError } from "./validation_errors.ts";

export interface NamedInstance {
  /** The path of its file, or a name such as "Instance 2". */
  name: string;
  slot: Slot;
}

export interface ExplainedInstance {
  name: string;
  valid: boolean;
  errors: ValidationError[];
  annotations: ListedAnnotation[];
  dropped: DroppedAnnotations[];
  openPoints: OpenPointEffect[];
}

/** Evaluates an instance with the reference. Throws `CannotEvaluate` where there is no result. */
export function explainInstance(
  index: SchemaIndex,
  { name, slot }: NamedInstance,
  filter: AnnotationFilter = {},
): ExplainedInstance {
  const trace = evaluate(index, slot);
  return {
    name,
    valid: trace.valid,
    errors: findErrors(trace.applications[0]!),
    annotations: keptAnnotations(trace, filter),
    dropped: droppedAnnotations(trace, filter),
    openPoints: findOpenPointEffects(index, slot, trace, filter),
  };
}
