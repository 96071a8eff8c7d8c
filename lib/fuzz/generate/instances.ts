// Steers an instance to a schema. It picks a way through the branches, and builds a value that
// probably satisfies what it met there. The reference says whether it does.

import { isObject, isString, type Json, type JsonObject, member } from "../../json/json.ts";
import { keywordIn, tupleKeyword } from "../../locations/keywords.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import { ignoresSiblings, keywordValue, type Subschema } from "../../locations/subschema.ts";
import type { Random } from "../../diagnosis/random.ts";
import { kindFor, numberFor, stringFor } from "./scalars.ts";
import { PATTERNS } from "../../diagnosis/portable_values.ts";
import { anyValue, PLAIN_NAMES, valueOfKind } from "./values.ts";

/** What the instances of one case are made with. */
export interface Steering {
  random: Random;
  index: SchemaIndex;
  names: readonly string[];
  /** The probability of straying from the schema at each choice. */
  noise: number;
  /** How many more values the instance may hold. */
  room: number;
}

const MAX_DEPTH = 7;
/** How many values an instance may hold beyond its room, where the schema demands them. */
const OVERDRAFT = 30;

const below = (place: Subschema, keyword: string): readonly Subschema[] =>
  place.children.get(keyword) ?? [];

/** The subschemas that the value should satisfy: `places`, and a way through their branches. */
function chooseWay(places: readonly Subschema[], { random, index }: Steering): Subschema[] {
  const way = new Set(places);
  for (const place of way) {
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
    for (const next of chosen) way.add(next);
  }
  return [...way].filter((place) => isObject(place.schema) && !ignoresSiblings(place));
}

const expressions = new Map(Object.keys(PATTERNS).map((source) => [source, new RegExp(source)]));

/** The subschemas of `way` that apply to the property `name`. */
function forProperty(way: readonly Subschema[], name: string): Subschema[] {
  const applying = way.flatMap((place) => {
    const listed = [
      ...below(place, "properties").filter(({ path }) => path.at(-1) === name),
      ...below(place, "patternProperties").filter(({ path }) =>
        expressions.get(path.at(-1)!)!.test(name)
      ),
    ];
    return listed.length > 0 ? listed : below(place, "additionalProperties");
  });
  if (applying.length > 0) return applying;
  return way.flatMap((place) => below(place, "unevaluatedProperties"));
}

const forbids = (places: readonly Subschema[]): boolean =>
  places.some(({ schema }) => schema === false);

function objectFor(way: readonly Subschema[], depth: number, steering: Steering): Json {
  const { random, names, noise } = steering;
  const share = random.pick([0.3, 0.7, 1]);
  const wanted = new Set(random.some(random.chance(0.8) ? names : PLAIN_NAMES, 0, 2));
  const required = new Set<string>();
  for (const place of way) {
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
    const places = forProperty(way, name);
    const fits = required.has(name) || (steering.room > 0 && !forbids(places));
    if (fits !== random.chance(noise)) entries.push([name, valueFor(places, depth + 1, steering)]);
  }
  return Object.fromEntries(random.chance(0.5) ? entries : random.some(entries, entries.length));
}

/** The subschemas of `way` that apply to the item at `position`. */
function forItem(way: readonly Subschema[], position: number): Subschema[] {
  const applying = way.flatMap((place) => {
    const keyword = tupleKeyword(place.dialect);
    if (!Array.isArray(keywordValue(place, keyword))) return below(place, "items");
    return below(place, keyword)[position] ??
      below(place, keyword === "items" ? "additionalItems" : "items");
  });
  return applying.length > 0 ? applying : way.flatMap((place) => below(place, "unevaluatedItems"));
}

function arrayFor(way: readonly Subschema[], depth: number, steering: Steering): Json {
  const { random, noise } = steering;
  const bounds = (keyword: string): number[] =>
    way.flatMap((place) => keywordValue(place, keyword) as number ?? []);
  const contains = way.flatMap((place) => below(place, "contains"));
  let length = random.chance(0.04) ? random.pick([11, 12, 17, 33, 65]) : random.integer(0, 4);
  length = Math.min(length, Math.max(steering.room, 0), ...bounds("maxItems"));
  length = Math.max(length, ...bounds("minItems"), Math.min(contains.length, 1));
  if (random.chance(noise)) length += random.pick([-1, 1]);
  const items: Json[] = [];
  for (let position = 0; position < length; position++) {
    const places = forItem(way, position);
    if (forbids(places) && !random.chance(noise)) break;
    const isRepeat = position > 0 && random.chance(0.1);
    const matched = contains.filter(() => random.chance(0.6));
    items.push(
      isRepeat
        ? structuredClone(random.pick(items))
        : valueFor([...places, ...matched], depth + 1, steering),
    );
  }
  return items;
}

function valueFor(places: readonly Subschema[], depth: number, steering: Steering): Json {
  const { random, names, noise } = steering;
  steering.room--;
  if (
    places.length === 0 || depth > MAX_DEPTH || steering.room < -OVERDRAFT ||
    random.chance(noise / 2)
  ) {
    return anyValue(random, names);
  }
  const way = chooseWay(places, steering);
  const schemas = way.map(({ schema }) => schema as JsonObject);
  const listing = schemas.find((schema) => "const" in schema || "enum" in schema);
  if (listing && !random.chance(noise)) {
    const listed = member(listing, "enum") as Json[] | undefined;
    return structuredClone("const" in listing ? listing.const! : random.pick(listed!));
  }
  const kind = kindFor(schemas, random);
  if (kind === "object") return objectFor(way, depth, steering);
  if (kind === "array") return arrayFor(way, depth, steering);
  if (kind === "string") return stringFor(schemas, random, noise);
  if (kind === "number") return numberFor(schemas, random, noise);
  return kind ? valueOfKind(random, kind, names) : anyValue(random, names);
}

export function generateInstance(steering: Steering): Json {
  return valueFor([steering.index.root], 0, steering);
}
