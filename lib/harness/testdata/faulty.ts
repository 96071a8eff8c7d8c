import { DIALECTS, findDialectByUri } from "../../format/dialects.ts";
import { SchemaIndex } from "../../locations/schema_index.ts";
import { canonicalKey } from "../../locations/subschema.ts";
import { evaluate, type Trace, type TracedAnnotation } from "../../reference/mod.ts";
import type { Adapter, Annotation } from "../adapter.ts";

type Located = TracedAnnotation & Annotation;

/** The reference as a module adapter, with each annotation changed, and perhaps validity. */
export function faulty(
  change: (annotation: Located) => Annotation[],
  validity: (trace: Trace) => boolean = ({ valid }) => valid,
): Adapter {
  return {
    name: "faulty",
    dialects: DIALECTS.map(({ uri }) => uri),
    compile(input) {
      const index = new SchemaIndex(input, findDialectByUri(input.dialect)!);
      return {
        evaluate(instance) {
          const trace = evaluate(index, [{ instance }, "instance"]);
          const annotations = trace.annotations.flatMap((annotation) =>
            change({
              ...annotation,
              schemaLocation: canonicalKey(annotation.application.subschema),
            })
          );
          return { valid: validity(trace), annotations };
        },
      };
    },
  };
}
