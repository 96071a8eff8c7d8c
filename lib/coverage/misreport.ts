// The words in which faults of reporting are written.

import { isObject, type Json, type JsonObject, member } from "../format/json.ts";
import type { Annotation } from "../harness/adapter.ts";
import { splitPointer } from "../locations/pointer.ts";
import type { Behaviour } from "./mutant.ts";
import { counts, type Trace, type Traced, type Visit } from "./trace.ts";

/** Loses the annotations that pass the test. */
export function drops(test: (annotation: Traced, trace: Trace) => boolean): Behaviour {
  return { report: (trace) => trace.kept.filter((one) => !test(one, trace)) };
}

/** Loses all that comes from or through the visits that pass the test. */
export function skips(test: (visit: Visit, trace: Trace) => boolean): Behaviour {
  return drops(({ visit }, trace) => visit.trail.some((step) => test(step, trace)));
}

/** Keeps an annotation if the test excuses each failure on the way to it. */
export function leaks(excuses: (failed: Visit, annotation: Traced) => boolean): Behaviour {
  return {
    report: ({ produced }) =>
      produced.filter((one) =>
        one.visit.trail.every((step) =>
          step.by !== "propertyNames" && (step.valid || excuses(step, one))
        )
      ),
  };
}

/** Overrides fields of the annotations for which there is a change. */
export function changes(
  change: (annotation: Traced, trace: Trace) => Partial<Annotation> | false | undefined,
): Behaviour {
  return {
    report: (trace) =>
      trace.kept.map((one) => {
        const fields = change(one, trace);
        return fields ? { ...one, ...fields } : one;
      }),
  };
}

/** Changes each value and every part of it, innermost first. */
export function changesValues(change: (part: Json) => Json): Behaviour {
  const deeply = (part: Json): Json =>
    change(
      Array.isArray(part)
        ? part.map(deeply)
        : isObject(part)
        ? Object.fromEntries(Object.entries(part).map(([key, inner]) => [key, deeply(inner)]))
        : part,
    );
  return changes(({ value }) => ({ value: deeply(value) }));
}

/** Writes each step of an instance location with `spell`, which includes the slash. */
export function spellsNames(spell: (name: string) => string): Behaviour {
  return changes(({ instanceLocation }) => ({
    instanceLocation: splitPointer(instanceLocation).map(spell).join(""),
  }));
}

/** An invented annotation. Its locations default to those of the visit. */
export type Invention = Pick<Annotation, "keyword" | "value"> & Partial<Annotation>;

/** Reports more for each passing visit. */
export function adds(invent: (schema: JsonObject, visit: Visit) => Invention[]): Behaviour {
  return {
    report: ({ kept, visits }) => [
      ...kept,
      ...visits.filter(counts).flatMap((visit) => {
        const { place, instanceLocation, schemaLocation } = visit;
        const invented = isObject(place?.schema) ? invent(place.schema, visit) : [];
        return invented.map((one) => ({ instanceLocation, schemaLocation, ...one }));
      }),
    ],
  };
}

/** Reports the keywords that pass the test as annotations, with their values as written. */
export function collects(
  test: (keyword: string, visit: Visit, schema: JsonObject) => boolean,
): Behaviour {
  return adds((schema, visit) =>
    Object.entries(schema).filter(([keyword]) => test(keyword, visit, schema))
      .map(([keyword, value]) => ({ keyword, value }))
  );
}

/** The value of a keyword in the subschema of a visit. */
export function keywordOf(visit: Visit | undefined, keyword: string): Json | undefined {
  return member(visit?.place?.schema, keyword);
}

export function peersBefore(visit: Visit): Visit[] {
  return visit.peers.slice(0, visit.peers.indexOf(visit));
}

export function peersAfter(visit: Visit): Visit[] {
  return visit.peers.slice(visit.peers.indexOf(visit) + 1);
}

/** Whether a reference led to the visit, even one of those that leave no visit of their own. */
export function isReferenced({ place, parent, by }: Visit): boolean {
  if (!parent?.place || !place) return false;
  return !parent.place.children.get(by)?.includes(place);
}

/** The annotations with the same keyword and instance location, this one included. */
export function rivalsOf({ keyword, instanceLocation }: Traced, { kept }: Trace): Traced[] {
  return kept.filter((one) => one.keyword === keyword && one.instanceLocation === instanceLocation);
}
