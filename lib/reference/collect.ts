import { withSlot } from "../json/written.ts";
import type { Evaluation } from "./keyword.ts";
import type { Application, Trace } from "./trace.ts";

/**
 * The annotations of an evaluation. A schema object that fails drops its own and all below it
 * (2020-12 core, 7.7.1.2). A property's name has no location, so it cannot be annotated.
 */
export function collect(
  applications: readonly Application[],
  evaluation: Evaluation,
): Pick<Trace, "annotations" | "produced"> {
  const result: Pick<Trace, "annotations" | "produced"> = { annotations: [], produced: [] };

  function visit(application: Application, isKept: boolean, named: Application | undefined): void {
    isKept &&= application.valid;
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
  return result;
}
