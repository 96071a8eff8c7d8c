// Varies the assertions of a smallest case, and the values that they are applied to.

import { isObject, isString, type Json } from "../../json/json.ts";
import { keywordValue, listKeywords } from "../../locations/subschema.ts";
import type { Discrepancy } from "../discrepancies.ts";
import type { SampleEdit } from "../editable_sample.ts";
import { ownApplications } from "../shrink/lift.ts";
import { listMixedResults, renameKey, replaceKeyword, withResults } from "../shrink/simplify.ts";
import { type CheckedType, findCheckedType } from "../traits/checked_types.ts";
import { listIgnoringKeywords } from "../traits/evaluation.ts";
import { activeKeywords } from "../traits/path.ts";
import type { Dimension } from "./dimension.ts";

/** Two values of each type, since an assertion may accept only one of them. */
const TYPICAL_VALUES: Readonly<Record<CheckedType, readonly Json[]>> = {
  object: [{ z: 1 }, {}],
  array: [[1], []],
  string: ["a", ""],
  number: [1, 3],
};

/** Variations that give a keyword a value of its own type, where it meets one that it must ignore. */
export function* typeDimensions(discrepancy: Discrepancy): Generator<Dimension> {
  const position = discrepancy.judged.test.number - 1;
  const types = new Map<string, CheckedType>();
  for (const application of ownApplications(discrepancy)) {
    const { subschema, instanceLocation } = application;
    const [name] = listIgnoringKeywords(application);
    if (name) types.set(instanceLocation, findCheckedType(subschema.dialect, name)!);
  }
  const edits = [0, 1].map((choice): SampleEdit => (copy) => {
    for (const [location, type] of types) {
      copy.setValue(position, location, [[TYPICAL_VALUES[type][choice]!], "0"]);
    }
  });
  if (types.size > 0) yield { edits, probes: 1, part: "instance" };
}

/** A value whose size or amount is greater by one. */
function grow(value: Json): Json {
  if (typeof value === "number") return value + 1;
  if (typeof value === "string") return `${value}a`;
  if (Array.isArray(value)) return [...value, value.at(-1) ?? 1];
  return isObject(value) ? { ...value, z: 1 } : value;
}

/** Variations that raise a limit of zero to one, and the value that it is applied to along with it. */
export function* limitDimensions(discrepancy: Discrepancy): Generator<Dimension> {
  const position = discrepancy.judged.test.number - 1;
  const edits = ownApplications(discrepancy).flatMap(({ subschema, instance, instanceLocation }) =>
    listKeywords(subschema).filter((name) =>
      keywordValue(subschema, name) === 0 && findCheckedType(subschema.dialect, name)
    ).map((name): SampleEdit => (copy) => {
      copy.object(subschema)[name] = 1;
      copy.setValue(position, instanceLocation, [[grow(instance)], "0"]);
    })
  );
  yield { edits };
}

/**
 * Variations that get the same results with other assertions. Shrinking leaves `type` wherever a
 * subschema must fail, and these show whether `type` itself matters.
 */
export function* resultDimensions(discrepancy: Discrepancy): Generator<Dimension> {
  const applications = ownApplications(discrepancy);
  const typed = discrepancy.sample.index.subschemas.filter((place) => keywordValue(place, "type"));
  const byEnum: SampleEdit = (copy) => {
    for (const place of typed) {
      const passing = applications.filter(({ subschema, failedKeywords }) =>
        subschema === place && !failedKeywords.includes("type")
      );
      const values = new Map(passing.map(({ instance }) => [JSON.stringify(instance), instance]));
      replaceKeyword(place, "type", "enum", values.size > 0 ? [...values.values()] : ["none"])(
        copy,
      );
    }
  };
  const byOtherValues = listMixedResults(discrepancy).flatMap((mixed) => [
    withResults(discrepancy, mixed, { minimum: 2 }, [2, 1]),
    withResults(discrepancy, mixed, { minLength: 2 }, ["aa", "a"]),
  ]);
  const byOtherType = applications.filter(({ subschema, valid }) =>
    valid && typed.includes(subschema)
  )
    .slice(0, 1).map((application) =>
      withResults(discrepancy, [application], { type: "boolean" }, [true, 1])
    );
  yield { edits: [byEnum, ...byOtherValues, ...byOtherType] };
}

/** A variation that adds an assertion, which always holds, to each subschema that has none. */
export function* trivialDimensions({ sample: { index } }: Discrepancy): Generator<Dimension> {
  const trivial = index.subschemas.filter((place) =>
    place.parent && place.schema !== false && activeKeywords(place).length === 0
  );
  const edit: SampleEdit = (copy) => {
    for (const place of trivial) {
      if (isObject(place.schema)) copy.object(place).maxLength = 99;
      else copy.replace(place, { maxLength: 99 });
    }
  };
  yield { edits: [edit] };
}

/** Variations that anchor every pattern at its start, its end or both, without changing its meaning. */
export function* patternDimensions({ sample: { index } }: Discrepancy): Generator<Dimension> {
  const anchor = (start: string, end: string): SampleEdit => (copy) => {
    const anchored = (pattern: string): string =>
      pattern.includes("|")
        ? `${start}(${pattern})${end}`
        : (pattern.startsWith("^") ? "" : start) + pattern + (pattern.endsWith("$") ? "" : end);
    for (const place of index.subschemas) {
      const { pattern, patternProperties } = copy.object(place);
      if (isString(pattern)) copy.object(place).pattern = anchored(pattern);
      if (!isObject(patternProperties)) continue;
      for (const key of Object.keys(patternProperties)) {
        renameKey(patternProperties, key, anchored(key));
      }
    }
  };
  if (index.subschemas.flatMap(listKeywords).some((name) => name.startsWith("pattern"))) {
    yield { edits: [anchor("^.*", ".*$"), anchor("^.*", ""), anchor("", ".*$")], probes: 1 };
  }
}
