import { withSlot } from "../json/written.ts";
import { COMBINABLE_KEYWORDS, COMBINING_POINTS } from "./combine.ts";
import type { EvaluationState } from "./keyword.ts";
import type { Application, Trace } from "./trace.ts";
import { followsMatchInUnion } from "./vocabularies/draft3.ts";

/**
 * The annotations of an evaluation. A schema object that fails drops its own and all below it
 * (2020-12 core, 7.7.1.2). A property's name has no location, so it cannot be annotated.
 */
export function collect(
  applications: readonly Application[],
  evaluation: EvaluationState,
): Pick<Trace, "annotations" | "produced"> {
  const result: Pick<Trace, "annotations" | "produced"> = { annotations: [], produced: [] };

  /** `named` is the application to the object, if this one is applied to a name of that object. */
  function visit(application: Application, isKept: boolean, named: Application | undefined): void {
    isKept &&= application.valid;
    isKept &&= !(followsMatchInUnion(application) && evaluation.readsOtherwise("draft3-union"));
    if (application.keyword === "propertyNames") named = application.parent;
    for (const annotation of application.annotations) {
      result.produced.push(annotation);
      if (!isKept) continue;
      if (!named) {
        result.annotations.push(annotation);
      } else if (evaluation.readsOtherwise("name-annotations")) {
        const moved = { ...annotation, instanceLocation: named.instanceLocation };
        result.annotations.push(withSlot(moved, "value", [annotation, "value"]));
      }
    }
    for (const child of application.children) visit(child, isKept, named);
  }

  visit(applications[0]!, true, undefined);
  if (!result.annotations.some(({ keyword }) => COMBINABLE_KEYWORDS.has(keyword))) return result;
  for (const [point, otherReading] of COMBINING_POINTS) {
    const [combined] = otherReading(result.annotations);
    if (combined && evaluation.readsOtherwise(point)) result.annotations = combined;
  }
  return result;
}
