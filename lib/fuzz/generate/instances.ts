// Builds an instance for a schema. It chooses some branches, and builds a value that probably
// satisfies them. The reference says whether it does.

import { copy, isObject, isString, type Json, type JsonObject, member } from "../../json/json.ts";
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

const NONE: readonly Subschema[] = [];

const below = (place: Subschema, keyword: string): readonly Subschema[] =>
  place.children.get(keyword) ?? NONE;

/** The subschemas that one keyword holds in any of the places. */
function belowAny(places: readonly Subschema[], keyword: string): Subschema[] {
  const children: Subschema[] = [];
  for (const place of places) for (const child of below(place, keyword)) children.push(child);
  return children;
}

/** The subschemas that the value should satisfy: `places`, and some of their branches. */
function chooseBranches(
  places: readonly Subschema[],
  { random, index }: InstanceContext,
): Subschema[] {
  const active: Subschema[] = [];
  function add(chosen: readonly Subschema[]): void {
    for (const place of chosen) if (!active.includes(place)) active.push(place);
  }
  add(places);
  for (const place of active) {
    for (const { from, target } of index.references) {
      if (from === place && target) add([target]);
    }
    if (place.children.size === 0 || ignoresSiblings(place)) continue;
    for (const [keyword, children] of place.children) {
      if (keywordIn(place.dialect, keyword)?.appliesTo !== "instance") continue;
      if (keyword === "anyOf") add(random.some(children, 1, 2));
      else if (keyword === "oneOf" || keyword === "type") add(random.some(children, 1));
      else if (keyword === "not" || keyword === "disallow") {
        if (random.chance(0.15)) add(children);
      } else if (keyword === "if") {
        const passing = [...children, ...below(place, "then")];
        add(random.chance(0.55) ? passing : below(place, "else"));
      } else if (keyword !== "then" && keyword !== "else") add(children);
    }
  }
  return active.filter((place) => isObject(place.schema) && !ignoresSiblings(place));
}

const expressions = new Map(Object.keys(PATTERNS).map((source) => [source, new RegExp(source)]));

/** The subschemas of `active` that apply to the property `name`. */
function forProperty(active: readonly Subschema[], name: string): Subschema[] {
  const applying: Subschema[] = [];
  for (const place of active) {
    const before = applying.length;
    for (const child of below(place, "properties")) {
      if (child.path.at(-1) === name) applying.push(child);
    }
    for (const child of below(place, "patternProperties")) {
      if (expressions.get(child.path.at(-1)!)!.test(name)) applying.push(child);
    }
    if (applying.length === before) applying.push(...below(place, "additionalProperties"));
  }
  return applying.length > 0 ? applying : belowAny(active, "unevaluatedProperties");
}

const forbids = (places: readonly Subschema[]): boolean =>
  places.some(({ schema }) => schema === false);

function objectFor(active: readonly Subschema[], depth: number, context: InstanceContext): Json {
  const { random, names, noise } = context;
  const share = random.pick([0.3, 0.7, 1]);
  const wanted = new Set(random.some(random.chance(0.8) ? names : PLAIN_NAMES, 0, 2));
  const required = new Set<string>();
  for (const place of active) {
    const listed = keywordValue(place, "required");
    if (Array.isArray(listed)) { for (const name of listed) required.add(name as string); }
    for (const property of below(place, "properties")) {
      if (keywordValue(property, "required") === true) required.add(property.path.at(-1)!);
      else if (random.chance(share)) wanted.add(property.path.at(-1)!);
    }
    for (const { path } of below(place, "patternProperties")) {
      for (const name of random.some(PATTERNS[path.at(-1)!]!, 0, 2)) wanted.add(name);
    }
    const dependents = keywordValue(place, "dependentSchemas") ??
      keywordValue(place, "dependencies") ?? keywordValue(place, "dependentRequired");
    if (!dependents) continue;
    for (const [name, dependent] of Object.entries(dependents)) {
      if (random.chance(0.4)) continue;
      for (const other of [name, dependent].flat().filter(isString)) wanted.add(other);
    }
  }
  const entries: [string, Json][] = [];
  for (const name of required.size > 0 ? new Set([...required, ...wanted]) : wanted) {
    const places = forProperty(active, name);
    const fits = required.has(name) || (context.room > 0 && !forbids(places));
    if (fits !== random.chance(noise)) entries.push([name, valueFor(places, depth + 1, context)]);
  }
  return Object.fromEntries(random.chance(0.5) ? entries : random.some(entries, entries.length));
}

/** The subschemas of `active` that apply to the item at `position`. */
function forItem(active: readonly Subschema[], position: number): Subschema[] {
  const applying: Subschema[] = [];
  for (const place of active) {
    const keyword = tupleKeyword(place.dialect);
    const isTuple = Array.isArray(keywordValue(place, keyword));
    const listed = isTuple && below(place, keyword)[position];
    const rest = isTuple && keyword === "items" ? "additionalItems" : "items";
    if (listed) applying.push(listed);
    else applying.push(...below(place, rest));
  }
  return applying.length > 0 ? applying : belowAny(active, "unevaluatedItems");
}

function copyOrLookalike(value: Json, chanceOfLookalike: number, random: Random): Json {
  return random.chance(chanceOfLookalike) ? lookalike(value, random) : copy(value);
}

function arrayFor(active: readonly Subschema[], depth: number, context: InstanceContext): Json {
  const { random, noise } = context;
  const bounds = (keyword: string): number[] =>
    active.map((place) => keywordValue(place, keyword)).filter((bound) =>
      typeof bound === "number"
    );
  const contains = belowAny(active, "contains");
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
  const listing = schemas.find((schema) =>
    Object.hasOwn(schema, "const") || Object.hasOwn(schema, "enum")
  );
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
