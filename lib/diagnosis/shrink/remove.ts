// Steps that leave something out. The largest come first, since each costs a run.

import { isObject, type Json, type JsonObject, member, valueAt } from "../../json/json.ts";
import { keywordIn } from "../../locations/keywords.ts";
import { joinPointer, splitPointer } from "../../locations/pointer.ts";
import { keywordValue, listKeywords, type Subschema } from "../../locations/subschema.ts";
import { pathTo } from "../../reference/mod.ts";
import {
  type Discrepancy,
  findAnnotatingApplication,
  findAnnotatingSubschema,
  wrongKeyword,
} from "../discrepancies.ts";
import { groupBy } from "../../system/group_by.ts";
import { copyInto, type SampleEdit } from "../editable_sample.ts";

/** From this many subschemas on, keywords are first removed by name. */
const LARGE_SCHEMA = 12;

/** Runs of neighbouring items: the halves, the quarters, and so on down to single items. */
function* chunks<T>(items: readonly T[]): Generator<T[]> {
  for (let size = items.length >> 1 || items.length; size > 0; size >>= 1) {
    for (let at = 0; at < items.length; at += size) yield items.slice(at, at + size);
  }
}

function removeMembers(holder: Json | undefined, keys: readonly string[]): void {
  if (!Array.isArray(holder)) return keys.forEach((key) => delete (holder as JsonObject)[key]);
  const removed = new Set(keys);
  const kept = Object.keys(holder).filter((key) => !removed.has(key));
  kept.forEach((key, i) => {
    if (typeof holder[Number(key)] === "object") holder[i] = holder[Number(key)]!;
    else copyInto([holder, String(i)], [holder, key]);
  });
  holder.length = kept.length;
}

export function* fewerInstances(
  { sample, expectation, judged }: Discrepancy,
): Generator<SampleEdit> {
  if (sample.instances.length === 1) return;
  const position = sample.expectations.indexOf(expectation);
  const positions = [...sample.instances.keys()];
  // An error or a timeout hits every instance of its request, and any of them may be at fault.
  const suspects = judged.verdict.status === "errored" ? positions : [position];
  for (const kept of suspects) yield keepInstances([kept]);
  for (const chunk of chunks(positions)) {
    yield keepInstances(positions.filter((kept) => !chunk.includes(kept)));
  }
}

function keepInstances(positions: readonly number[]): SampleEdit {
  return ({ sample }) => {
    const all = sample.instances;
    sample.instances = [];
    positions.forEach((kept, i) => copyInto([sample.instances, String(i)], [all, String(kept)]));
  };
}

/** Leaves only the parts of the instance that lie on the way to the wrong annotation. */
export function* onlyAnnotatedValue(
  { judged: { check, test } }: Discrepancy,
): Generator<SampleEdit> {
  const path = splitPointer(check.assertion?.location ?? "");
  if (path.length === 0) return;
  yield ({ sample }) =>
    path.reduce<Json | undefined>((holder, step) => {
      const others = Object.keys(holder ?? {}).filter((key) =>
        Array.isArray(holder) ? Number(key) > Number(step) : key !== step
      );
      if (typeof holder === "object") removeMembers(holder, others);
      return member(holder, step);
    }, sample.instances[test.number - 1]);
}

/** Removes, all at once, every subschema that the reference does not apply to any instance. */
export function* onlyApplied(
  { sample: { index, expectations } }: Discrepancy,
): Generator<SampleEdit> {
  const needed = new Set<Subschema>();
  for (const { subschema } of expectations.flatMap(({ trace }) => trace.applications)) {
    for (let place: Subschema | undefined = subschema; place; place = place.parent) {
      needed.add(place);
    }
  }
  yield (copy) => {
    for (const place of index.subschemas.filter((subschema) => needed.has(subschema))) {
      for (const [keyword, children] of place.children) {
        const { role, holds } = keywordIn(place.dialect, keyword)!;
        const idle = children.filter((child) => !needed.has(child));
        if (role === "annotation" || idle.length === 0) continue;
        if (idle.length === children.length) delete copy.object(place)[keyword];
        else if (holds !== "map") idle.forEach((child) => copy.replace(child, {}));
        else removeMembers(copy.object(place)[keyword], idle.map(({ path }) => path.at(-1)!));
      }
    }
  };
}

/** Removes some keywords wherever they stand. This takes most of a large schema in a few steps. */
export function* fewerKeywordNames(discrepancy: Discrepancy): Generator<SampleEdit> {
  const { subschemas } = discrepancy.sample.index;
  if (subschemas.length < LARGE_SCHEMA) return;
  const isApplicator = (name: string): boolean =>
    subschemas.some(({ children }) => children.has(name));
  const names = [...new Set(subschemas.flatMap(listKeywords))]
    .filter((name) => name !== wrongKeyword(discrepancy) && name !== "$ref");
  const byRole = groupBy(names, isApplicator);
  for (const group of [byRole.get(false) ?? [], byRole.get(true) ?? []]) {
    for (const chunk of [group, ...chunks(group)]) {
      yield keepOnly(discrepancy, (_, keyword) => !chunk.includes(keyword));
    }
  }
}

/** Removes a keyword from all subschemas that have it, since a bug may need them to stay alike. */
export function* fewerRepeatedKeywords(discrepancy: Discrepancy): Generator<SampleEdit> {
  const names = discrepancy.sample.index.subschemas.flatMap(listKeywords);
  for (const [name, uses] of groupBy(names, (name) => name)) {
    if (uses.length > 1) yield keepOnly(discrepancy, (_, keyword) => keyword !== name);
  }
}

