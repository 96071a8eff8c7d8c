// Finds the places where the specification allows another answer than the one that is shown.

import type { Slot } from "../json/written.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import {
  attempt,
  CannotEvaluate,
  evaluate,
  OPEN_POINTS,
  type OpenPoint,
  type Trace,
  type TracedAnnotation,
} from "../reference/mod.ts";
import {
  type AnnotationFilter,
  annotationKey,
  listAnnotations,
  type ListedAnnotation,
  passesFilter,
} from "./annotations.ts";

/** A question that the specification leaves open, and on which the answer for an instance rests. */
export interface OpenPointEffect {
  name: string;
  question: string;
  /** How the question was answered here. */
  reading: string;
  section: string;
  /** What another reading can change. "support" means that the schema may be refused. */
  affects: "anything" | "support" | "validity" | "annotations";
  /** The annotations that the other reading adds, if it changes only annotations. */
  added: ListedAnnotation[];
  /** The annotations that it removes. */
  removed: ListedAnnotation[];
}

/** The annotations that `trace` has and `other` lacks. */
function onlyIn(trace: Trace, other: Trace, filter: AnnotationFilter): ListedAnnotation[] {
  const key = (annotation: TracedAnnotation): string =>
    annotationKey(annotation) + JSON.stringify(annotation.value);
  const shared = new Set(other.annotations.map(key));
  return listAnnotations(
    trace.annotations.filter((annotation) =>
      passesFilter(annotation, filter) && !shared.has(key(annotation))
    ),
  );
}

/** Evaluates again with each open point of `trace` read the other way, and says what changes. */
export function findOpenPointEffects(
  index: SchemaIndex,
  instance: Slot,
  trace: Trace,
  filter: AnnotationFilter,
): OpenPointEffect[] {
  const reread = (points: readonly OpenPoint[]): Trace | CannotEvaluate =>
    attempt(() => evaluate(index, instance, { readings: new Set(points) }));
  const changesValidity = (other: Trace | CannotEvaluate): boolean =>
    other instanceof CannotEvaluate || other.valid !== trace.valid;

  const met = [...trace.openPoints];
  const others = new Map(met.map((point) => [point, reread([point])]));
  // Two branches may each rest on one point, so that validity changes only when both do.
  const changesTogether = met.length > 1 && ![...others.values()].some(changesValidity) &&
    changesValidity(reread(met));
  const isNeededTogether = (point: OpenPoint): boolean =>
    changesTogether && !changesValidity(reread(met.filter((other) => other !== point)));

  return [...others].flatMap(([point, other]): OpenPointEffect[] => {
    const { question, reading, section, undefinedBehaviour, optionalFeature } = OPEN_POINTS[point];
    const effect = (
      affects: OpenPointEffect["affects"],
      added: ListedAnnotation[] = [],
      removed: ListedAnnotation[] = [],
    ): OpenPointEffect[] => [{ name: point, question, reading, section, affects, added, removed }];
    if (undefinedBehaviour || other instanceof CannotEvaluate) return effect("anything");
    if (optionalFeature) return effect("support");
    if (changesValidity(other) || isNeededTogether(point)) return effect("validity");
    const [added, removed] = [onlyIn(other, trace, filter), onlyIn(trace, other, filter)];
    return added.length + removed.length > 0 ? effect("annotations", added, removed) : [];
  });
}
