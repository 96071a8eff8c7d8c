// Builds an instance for a schema. It chooses some branches, and builds a value that probably
// satisfies them. The reference says whether it does.

import { isObject, isString, type Json, type JsonObject, member } from "../../json/json.ts";
import { keywordIn, tupleKeyword } from "../../locations/keywords.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import { ignoresSiblings, keywordValue, type Subschema } from "../../locations/subschema.ts";
import type { Random } from "../../diagnosis/random.ts";
import { lookalike } from "./equality.ts";
import { kindFor, numberFor, stringFor } from "./scalars.ts";
import { PATTERNS } from "../../diagnosis/portable_values.ts";
import { anyValue, PLAIN_NAMES, valueOfKind } from "./values.ts";

/** What the instances of one case are made with. */
export interface InstanceContext {
  random: Random;
  index: SchemaIndex;
  names: readonly string[];
  /** The probability that each choice ignores the schema. */
  noise: number;
  /** How many more values the instance may hold. */
  room: number;
}

const MAX_DEPTH = 7;
/** How many values an instance may hold beyond its room, where the schema demands them. */
const EXTRA_ROOM = 30;

const below = (place: Subschema, keyword: string): readonly Subschema[] =>
  place.children.get(keyword) ?? [];

/** The subschemas that the value should satisfy: `places`, and some of their branches. */
function chooseBranches(
  places: readonly Subschema[],
  { random, index }: InstanceContext,
): Subschema[] {
  const active = new Set(places);
  for (const place of active) {
    const chosen: Subschema[] = [];
    for (const { from, target } of index.references) {
      if (from === place && target) chosen.push(target);
    }
    for (const [keyword, children] of ignoresSiblings(place) ? [] : place.children) {
      if (keywordIn(place.dialect, keyword)?.appliesTo !== "instance") continue;
      if (keyword === "anyOf") chosen.push(...random.some(children, 1, 2));
      else if (keyword === "oneOf" || keyword === "type") chosen.push(...random.some(children, 1));
      else if (keyword === "not" || keyword === "disallow") {
        if (random.chance(0.15)) chosen.push(...children);
      } else if (keyword === "if") {
        const passing = [...children, ...below(place, "then")];
        chosen.push(...random.chance(0.55) ? passing : below(place, "else"));
      } else if (keyword !== "then" && keyword !== "else") chosen.push(...children);
    }
    for (const next of chosen) active.add(next);
  }
  return [...active].filter((place) => isObject(place.schema) && !ignoresSiblings(place));
}

const expressions = new Map(Object.keys(PATTERNS).map((source) => [source, new RegExp(source)]));

/** The subschemas of `active` that apply to the property `name`. */
function forProperty(active: readonly Subschema[], name: string): Subschema[] {
  const applying = active.flatMap((place) => {
    const listed = [
      ...below(place, "properties").filter(({ path }) => path.at(-1) === name),
      ...below(place, "patternProperties").filter(({ path }) =>
        expressions.get(path.at(-1)!)!.test(name)
      ),
    ];
    return listed.length > 0 ? listed : below(place, "additionalProperties");
  });
  if (applying.length > 0) return applying;
  return active.flatMap((place) => below(place, "unevaluatedProperties"));
}

const forbids = (places: readonly Subschema[]): boolean =>
  places.some(({ schema }) => schema === false);