/** Removes the keywords that `isKept` does not hold on to, everywhere at once. */
function keepOnly(
  { sample: { index } }: Discrepancy,
  isKept: (place: Subschema, keyword: string) => boolean,
): SampleEdit {
  return (copy) => {
    for (const place of index.subschemas) {
      removeMembers(copy.object(place), listKeywords(place).filter((name) => !isKept(place, name)));
    }
  };
}

/**
 * Leaves only the annotation that is wrong, so that shrinking cannot slip to another bug through
 * another annotation, and then only the way to it.
 */
export function* focus(discrepancy: Discrepancy): Generator<SampleEdit> {
  const [holder, wrong] = [findAnnotatingSubschema(discrepancy), wrongKeyword(discrepancy)];
  const roleOf = (place: Subschema, keyword: string): string =>
    keyword === "$comment" ? "annotation" : keywordIn(place.dialect, keyword)?.role ?? "annotation";
  const isWrong = (place: Subschema, keyword: string): boolean =>
    (holder ?? place) === place &&
    (keyword === wrong || (wrong === "contentSchema" && keyword === "contentMediaType"));
  yield keepOnly(
    discrepancy,
    (place, keyword) => roleOf(place, keyword) !== "annotation" || isWrong(place, keyword),
  );

  const application = findAnnotatingApplication(discrepancy);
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

/**
 * Leaves only the way to one subschema, and makes that fail. If validity is still wrong, the bug is
 * in how the subschema is reached, and not in what is done with its result.
 */
export function* onlyOneFailing(discrepancy: Discrepancy): Generator<SampleEdit> {
  const { sample: { index }, expectation: { trace }, judged: { verdict } } = discrepancy;
  const annotating = findAnnotatingApplication(discrepancy);
  const isOnWay = new Set(annotating && pathTo(annotating));
  const isSmall = trace.applications.length <= LARGE_SCHEMA && verdict.valid !== undefined;
  for (const application of isSmall ? trace.applications.slice(1) : []) {
    const { subschema, instance } = application;
    if (isOnWay.has(application) || !index.subschemas.includes(subschema)) continue;
    const way = pathTo(application);
    const prune = keepOnly(discrepancy, (place, keyword) => {
      const { role = "" } = keywordIn(place.dialect, keyword) ?? {};
      return role === "core" || role === "container" ||
        way.some((step) => step.parent?.subschema === place && step.keyword === keyword);
    });
    yield (copy) => {
      const type = instance === null ? "string" : "null";
      // This comes first, since pruning may remove the keyword that holds the target of a reference.
      if (!isObject(subschema.schema)) copy.replace(subschema, { type });
      prune(copy);
      if (isObject(subschema.schema)) copy.object(subschema).type = type;
    };
  }
}

export function* fewerKeywords({ sample: { index } }: Discrepancy): Generator<SampleEdit> {
  for (const place of index.subschemas) {
    const keywords = listKeywords(place);
    if (typeof place.schema === "boolean" || (keywords.length > 1 && place !== index.root)) {
      yield (copy) => copy.replace(place, {});
    }
    for (const chunk of chunks(keywords)) {
      yield (copy) => removeMembers(copy.object(place), chunk);
    }
    for (const keyword of keywords) {
      const value = keywordValue(place, keyword);
      const holdsOneSchema = keywordIn(place.dialect, keyword)?.holds === "schemas";
      const isList = Array.isArray(value) || (isObject(value) && !holdsOneSchema);
      for (const chunk of isList ? chunks(Object.keys(value!)) : []) {
        yield (copy) => removeMembers(copy.object(place)[keyword], chunk);
      }
    }
  }
}

/** Leaves out names from the schemas and the instances together. */
export function* fewerNames({ sample }: Discrepancy): Generator<SampleEdit> {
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
    yield (copy) => {
      without(copy.sample.instances, chunk);
      for (const schema of sample.index.subschemas.map((place) => copy.object(place))) {
        if (isObject(schema.properties)) removeMembers(schema.properties, chunk);
        if (!Array.isArray(schema.required)) continue;
        schema.required = schema.required.filter((name) => !chunk.includes(name as string));
      }
    };
  }
}

/** Values to try in place of another, plainest first. */
export function plainerValues(value: Json): Json[] {
  if (typeof value === "number") return [1, 2];
  if (typeof value === "string") return [1, "a", "b"];
  if (typeof value !== "object" || value === null) return [1, true];
  return [1, Array.isArray(value) ? [] : {}, ...Object.values(value).slice(0, 4)];
}

export function* smallerInstances({ sample: { instances } }: Discrepancy): Generator<SampleEdit> {
  function* shrinkAt(position: number, path: string[], value: Json): Generator<SampleEdit> {
    const parts = typeof value === "object" && value !== null ? value : {};
    const replacements = plainerValues(value).map((plainer): SampleEdit => (copy) =>
      copy.setValue(position, joinPointer(path), [[plainer], "0"])
    );
    yield replacements[0]!;
    for (const chunk of chunks(Object.keys(parts))) {
      yield ({ sample }) => removeMembers(valueAt(sample.instances[position], path), chunk);
    }
    yield* replacements.slice(1);
    for (const [key, part] of Object.entries<Json>(parts)) {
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
