// Helpers for writing mutants that evaluate correctly, but report the wrong annotations.

import { isObject, type Json, type JsonObject } from "../json/json.ts";
import { withSlot } from "../json/written.ts";
import { splitPointer } from "../locations/pointer.ts";
import { ignoresSiblings } from "../locations/subschema.ts";
import { type Application, pathTo } from "../reference/mod.ts";
import { isKept } from "./applications.ts";
import type { Behaviour, MutantAnnotation, MutantTrace } from "./mutant.ts";

type AnnotationChange = Partial<Omit<MutantAnnotation, "application">>;

/** A fault that omits the annotations for which `test` holds. */
export function drops(
  test: (annotation: MutantAnnotation, answer: MutantTrace) => boolean,
): Behaviour {
  return { misreport: (answer) => answer.annotations.filter((kept) => !test(kept, answer)) };
}

/** A fault that omits all annotations at and below the applications for which `test` holds. */
export function skips(test: (application: Application, answer: MutantTrace) => boolean): Behaviour {
  return {
    misreport(answer) {
      const skipped = new Set<Application | undefined>();
      for (const application of answer.applications) {
        if (skipped.has(application.parent) || test(application, answer)) skipped.add(application);
      }
      return answer.annotations.filter(({ application }) => !skipped.has(application));
    },
  };
}

/** A fault that keeps a dropped annotation, if `excuses` holds for each failed subschema above it. */
export function leaks(
  excuses: (failed: Application, annotation: MutantAnnotation, answer: MutantTrace) => boolean,
): Behaviour {
  return {
    misreport: (answer) => [
      ...answer.annotations,
      ...answer.produced.filter((annotation) => {
        const path = pathTo(annotation.application);
        const failures = path.filter(({ valid }) => !valid);
        return failures.length > 0 && path.every(({ keyword }) => keyword !== "propertyNames") &&
          failures.every((failed) => excuses(failed, annotation, answer));
      }),
    ],
  };
}

/** A copy of an annotation with some fields changed. An unchanged number keeps its spelling. */
export function changed(annotation: MutantAnnotation, change: AnnotationChange): MutantAnnotation {
  const copy = { ...annotation, ...change };
  return "value" in change ? copy : withSlot(copy, "value", [annotation, "value"]);
}

/** A fault that changes the annotations for which `findChange` returns new fields. */
export function changes(
  findChange: (
    annotation: MutantAnnotation,
    answer: MutantTrace,
  ) => AnnotationChange | false | undefined,
): Behaviour {
  return {
    misreport: (answer) =>
      answer.annotations.map((annotation) => {
        const change = findChange(annotation, answer);
        return change ? changed(annotation, change) : annotation;
      }),
  };
}

/** A fault that passes each annotation value, and every value nested in it, through `change`. */
export function changesValues(change: (part: Json) => Json): Behaviour {
  function deeply(part: Json): Json {
    if (typeof part !== "object" || part === null) return change(part);
    const before = Object.entries(part);
    const after = before.map(([key, inner]) => [key, deeply(inner)] as const);
    if (after.every(([, inner], i) => inner === before[i]![1])) return change(part);
    return change(isObject(part) ? Object.fromEntries(after) : after.map(([, item]) => item));
  }
  return changes((annotation) => {
    const value = deeply(annotation.value);
    return value !== annotation.value && { value };
  });
}

/** A fault that writes each name in an instance location with `spell`, which adds the slash. */
export function spellsNames(spell: (name: string) => string): Behaviour {
  return changes(({ instanceLocation }) => ({
    instanceLocation: splitPointer(instanceLocation).map(spell).join(""),
  }));
}

/** An annotation that a mutant adds. Its locations default to those of the application. */
export type AddedAnnotation = Pick<MutantAnnotation, "keyword" | "value"> & AnnotationChange;

/** A fault that adds annotations to each application whose own annotations are kept. */
export function adds(
  invent: (schema: JsonObject, application: Application) => AddedAnnotation[],
): Behaviour {
  return {
    misreport: ({ annotations, applications }) => [
      ...annotations,
      ...applications.flatMap((application) => {
        const { subschema, instanceLocation } = application;
        const isRead = isObject(subschema.schema) && !ignoresSiblings(subschema);
        const invented = isRead ? invent(subschema.schema as JsonObject, application) : [];
        if (invented.length === 0 || !isKept(application)) return [];
        return invented.map((invention) => ({ instanceLocation, application, ...invention }));
      }),
    ],
  };
}

/** A fault that reports the keywords for which `test` holds as annotations, with their values. */
export function collects(
  test: (keyword: string, application: Application, schema: JsonObject) => boolean,
): Behaviour {
  return adds((schema, application) =>
    Object.entries(schema).filter(([keyword]) => test(keyword, application, schema))
      .map(([keyword, value]) => ({ keyword, value }))
  );
}

/** The annotations with the same keyword and instance location, this one included. */
export function annotationsAtSamePlace(
  { keyword, instanceLocation }: MutantAnnotation,
  answer: MutantTrace,
): MutantAnnotation[] {
  return answer.annotations.filter((other) =>
    other.keyword === keyword && other.instanceLocation === instanceLocation
  );
}
