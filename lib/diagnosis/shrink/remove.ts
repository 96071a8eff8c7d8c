// Steps that leave something out. The largest come first, since each costs a run.

import { isObject, type Json, type JsonObject, valueAt } from "../../json/json.ts";
import { keywordIn } from "../../locations/keywords.ts";
import { joinPointer } from "../../locations/pointer.ts";
import { keywordsOf, keywordValue, type Subschema } from "../../locations/subschema.ts";
import { pathTo } from "../../reference/mod.ts";
import { applicationOf, type Discrepancy, keywordOf, subschemaOf } from "../discrepancies.ts";
import type { Edit } from "./workbench.ts";

/** Runs of neighbouring items: the halves, the quarters, and so on down to single items. */
function* chunks<T>(items: readonly T[]): Generator<T[]> {
  for (let size = items.length >> 1 || items.length; size > 0; size >>= 1) {
    for (let at = 0; at < items.length; at += size) yield items.slice(at, at + size);
  }
}

function removeMembers(holder: Json | undefined, keys: readonly string[]): void {
  for (const key of keys.toReversed()) {
    if (Array.isArray(holder)) holder.splice(Number(key), 1);
    else delete (holder as JsonObject)[key];
  }
}

export function* fewerInstances({ sample, expectation }: Discrepancy): Generator<Edit> {
  if (sample.instances.length === 1) return;
  const position = sample.expectations.indexOf(expectation);
  yield ({ sample }) => sample.instances = [sample.instances[position]!];
  for (const other of sample.instances.keys()) {
    if (other !== position) yield ({ sample }) => sample.instances.splice(other, 1);
  }
}

/** Removes the keywords that `isKept` does not hold on to, everywhere at once. */
function keepOnly(
  { sample: { index } }: Discrepancy,
  isKept: (place: Subschema, keyword: string) => boolean,
): Edit {
  return (bench) => {
    for (const place of index.subschemas) {
      removeMembers(bench.object(place), keywordsOf(place).filter((name) => !isKept(place, name)));
    }
  };
}

/**
 * Leaves only the annotation that is wrong, so that shrinking cannot slip to another bug through
 * another annotation, and then only the way to it.
 */
export function* focus(discrepancy: Discrepancy): Generator<Edit> {
  const [holder, wrong] = [subschemaOf(discrepancy), keywordOf(discrepancy)];
  const roleOf = (place: Subschema, keyword: string): string =>
    keyword === "$comment" ? "annotation" : keywordIn(place.dialect, keyword)?.role ?? "annotation";
  const isWrong = (place: Subschema, keyword: string): boolean =>
    (holder ?? place) === place &&
    (keyword === wrong || (wrong === "contentSchema" && keyword === "contentMediaType"));
  yield keepOnly(
    discrepancy,
    (place, keyword) => roleOf(place, keyword) !== "annotation" || isWrong(place, keyword),
  );

  const application = applicationOf(discrepancy);
  if (!application) return;
  const way = pathTo(application);
  yield keepOnly(
    discrepancy,
    (place, keyword) =>
      isWrong(place, keyword) || ["core", "container"].includes(roleOf(place, keyword)) ||
      way.some((step) =>
        (step.parent?.subschema === place && step.keyword === keyword) ||
        (step.subschema === place && step.failedKeywords[0] === keyword)
      ),
  );
}

export function* fewerKeywords({ sample: { index } }: Discrepancy): Generator<Edit> {
  for (const place of index.subschemas) {
    const keywords = keywordsOf(place);
    if (place.schema === true || (keywords.length > 1 && place !== index.root)) {
      yield (bench) => bench.replace(place, {});
    }
    for (const chunk of chunks(keywords)) {
      yield (bench) => removeMembers(bench.object(place), chunk);
    }
    for (const keyword of keywords) {
      const value = keywordValue(place, keyword);
      const isList = Array.isArray(value) || keywordIn(place.dialect, keyword)?.holds === "map";
      for (const chunk of isList ? chunks(Object.keys(value!)) : []) {
        yield (bench) => removeMembers(bench.object(place)[keyword], chunk);
      }
    }
  }
}

/** Leaves out names from the schemas and the instances together. */
export function* fewerNames({ sample }: Discrepancy): Generator<Edit> {
  const names = new Set(
    sample.index.subschemas.flatMap((place) =>
      Object.keys(keywordValue(place, "properties") ?? {})
    ),
  );
  const without = (value: Json | undefined, chunk: string[]): void => {
    if (isObject(value)) removeMembers(value, chunk);
    if (typeof value === "object") {
      Object.values(value ?? {}).forEach((part) => without(part, chunk));
    }
  };
  for (const chunk of names.size > 1 ? chunks([...names]) : []) {
    yield (bench) => {
      without(bench.sample.instances, chunk);
      for (const schema of sample.index.subschemas.map((place) => bench.object(place))) {
        if (isObject(schema.properties)) removeMembers(schema.properties, chunk);
        if (!Array.isArray(schema.required)) continue;
        schema.required = schema.required.filter((name) => !chunk.includes(name as string));
      }
    };
  }
}

/** Values to try in place of another, plainest first. */
export function plainerValues(value: Json): Json[] {
  if (typeof value === "number") return [1, 2, 0];
  if (typeof value === "string") return [1, 2, "a", "b"];
  if (typeof value !== "object" || value === null) return [1, 2, true];
  return [1, 2, {}, ...Array.isArray(value) ? [[]] : [], ...Object.values(value).slice(0, 4)];
}

export function* smallerInstances({ sample: { instances } }: Discrepancy): Generator<Edit> {
  function* shrinkAt(position: number, path: string[], value: Json): Generator<Edit> {
    for (const plainer of plainerValues(value)) {
      yield (bench) => bench.setValue(position, joinPointer(path), plainer);
    }
    if (typeof value !== "object" || value === null) return;
    for (const chunk of chunks(Object.keys(value))) {
      yield ({ sample }) => removeMembers(valueAt(sample.instances[position], path), chunk);
    }
    for (const [key, part] of Object.entries(value)) {
      yield* shrinkAt(position, [...path, key], part);
    }
  }
  const withOnes = (value: Json): Json => {
    if (Array.isArray(value)) return value.map(withOnes);
    if (!isObject(value)) return 1;
    return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, withOnes(part)]));
  };
  yield ({ sample }) => sample.instances = instances.map(withOnes);
  for (const [position, instance] of instances.entries()) yield* shrinkAt(position, [], instance);
}
