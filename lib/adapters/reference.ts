// The reference evaluator as an implementation. It does not copy a job's values as other adapters
// do, so numbers keep their written form.

import manifest from "../../deno.json" with { type: "json" };
import { TimedOut } from "../system/deadline.ts";
import { DIALECTS, findDialectByUri } from "../format/dialects.ts";
import { withSlot } from "../json/written.ts";
import { errored, type Implementation, type Outcome } from "../harness/implementation.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import { canonicalKey } from "../locations/subschema.ts";
import { attempt, CannotEvaluate, evaluate, type Trace } from "../reference/mod.ts";

/** A trace as an implementation's answer. */
export function traceToOutcome(
  { valid, annotations }: Pick<Trace, "valid" | "annotations">,
): Outcome {
  const reported = annotations.map((annotation) => {
    const { instanceLocation, keyword, application, value } = annotation;
    const schemaLocation = canonicalKey(application.subschema);
    const own = { instanceLocation, keyword, schemaLocation, value };
    return typeof value === "number" ? withSlot(own, "value", [annotation, "value"]) : own;
  });
  return { kind: "evaluated", valid, annotations: reported };
}

/** The built-in adapter `reference`. */
export const reference: Implementation = {
  name: "reference",
  version: manifest.version,
  dialects: DIALECTS.map(({ uri }) => uri),
  run(job) {
    const index = new SchemaIndex(job, findDialectByUri(job.dialect)!);
    const options = { assertFormats: job.assertFormats || undefined };
    // One evaluation is bounded, but a case may hold any number of them.
    const { timeout = Infinity } = job;
    const end = performance.now() + timeout;
    return Promise.resolve(job.tests.map((test) => {
      if (performance.now() > end) return errored(new TimedOut(timeout).message);
      const trace = attempt(() => evaluate(index, [test, "instance"], options));
      if (trace instanceof CannotEvaluate) return errored(trace.message);
      return traceToOutcome(
        job.output === "flag" ? { valid: trace.valid, annotations: [] } : trace,
      );
    }));
  },
  close: () => Promise.resolve(),
};
