import type { Slot } from "../json/written.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { attempt, CannotEvaluate } from "./cannot_evaluate.ts";
import { COMBINING_POINTS } from "./combine.ts";
import { evaluate, type EvaluateOptions } from "./evaluate.ts";
import { OPEN_POINTS, type OpenPoint } from "./open_points.ts";
import type { Trace } from "./trace.ts";

/** Whether the other reading of a point can only be had by evaluating again. */
function changesEvaluation(point: OpenPoint): boolean {
  const { undefinedBehaviour, optionalFeature } = OPEN_POINTS[point];
  return !undefinedBehaviour && !optionalFeature && !COMBINING_POINTS.has(point);
}

/** The trace with its annotations combined in each way that one open point allows. */
function combinedVariants(trace: Trace): Trace[] {
  return [...trace.openPoints]
    .flatMap((point) => [...COMBINING_POINTS.get(point)?.(trace.annotations) ?? []])
    .map((annotations) => ({ ...trace, annotations }));
}

/**
 * The other answers that the specification allows for the evaluation that gave `trace`. Each reads
 * some of its open points the other way. A reading that has no result is left out.
 */
export function otherAnswers(
  index: SchemaIndex,
  instance: Slot,
  trace: Trace,
  options: EvaluateOptions = {},
): Trace[] {
  if (trace.openPoints.size === 0) return [];
  const points = new Set(trace.openPoints);
  const combinations: OpenPoint[][] = [[]];
  const traces: Trace[] = [];
  for (const point of points) {
    if (!changesEvaluation(point)) continue;
    for (const readings of combinations.map((earlier) => [...earlier, point])) {
      combinations.push(readings);
      const other = attempt(() =>
        evaluate(index, instance, { ...options, readings: new Set(readings) })
      );
      if (other instanceof CannotEvaluate) continue;
      traces.push(other);
      // Another reading can lead to subschemas that raise further points.
      for (const met of other.openPoints) points.add(met);
    }
  }
  return [...traces, ...[trace, ...traces].flatMap(combinedVariants)];
}
