// The words in which faults of reporting are written.

import { isObject, type Json, type JsonObject } from "../json/json.ts";
import { withSlot } from "../json/written.ts";
import { splitPointer } from "../locations/pointer.ts";
import { ignoresSiblings } from "../locations/subschema.ts";
import { type Application, pathTo } from "../reference/mod.ts";
import { isKept } from "./applications.ts";
import type { Answer, Behaviour, Reported } from "./mutant.ts";

type Change = Partial<Omit<Reported, "application">>;

/** Loses the annotations that pass the test. */
export function drops(test: (annotation: Reported, answer: Answer) => boolean): Behaviour {
  return { misreport: (answer) => answer.annotations.filter((kept) => !test(kept, answer)) };
}

/** Loses all that comes from or through the applications that pass the test. */
export function skips(test: (application: Application, answer: Answer) => boolean): Behaviour {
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

/** Keeps a dropped annotation if the test excuses each failure on the way to it. */
export function leaks(
  excuses: (failed: Application, annotation: Reported, answer: Answer) => boolean,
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

/** A copy with other fields, in which a number that stays keeps its spelling. */
export function changed(annotation: Reported, change: Change): Reported {
  const copy = { ...annotation, ...change };
  return "value" in change ? copy : withSlot(copy, "value", [annotation, "value"]);
}

/** Overrides fields of the annotations for which there is a change. */
export function changes(
  changeOf: (annotation: Reported, answer: Answer) => Change | false | undefined,
): Behaviour {
  return {
    misreport: (answer) =>
      answer.annotations.map((annotation) => {
        const change = changeOf(annotation, answer);
        return change ? changed(annotation, change) : annotation;
      }),
  };
}

/** Changes each value and every part of it, innermost first. What does not change is not copied. */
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

/** Writes each step of an instance location with `spell`, which includes the slash. */
export function spellsNames(spell: (name: string) => string): Behaviour {
  return changes(({ instanceLocation }) => ({
    instanceLocation: splitPointer(instanceLocation).map(spell).join(""),
  }));
}

/** An invented annotation. Its locations default to those of the application. */
export type Invention = Pick<Reported, "keyword" | "value"> & Change;

/** Reports more for each application whose annotations are kept. */
export function adds(
  invent: (schema: JsonObject, application: Application) => Invention[],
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

/** Reports the keywords that pass the test as annotations, with their values as written. */
export function collects(
  test: (keyword: string, application: Application, schema: JsonObject) => boolean,
): Behaviour {
  return adds((schema, application) =>
    Object.entries(schema).filter(([keyword]) => test(keyword, application, schema))
      .map(([keyword, value]) => ({ keyword, value }))
  );
}

/** The annotations with the same keyword and instance location, this one included. */
export function rivalsOf({ keyword, instanceLocation }: Reported, answer: Answer): Reported[] {
  return answer.annotations.filter((other) =>
    other.keyword === keyword && other.instanceLocation === instanceLocation
  );
}
