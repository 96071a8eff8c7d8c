// Some keywords let an implementation merge, move or add annotations once they are collected. The
// reference does none of this. Here are the other readings, for judging answers that do.

import type { Json } from "../json/json.ts";
import { type Slot, withSlot } from "../json/written.ts";
import { keywordIn } from "../locations/keywords.ts";
import { keywordValue } from "../locations/subschema.ts";
import { groupBy } from "../system/group_by.ts";
import { canonicalForm } from "./equality.ts";
import type { OpenPoint } from "./open_points.ts";
import { pathTo, type TracedAnnotation } from "./trace.ts";

type Annotations = readonly TracedAnnotation[];

/**
 * The lists of annotations that the other reading of one open point allows in place of the given
 * list. There are none if the point does not arise.
 */
type OtherReading = (annotations: Annotations) => Iterable<TracedAnnotation[]>;

/** A merged value may be credited to any of its subschemas. Only this many of them are tried. */
const MAX_CREDITED = 16;

const FLAGS = ["readOnly", "writeOnly", "deprecated"];

function valueSlot(annotation: TracedAnnotation): Slot {
  return [annotation, "value"];
}

/** An array of the values in these slots, with numbers spelt as they were written. */
function arrayFromSlots(slots: readonly Slot[]): Json[] {
  const array: Json[] = [];
  slots.forEach((slot, index) => withSlot(array, String(index), slot));
  return array;
}

function itemSlots(array: Json | undefined): Slot[] {
  return Array.isArray(array) ? array.map((_, index) => [array, String(index)]) : [];
}

/** The groups of several picked annotations that have one keyword and one instance location. */
function groupByQuestion(
  annotations: Annotations,
  select: (annotation: TracedAnnotation) => boolean,
): TracedAnnotation[][] {
  const picked = annotations.filter(select);
  if (picked.length < 2) return [];
  const groups = groupBy(
    picked,
    ({ keyword, instanceLocation }) => `${keyword} ${instanceLocation}`,
  );
  return [...groups.values()].filter(({ length }) => length > 1);
}

/** The annotations of a group, without the repeats of a subschema that was reached twice. */
function onePerSubschema(group: Annotations): TracedAnnotation[] {
  return [...groupBy(group, ({ application }) => application.subschema).values()]
    .map(([first]) => first!);
}

/** Replaces each group by one annotation. Gives a list for each choice of the member that stays. */
function* merge(
  annotations: Annotations,
  groups: readonly Annotations[],
  mergeValues?: (group: Annotations) => Json,
): Iterable<TracedAnnotation[]> {
  const repeated = groups.filter((group) => onePerSubschema(group).length > 1);
  if (repeated.length === 0) return;
  const merged = new Set(repeated.flat());
  const untouched = annotations.filter((annotation) => !merged.has(annotation));
  const members = repeated.map(onePerSubschema);
  for (let i = 0; i < MAX_CREDITED && members.some((group) => i < group.length); i++) {
    const survivors = members.map((group) => {
      const survivor = group[i] ?? group.at(-1)!;
      return mergeValues ? { ...survivor, value: mergeValues(group) } : survivor;
    });
    yield [...untouched, ...survivors];
  }
}

/** Splits a group into groups with equal values. */
function groupByValue(group: Annotations): TracedAnnotation[][] {
  return [...groupBy(group, (annotation) => canonicalForm(valueSlot(annotation))).values()];
}

/** 2020-12 validation, 9.2: equal values of `default` should be reported once. */
const removeDuplicateDefaults: OtherReading = (annotations) => {
  const groups = groupByQuestion(annotations, ({ keyword }) => keyword === "default");
  return merge(annotations, groups.flatMap(groupByValue));
};

/** 2020-12 validation, 9.5: several `examples` make one flat array. */
const joinExamples: OtherReading = (annotations) =>
  merge(
    annotations,
    groupByQuestion(annotations, ({ keyword }) => keyword === "examples"),
    (group) => arrayFromSlots(group.flatMap(({ value }) => itemSlots(value))),
  );

/** Draft 7 validation, 10.3: several flags make one, which is true if any of them is. */
const mergeFlags: OtherReading = (annotations) =>
  merge(
    annotations,
    groupByQuestion(
      annotations,
      ({ keyword, application }) =>
        FLAGS.includes(keyword) &&
        application.subschema.dialect.release <= 2019,
    ),
    (group) => group.some(({ value }) => value === true),
  );

/** 2020-12 validation, 9.5: `default` may serve as one more example, also without `examples`. */
const addDefaultsToExamples: OtherReading = function* (annotations) {
  const defaults = annotations.filter(({ keyword, application }) =>
    keyword === "default" && keywordIn(application.subschema.dialect, "examples")
  );
  if (defaults.length === 0) return;
  const holders = new Set(defaults.map(({ application }) => application));
  const extended = defaults.map((annotation) => {
    const own = itemSlots(keywordValue(annotation.application.subschema, "examples"));
    const value = arrayFromSlots([...own, valueSlot(annotation)]);
    return { ...annotation, keyword: "examples", value };
  });
  const others = annotations.filter(({ keyword, application }) =>
    keyword !== "examples" || !holders.has(application)
  );
  yield [...others, ...extended];
};

/** 2019-09 validation, 9.3: `deprecated` in a single schema of `items` is about the whole array. */
const moveDeprecationToArray: OtherReading = function* (annotations) {
  const moved = annotations.map((annotation) => {
    const { keyword, application, instanceLocation } = annotation;
    if (keyword !== "deprecated" || application.subschema.dialect.release !== 2019) {
      return annotation;
    }
    const item = pathTo(application).find((step) => step.instanceLocation === instanceLocation);
    if (item?.keyword !== "items") return annotation;
    const array = item.parent!;
    return Array.isArray(keywordValue(array.subschema, "items"))
      ? annotation
      : { ...annotation, instanceLocation: array.instanceLocation };
  });
  if (moved.some((annotation, i) => annotation !== annotations[i])) yield moved;
};

/** The keywords whose annotations these readings start from. */
export const COMBINABLE_KEYWORDS: ReadonlySet<string> = new Set(["default", "examples", ...FLAGS]);

/** The open points that concern only the collected annotations, each with its other reading. */
export const COMBINING_POINTS: ReadonlyMap<OpenPoint, OtherReading> = new Map([
  ["duplicate-default", removeDuplicateDefaults],
  ["merged-examples", joinExamples],
  ["merged-flags", mergeFlags],
  ["default-as-example", addDefaultsToExamples],
  ["deprecated-items", moveDeprecationToArray],
]);
