// Faults that keep state from one instance to the next, or from one case to the next.

import { type Json, member } from "../../json/json.ts";
import { jsonEqual } from "../../json/json_equal.ts";
import type { Documents } from "../../locations/schema_index.ts";
import { pathTo, type Trace } from "../../reference/mod.ts";
import { isKept } from "../applications.ts";
import { changed, skips } from "../misreport.ts";
import type { Fault, MutantAnnotation, MutantTrace, Theme } from "../mutant.ts";

function rootId({ schema }: Documents): Json | undefined {
  return member(schema, "$id") ?? member(schema, "id");
}

/** Answers for the first instance as the reference does, and for later ones with `report`. */
function afterFirst(
  report: (answer: MutantTrace, last: Trace) => MutantAnnotation[],
): Pick<Fault, "does" | "needs"> {
  return {
    needs: "several instances",
    does: { misreport: (answer, last) => last ? report(answer, last) : answer.annotations },
  };
}

/** The annotations that a trace has from the same subschema as this one. */
function fromSameSubschema(
  { annotations }: Trace,
  { application }: MutantAnnotation,
): MutantAnnotation[] {
  return annotations.filter((old) => old.application.subschema === application.subschema);
}

export const state: Theme = {
  "annotations-accumulate": {
    fault: "The annotations of one instance are still there for the next.",
    ...afterFirst((answer, last) => [...last.annotations, ...answer.annotations]),
  },
  "invalid-instance-leaves-annotations": {
    fault: "What was collected for an invalid instance turns up in the next result.",
    ...afterFirst((answer, last) =>
      last.valid || !answer.valid
        ? answer.annotations
        : [...last.produced.filter(({ application }) => application.valid), ...answer.annotations]
    ),
  },
  "invalid-instance-stops-collection": {
    fault: "After an invalid instance, the next gets no annotations.",
    ...afterFirst((answer, last) => last.valid ? answer.annotations : []),
  },
  "invalid-instance-gets-last-result": {
    fault: "An invalid instance is given the annotations of the one before.",
    ...afterFirst((answer, last) => answer.valid ? answer.annotations : last.annotations),
  },
  "values-moved-out": {
    fault: "A value is moved out of the compiled schema, so it annotates only one instance.",
    ...afterFirst((answer, last) =>
      answer.annotations.filter((annotation) => fromSameSubschema(last, annotation).length === 0)
    ),
  },
  "location-cached-in-schema": {
    fault: "A subschema keeps the instance location that it had for the instance before.",
    ...afterFirst((answer, last) =>
      answer.annotations.map((annotation) => {
        const [old, ...others] = fromSameSubschema(last, annotation);
        return old && others.length === 0
          ? changed(annotation, { instanceLocation: old.instanceLocation })
          : annotation;
      })
    ),
  },
  "branch-chosen-once": {
    fault: "The choice between `then` and `else` for the first item holds for the others.",
    compatibility: "7",
    does: skips(({ keyword, parent }, { applications }) =>
      /^(then|else)$/.test(keyword) &&
      applications.find((first) =>
          first.keyword === "if" && first.parent!.subschema === parent!.subschema
        )?.valid !== (keyword === "then")
    ),
  },
  "evaluated-names-outlive-instance": {
    fault: "Properties that were evaluated in one instance count as evaluated in the next.",
    compatibility: "2019",
    ...afterFirst((answer, last) =>
      answer.annotations.filter(({ application }) =>
        !pathTo(application).some(({ keyword, instanceLocation }) =>
          keyword === "unevaluatedProperties" &&
          last.applications.some((old) =>
            old.keyword === "properties" && old.instanceLocation === instanceLocation && isKept(old)
          )
        )
      )
    ),
  },
  "externals-outlive-case": {
    fault: "The first schema to be registered under a URI is kept for later cases.",
    needs: "several cases",
    does: {
      misread({ documents: { schema, externalSchemas = {} }, earlier }) {
        const stale = Object.keys(externalSchemas).flatMap((uri) => {
          const first = earlier.find((old) => old.externalSchemas?.[uri] !== undefined);
          return first ? [[uri, first.externalSchemas![uri]!] as const] : [];
        });
        if (stale.length === 0) return undefined;
        return { schema, externalSchemas: { ...externalSchemas, ...Object.fromEntries(stale) } };
      },
    },
  },
  "compiled-schema-cached-by-id": {
    fault: "A schema with the identifier of an earlier case is taken for that one.",
    needs: "several cases",
    does: {
      misread({ documents, earlier }) {
        const id = rootId(documents);
        return id === undefined
          ? undefined
          : earlier.find((old) => jsonEqual(rootId(old) ?? null, id));
      },
    },
  },
};
