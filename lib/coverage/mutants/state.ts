// What one instance leaves for the next, and one case for the next.

import { type Json, member } from "../../format/json.ts";
import { jsonEqual } from "../../format/json_equal.ts";
import type { CompileInput } from "../../harness/adapter.ts";
import { skips } from "../misreport.ts";
import type { Behaviour, Theme } from "../mutant.ts";
import type { Trace } from "../trace.ts";

function idOf({ schema }: CompileInput): Json | undefined {
  return member(schema, "$id") ?? member(schema, "id");
}

/** Answers for the first instance as the reference does, and for later ones with `report`. */
function afterFirst(report: (trace: Trace, last: Trace) => Trace["kept"]): Behaviour {
  return { report: (trace, earlier) => earlier[0] ? report(trace, earlier.at(-1)!) : trace.kept };
}

export const state: Theme = {
  "annotations-accumulate": {
    fault: "The annotations of one instance are still there for the next.",
    does: afterFirst((trace, last) => [...last.kept, ...trace.kept]),
  },
  "invalid-instance-leaves-annotations": {
    fault: "What was collected for an invalid instance turns up in the next result.",
    does: afterFirst((trace, last) =>
      last.valid || !trace.valid
        ? trace.kept
        : [...last.produced.filter(({ visit }) => visit.valid), ...trace.kept]
    ),
  },
  "invalid-instance-stops-collection": {
    fault: "After an invalid instance, the next gets no annotations.",
    does: afterFirst((trace, last) => last.valid ? trace.kept : []),
  },
  "invalid-instance-gets-last-result": {
    fault: "An invalid instance is given the annotations of the one before.",
    does: afterFirst((trace, last) => trace.valid ? trace.kept : last.kept),
  },
  "values-moved-out": {
    fault: "A value is moved out of the compiled schema, so it annotates only one instance.",
    does: afterFirst((trace, last) =>
      trace.kept.filter(({ schemaLocation }) =>
        !last.kept.some((one) => one.schemaLocation === schemaLocation)
      )
    ),
  },
  "location-cached-in-schema": {
    fault: "A subschema keeps the instance location that it had for the instance before.",
    does: afterFirst((trace, last) =>
      trace.kept.map((one) => {
        const old = last.kept.filter(({ schemaLocation }) => schemaLocation === one.schemaLocation);
        const isNew = old.length === 1 && old[0]!.instanceLocation !== one.instanceLocation;
        return isNew ? { ...one, instanceLocation: old[0]!.instanceLocation } : one;
      })
    ),
  },
  "branch-chosen-once": {
    fault: "The choice between `then` and `else` for the first item holds for the others.",
    compatibility: "7",
    does: skips(({ by, parent }, { visits }) =>
      /^(then|else)$/.test(by) &&
      visits.find((one) => one.by === "if" && one.parent!.place === parent!.place)?.valid !==
        (by === "then")
    ),
  },
  "evaluated-names-outlive-instance": {
    fault: "Properties that were evaluated in one instance count as evaluated in the next.",
    compatibility: "2019",
    does: afterFirst((trace, last) =>
      trace.kept.filter(({ visit }) =>
        !visit.trail.some(({ by, instanceLocation }) =>
          by === "unevaluatedProperties" &&
          last.visits.some((one) =>
            one.by === "properties" && one.instanceLocation === instanceLocation &&
            one.trail.every(({ valid }) => valid)
          )
        )
      )
    ),
  },
  "externals-outlive-case": {
    fault: "The first schema to be registered under a URI is kept for later cases.",
    does: {
      rewrite({ input, earlier }) {
        const stale = Object.keys(input.externalSchemas).flatMap((uri) => {
          const first = earlier.find(({ externalSchemas }) => uri in externalSchemas);
          return first ? [[uri, first.externalSchemas[uri]!] as const] : [];
        });
        const externalSchemas = { ...input.externalSchemas, ...Object.fromEntries(stale) };
        return stale.length > 0 ? { ...input, externalSchemas } : undefined;
      },
    },
  },
  "compiled-schema-cached-by-id": {
    fault: "A schema with the identifier of an earlier case is taken for that one.",
    does: {
      rewrite: ({ input, earlier }) =>
        idOf(input) === undefined
          ? undefined
          : earlier.find((one) => jsonEqual(idOf(one) ?? null, idOf(input)!)),
    },
  },
};
