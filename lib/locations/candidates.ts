// Finds the keywords that could apply to an instance location. It walks the schema as evaluation
// would, but validates nothing and enters every branch. The result tells where annotations could
// come from, and gives the conventional order of `expected`.

import { type Json, member, valueAt } from "../json/json.ts";
import { keywordIn, NEVER_ANNOTATE, tupleKeyword } from "./keywords.ts";
import { splitPointer } from "./pointer.ts";
import type { SchemaIndex } from "./schema_index.ts";
import { ignoresSiblings, keywordValue, listKeywords, type Subschema } from "./subschema.ts";

/** An applicator or reference that was followed. */
export interface Step {
  holder: Subschema;
  keyword: string;
}

/** A keyword that could be applied to the location, with one path that leads to it. */
export interface Candidate {
  subschema: Subschema;
  keyword: string;
  /** The path from the root to the subschema. */
  via: readonly Step[];
}

/** References can multiply the paths through a schema exponentially. */
const MAX_VISITS = 20_000;
const MAX_STEPS = 1_000;

/** Whether the path to a candidate is free of keywords that drop all annotations, such as `not`. */
export function canAnnotate({ via }: Candidate): boolean {
  return !via.some(({ keyword }) => NEVER_ANNOTATE.has(keyword));
}

/** The keywords that count in a subschema: in written order, but with `unevaluated*` last. */
function inEvaluationOrder(place: Subschema): readonly string[] {
  if (ignoresSiblings(place)) return ["$ref"];
  const isLate = (name: string): number => Number(/^unevaluated(Items|Properties)$/.test(name));
  return listKeywords(place).toSorted((a, b) => isLate(a) - isLate(b));
}

/** The subschemas of an applicator that could apply to the member `name` of `value`. */
function subschemasFor(
  index: SchemaIndex,
  { holder, keyword }: Step,
  value: Json | undefined,
  name: string,
): readonly Subschema[] {
  const forItems = keywordIn(holder.dialect, keyword)!.appliesTo === "items";
  if (value !== undefined && Array.isArray(value) !== forItems) return [];
  if (keyword === "properties" || Array.isArray(keywordValue(holder, keyword))) {
    const listed = index.below(holder, keyword, name);
    return listed ? [listed] : [];
  }
  return couldApplyTo(holder, keyword, name) ? holder.children.get(keyword) ?? [] : [];
}

/** Whether a keyword could apply to the member `name`, given what adjacent keywords cover. */
function couldApplyTo(holder: Subschema, keyword: string, name: string): boolean {
  if (keyword === "additionalProperties") {
    return member(keywordValue(holder, "properties"), name) === undefined;
  }
  if (keyword !== "items" && keyword !== "additionalItems") return true;
  const tuple = keywordValue(holder, tupleKeyword(holder.dialect));
  return Array.isArray(tuple) ? Number(name) >= tuple.length : keyword === "items";
}

/**
 * The keywords that stand at `location`, in the order in which they are met. A subschema that can
 * be reached twice is met twice. Gives nothing when there are too many paths to list.
 */
export function candidatesAt(
  index: SchemaIndex,
  instance: Json,
  location: string,
): Candidate[] | undefined {
  const segments = splitPointer(location);
  const candidates: Candidate[] = [];
  let visits = 0;

  /** `depth` counts the segments of the location used so far. `inPlace` serves to detect loops. */
  function visit(
    place: Subschema,
    depth: number,
    via: readonly Step[],
    inPlace: readonly Subschema[],
  ): void {
    if (via.length > MAX_STEPS) visits = Infinity;
    if (++visits > MAX_VISITS || inPlace.includes(place)) return;
    const name = segments[depth];
    for (const keyword of inEvaluationOrder(place)) {
      if (name === undefined) candidates.push({ subschema: place, keyword, via });
      const { role, appliesTo } = keywordIn(place.dialect, keyword) ?? {};
      if (role !== "reference" && role !== "applicator") continue;
      const step = { holder: place, keyword };
      const onward = [...via, step];
      if (role === "reference") {
        const scope = onward.map(({ holder }) => holder.resource);
        const target = index.targetInScope(place, keyword, scope);
        if (target) visit(target, depth, onward, [...inPlace, place]);
      } else if (appliesTo === "instance") {
        for (const child of place.children.get(keyword) ?? []) {
          visit(child, depth, onward, [...inPlace, place]);
        }
      } else if (name !== undefined) {
        const value = valueAt(instance, segments.slice(0, depth));
        for (const child of subschemasFor(index, step, value, name)) {
          visit(child, depth + 1, onward, []);
        }
      }
    }
  }

  visit(index.root, 0, [], []);
  return visits > MAX_VISITS ? undefined : candidates;
}

/** The subschemas from which `keyword` could annotate `location`, in the order they are met. */
export function findAnnotationSources(
  index: SchemaIndex,
  instance: Json,
  { location, keyword }: { location: string; keyword: string },
): Subschema[] | undefined {
  return candidatesAt(index, instance, location)
    ?.filter((candidate) => candidate.keyword === keyword && canAnnotate(candidate))
    .map(({ subschema }) => subschema);
}

/** Sorts by the convention for `expected`: what was met last comes first. */
export function lastMetFirst<T>(
  items: readonly T[],
  sources: readonly Subschema[],
  place: (item: T) => Subschema,
): T[] {
  return items.toSorted((a, b) => sources.lastIndexOf(place(b)) - sources.lastIndexOf(place(a)));
}
