// Recognises a bug again without shrinking. Whatever is still in a shrunk case is needed to show
// the bug, so a failure that has all of that too probably shows the same one.

import { describeType, isObject, isString, type Json } from "../json/json.ts";
import { jsonEqual } from "../json/json_equal.ts";
import { keywordIn } from "../locations/keywords.ts";
import { keywordsOf, keywordValue, type Subschema } from "../locations/subschema.ts";
import { droppedBy, pathTo } from "../reference/mod.ts";
import {
  applicationOf,
  type Discrepancy,
  keywordOf,
  wayOfFailing,
} from "../diagnosis/discrepancies.ts";
import type { FairSample } from "../diagnosis/sample.ts";

/** Facts about a failure. Plain things give none, so a larger case only ever has more. */
export type Fingerprint = ReadonlySet<string>;

/** Keywords that a later release renamed. */
const LATER_NAMES: ReadonlyMap<string, string> = new Map([
  ["id", "$id"],
  ["definitions", "$defs"],
  ["dependencies", "dependentSchemas"],
  ["extends", "allOf"],
  ["divisibleBy", "multipleOf"],
]);

const PLAIN_VALUES: readonly Json[] = [1, 2, "T", "U"];

function laterName(keyword: string, holder?: Subschema): string {
  const isTuple = keyword === "items" && holder && Array.isArray(keywordValue(holder, keyword));
  if (keyword.startsWith("x-")) return "x-";
  return isTuple ? "prefixItems" : LATER_NAMES.get(keyword) ?? keyword;
}

function addName(facts: Set<string>, label: string, name: string): void {
  if (/^([a-z]|p?\d)$/.test(name)) return;
  for (const odd of name.match(/[^\w$]/gu) ?? [`"${name}"`]) facts.add(`${label} ${odd}`);
}

function addSize(facts: Set<string>, label: string, size: number): void {
  for (let bound = 1; bound < size; bound *= 2) facts.add(`${label} over ${bound}`);
}

function addValue(facts: Set<string>, value: Json): void {
  if (typeof value !== "object" || value === null) return;
  addSize(facts, describeType(value), Object.keys(value).length);
  if (isObject(value)) { for (const name of Object.keys(value)) addName(facts, "name", name); }
  for (const part of Object.values(value)) addValue(facts, part);
}

const sampleFacts = new WeakMap<FairSample, Fingerprint>();

/** The facts that hold of a sample wherever it fails. */
export function factsOf(sample: FairSample): Fingerprint {
  const known = sampleFacts.get(sample);
  if (known) return known;
  const facts = new Set<string>();
  for (const place of sample.index.subschemas) {
    if (typeof place.schema === "boolean") facts.add(`schema ${place.schema}`);
    if (place.document !== "") facts.add("external");
    for (const keyword of keywordsOf(place)) {
      const [name, value] = [laterName(keyword, place), keywordValue(place, keyword)!];
      const isMap = keywordIn(place.dialect, keyword)?.holds === "map";
      if (name !== "title" && name !== "$defs") facts.add(`has ${name}`);
      if (isMap || Array.isArray(value)) addSize(facts, name, Object.keys(value!).length);
      if (isMap) { for (const key of Object.keys(value!)) addName(facts, "name", key); }
      if ((name === "$ref" || name === "$id") && !String(value).startsWith("#")) {
        facts.add(`uri ${String(value).replace(/#.*/, "").replace(/\w[\w.-]*/g, "w")}`);
      }
    }
  }
  addSize(facts, "instances", sample.instances.length);
  for (const instance of sample.instances) addValue(facts, instance);
  sampleFacts.set(sample, facts);
  return facts;
}

/** The facts about the one thing that is wrong. */
function ownFacts(discrepancy: Discrepancy): Set<string> {
  const { message = "", expected, reported, judged } = discrepancy;
  const facts = new Set([`fails ${wayOfFailing(discrepancy)} ${message}`]);
  const keyword = keywordOf(discrepancy);
  if (keyword === undefined) return facts;
  if (keyword !== "title") facts.add(`on ${laterName(keyword)}`);
  const value = expected ? expected.expected! : reported!.actual!;
  if (!PLAIN_VALUES.includes(value)) facts.add(`value ${describeType(value)}`);
  if (!value) facts.add(`value ${JSON.stringify(value)}`);
  if (isString(value)) {
    for (const odd of value.match(/\W/gu) ?? []) {
      facts.add(`value with ${odd}`);
    }
  }
  for (const step of judged.check.assertion!.location.split("/").slice(1)) {
    addName(facts, "at", step);
  }
  const application = applicationOf(discrepancy);
  if (!application) return facts;
  if (droppedBy(application)) facts.add("dropped");
  for (const { keyword, parent } of pathTo(application).slice(1)) {
    facts.add(`via ${laterName(keyword, parent!.subschema)}`);
  }
  return facts;
}

/** Whether an error says enough to tell its bug from others, as that of a crash does not. */
function isTelling(message = ""): boolean {
  return message.split(" ").length >= 8 && !/\b(exit|signal|crash|killed|SIG[A-Z])/i.test(message);
}

export function fingerprintOf(discrepancy: Discrepancy): Fingerprint {
  const { fails, message, expectation } = discrepancy;
  // There are as many shrunk cases of this as there are ways to be invalid.
  if (fails === "extra" && !expectation.trace.valid) return new Set(["annotates what is invalid"]);
  if (isTelling(message)) return ownFacts(discrepancy);
  return new Set([...ownFacts(discrepancy), ...factsOf(discrepancy.sample)]);
}

/** Whether a failure has every fact of a shrunk one. */
export function includes(failure: Fingerprint, shrunk: Fingerprint): boolean {
  for (const fact of shrunk) if (!failure.has(fact)) return false;
  return true;
}

/** Whether two shrunk cases are equal, or need the same mix of many things, however they fail. */
export function isSameMix(a: FairSample, b: FairSample): boolean {
  const [facts, others] = [factsOf(a), factsOf(b)];
  if (facts.size !== others.size || !includes(facts, others)) return false;
  return facts.size >= 3 || jsonEqual([a.schema, a.instances], [b.schema, b.instances]);
}
