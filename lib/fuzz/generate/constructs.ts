// A construct is something that a case may use or leave out: a keyword, or one of the habits named
// here. The search steers the generator by telling it which constructs to avoid.

import { isObject, isString, type Json } from "../../json/json.ts";
import { writtenNumber } from "../../json/written.ts";
import { idKeyword, keywordIn } from "../../locations/keywords.ts";
import { keywordValue, listKeywords, type Subschema } from "../../locations/subschema.ts";
import type { FairSample } from "../../diagnosis/sample.ts";
import { AWKWARD_NAMES, PLAIN_NAMES } from "./values.ts";

export const BOOLEAN_SCHEMAS = "boolean schemas";
export const EXTERNAL_SCHEMAS = "external schemas";
/** Names that need escaping, or that look like keywords, in a schema or in a value. */
export const UNUSUAL_NAMES = "unusual names";
/** URIs that are not `https`, have a query, or are relative and start with `//`. */
export const UNUSUAL_URIS = "unusual URIs";
/** Whole numbers that are written like `4.0`. */
export const NUMBER_SPELLINGS = "number spellings";

/** The constructs that some real schemas use, but most do not. */
export const OCCASIONAL: readonly string[] = [
  ..."$id id $anchor contentEncoding contentMediaType".split(" "),
  EXTERNAL_SCHEMAS,
  UNUSUAL_NAMES,
  NUMBER_SPELLINGS,
];

/** The constructs that few real schemas use. */
export const RARE: readonly string[] = [
  ..."$dynamicRef $dynamicAnchor $recursiveRef $recursiveAnchor contentSchema".split(" "),
  UNUSUAL_URIS,
];

/** 0 for an everyday construct, 1 for an occasional one and 2 for a rare one. */
export function rarity(construct: string): number {
  return RARE.includes(construct) ? 2 : OCCASIONAL.includes(construct) ? 1 : 0;
}

const ODD_NAMES = new Set(AWKWARD_NAMES.flat().filter((name) => !PLAIN_NAMES.includes(name)));

function addFromValue(constructs: Set<string>, value: Json | undefined): void {
  if (typeof value !== "object" || value === null) return;
  for (const [key, part] of Object.entries(value)) {
    if (isObject(value) && ODD_NAMES.has(key)) constructs.add(UNUSUAL_NAMES);
    if (writtenNumber([value, key]) !== undefined) constructs.add(NUMBER_SPELLINGS);
    addFromValue(constructs, part);
  }
}

/** Shrinking writes `urn:x:` where any URI will do, so that is not unusual. */
function isUnusualUri(uri: Json | undefined): boolean {
  return isString(uri) && /^(?!https:|urn:x:)[a-z]+:|^\/\/|^[^#]*\?/.test(uri);
}

function addFromSubschema(constructs: Set<string>, place: Subschema): void {
  const { schema, document, dialect } = place;
  if (document !== "") constructs.add(EXTERNAL_SCHEMAS);
  if (typeof schema === "boolean") return void constructs.add(BOOLEAN_SCHEMAS);
  const uris = [document, keywordValue(place, idKeyword(dialect)), keywordValue(place, "$ref")];
  if (uris.some(isUnusualUri)) constructs.add(UNUSUAL_URIS);
  for (const keyword of listKeywords(place)) {
    constructs.add(keyword);
    if (writtenNumber([schema, keyword]) !== undefined) constructs.add(NUMBER_SPELLINGS);
    const holds = keywordIn(dialect, keyword)?.holds;
    const value = keywordValue(place, keyword)!;
    if (!holds) addFromValue(constructs, value);
    else if (
      holds === "map" && keyword !== "patternProperties" &&
      Object.keys(value!).some((name) => ODD_NAMES.has(name))
    ) {
      constructs.add(UNUSUAL_NAMES);
    }
  }
}

/** The constructs that a case uses, in its schemas or its instances. */
export function listConstructs({ index, instances }: FairSample): Set<string> {
  const constructs = new Set<string>();
  for (const place of index.subschemas) addFromSubschema(constructs, place);
  addFromValue(constructs, instances);
  return constructs;
}