function objectFor(active: readonly Subschema[], depth: number, context: InstanceContext): Json {
  const { random, names, noise } = context;
  const share = random.pick([0.3, 0.7, 1]);
  const wanted = new Set(random.some(random.chance(0.8) ? names : PLAIN_NAMES, 0, 2));
  const required = new Set<string>();
  for (const place of active) {
    const schema = place.schema as JsonObject;
    for (const name of Array.isArray(schema.required) ? schema.required : []) {
      required.add(name as string);
    }
    for (const property of below(place, "properties")) {
      if (keywordValue(property, "required") === true) required.add(property.path.at(-1)!);
      else if (random.chance(share)) wanted.add(property.path.at(-1)!);
    }
    for (const { path } of below(place, "patternProperties")) {
      for (const name of random.some(PATTERNS[path.at(-1)!]!, 0, 2)) wanted.add(name);
    }
    const dependents = schema.dependentSchemas ?? schema.dependencies ?? schema.dependentRequired;
    for (const [name, dependent] of Object.entries(dependents ?? {})) {
      if (random.chance(0.4)) continue;
      for (const other of [name, dependent].flat().filter(isString)) wanted.add(other);
    }
  }
  const entries: [string, Json][] = [];
  for (const name of new Set([...required, ...wanted])) {
    const places = forProperty(active, name);
    const fits = required.has(name) || (context.room > 0 && !forbids(places));
    if (fits !== random.chance(noise)) entries.push([name, valueFor(places, depth + 1, context)]);
  }
  return Object.fromEntries(random.chance(0.5) ? entries : random.some(entries, entries.length));
}

/** The subschemas of `active` that apply to the item at `position`. */
function forItem(active: readonly Subschema[], position: number): Subschema[] {
  const applying = active.flatMap((place) => {
    const keyword = tupleKeyword(place.dialect);
    if (!Array.isArray(keywordValue(place, keyword))) return below(place, "items");
    return below(place, keyword)[position] ??
      below(place, keyword === "items" ? "additionalItems" : "items");
  });
  return applying.length > 0
    ? applying
    : active.flatMap((place) => below(place, "unevaluatedItems"));
}

function copyOrLookalike(value: Json, chanceOfLookalike: number, random: Random): Json {
  return random.chance(chanceOfLookalike) ? lookalike(value, random) : structuredClone(value);
}

function arrayFor(active: readonly Subschema[], depth: number, context: InstanceContext): Json {
  const { random, noise } = context;
  const bounds = (keyword: string): number[] =>
    active.flatMap((place) => keywordValue(place, keyword) as number ?? []);
  const contains = active.flatMap((place) => below(place, "contains"));
  const isSet = active.some((place) => keywordValue(place, "uniqueItems"));
  let length = random.chance(0.04) ? random.pick([11, 12, 17, 33, 65]) : random.integer(0, 4);
  length = Math.min(length, Math.max(context.room, 0), ...bounds("maxItems"));
  length = Math.max(length, ...bounds("minItems"), Math.min(contains.length, 1));
  if (random.chance(noise)) length += random.pick([-1, 1]);
  const items: Json[] = [];
  for (let position = 0; position < length; position++) {
    const places = forItem(active, position);
    if (forbids(places) && !random.chance(noise)) break;
    const isRepeat = position > 0 && random.chance(isSet ? 0.35 : 0.1);
    const matched = contains.filter(() => random.chance(0.6));
    items.push(
      isRepeat
        ? copyOrLookalike(random.pick(items), isSet ? 0.6 : 0, random)
        : valueFor([...places, ...matched], depth + 1, context),
    );
  }
  return items;
}

function valueFor(places: readonly Subschema[], depth: number, context: InstanceContext): Json {
  const { random, names, noise } = context;
  context.room--;
  if (
    places.length === 0 || depth > MAX_DEPTH || context.room < -EXTRA_ROOM ||
    random.chance(noise / 2)
  ) {
    return anyValue(random, names);
  }
  const active = chooseBranches(places, context);
  const schemas = active.map(({ schema }) => schema as JsonObject);
  const listing = schemas.find((schema) => "const" in schema || "enum" in schema);
  if (listing && !random.chance(noise)) {
    const listed = member(listing, "enum") as Json[] | undefined;
    const value = "const" in listing ? listing.const! : random.pick(listed!);
    return copyOrLookalike(value, 0.1 + 2 * noise, random);
  }
  const kind = kindFor(schemas, random);
  if (kind === "object") return objectFor(active, depth, context);
  if (kind === "array") return arrayFor(active, depth, context);
  if (kind === "string") return stringFor(schemas, random, noise);
  if (kind === "number") return numberFor(schemas, random, noise);
  return kind ? valueOfKind(random, kind, names) : anyValue(random, names);
}

export function generateInstance(context: InstanceContext): Json {
  return valueFor([context.index.root], 0, context);
}
