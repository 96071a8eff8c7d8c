// Shrinking steps that replace keywords, values, names and URIs with simpler ones.

import { isObject, isString, type Json, type JsonObject, setMember } from "../../json/json.ts";
import { idKeyword, keywordIn } from "../../locations/keywords.ts";
import {
  canonicalKey,
  ignoresSiblings,
  keywordValue,
  listKeywords,
  type Subschema,
} from "../../locations/subschema.ts";
import { ROOT_URI } from "../../locations/uri.ts";
import { groupBy } from "../../system/group_by.ts";
import type { Discrepancy } from "../discrepancies.ts";
import { plainReference } from "../references.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import type { FairSample } from "../sample.ts";
import type { Application } from "../../reference/mod.ts";
import { activeKeywords } from "../traits/path.ts";
import { ownApplications } from "./lift.ts";
import { plainerValues } from "./remove.ts";
import { PLAIN_URI } from "./weight.ts";
import { copyInto, type SampleEdit } from "../editable_sample.ts";

/** Renames a member, keeping its place among the others. */
export function renameKey(holder: JsonObject, from: string, to: string): void {
  const entries = Object.entries(holder);
  for (const [key] of entries) delete holder[key];
  for (const [key, value] of entries) setMember(holder, key === from ? to : key, value);
}

/** An edit that replaces `keyword` in a subschema with the keyword `other` and the given value. */
export function replaceKeyword(
  place: Subschema,
  keyword: string,
  other: string,
  value: Json,
): SampleEdit {
  return (copy) => {
    renameKey(copy.object(place), keyword, other);
    copyInto([copy.object(place), other], [[value], "0"]);
  };
}

/** Values to try for the keywords that must not hold just any string. */
const CONSTRAINED: ReadonlyMap<string, readonly Json[]> = new Map([
  ["title", ["T", "U"]],
  ["description", ["T"]],
  ["$comment", ["T"]],
  ["format", ["uri"]],
  ["contentEncoding", []],
  ["contentMediaType", ["text/plain"]],
  ["type", ["null", "string"]],
]);

/**
 * Edits that simplify the value of a keyword, or replace a failing keyword with a failing `type`.
 */
export function* plainKeywords(
  { sample: { index }, expectation }: Discrepancy,
): Generator<SampleEdit> {
  const failed = new Set(
    expectation.trace.applications.flatMap(({ subschema, failedKeywords }) =>
      failedKeywords.map((keyword) => `${canonicalKey(subschema)} ${keyword}`)
    ),
  );
  for (const place of index.subschemas) {
    for (const keyword of listKeywords(place)) {
      const value = keywordValue(place, keyword)!;
      const { role = "annotation", holds } = keywordIn(place.dialect, keyword) ?? {};
      const plainValues = CONSTRAINED.get(keyword) ?? plainerValues(value);
      if (failed.has(`${canonicalKey(place)} ${keyword}`)) {
        for (const type of ["null", "string"]) yield replaceKeyword(place, keyword, "type", type);
      }
      if (keyword === "enum") {
        yield replaceKeyword(place, keyword, "const", (value as Json[])[0] ?? 1);
      }
      const isData = role === "annotation" || role === "assertion" || keyword === "$comment";
      if (holds || !isData) continue;
      for (const plainer of plainValues) yield replaceKeyword(place, keyword, keyword, plainer);
      if (isObject(value)) {
        const members = Object.keys(value).map((name) => [name, `${PLAIN_URI}z`]);
        yield replaceKeyword(place, keyword, keyword, Object.fromEntries(members));
      }
      if (Array.isArray(value)) {
        yield replaceKeyword(
          place,
          keyword,
          keyword,
          value.map((_, i) => i + 1),
        );
      }
    }
  }
}

/** The applications of each subschema that passes some values and fails others. */
export function listMixedResults(discrepancy: Discrepancy): Application[][] {
  const bySubschema = groupBy(ownApplications(discrepancy), ({ subschema }) => subschema);
  return [...bySubschema.values()].filter((applications) =>
    new Set(applications.map(({ valid }) => valid)).size > 1 && applications[0]!.parent
  );
}

/**
 * An edit that gives a subschema another assertion, and each of its applications another value, so
 * that every result stays. The subschema keeps its annotations and identifiers.
 */
export function withResults(
  { judged: { test } }: Discrepancy,
  applications: readonly Application[],
  assertion: JsonObject,
  [passing, failing]: readonly [Json, Json],
): SampleEdit {
  const place = applications[0]!.subschema;
  return (copy) => {
    for (const name of activeKeywords(place)) delete copy.object(place)[name];
    Object.assign(copy.object(place), assertion);
    for (const { valid, instanceLocation } of applications) {
      copy.setValue(test.number - 1, instanceLocation, [[valid ? passing : failing], "0"]);
    }
  };
}

/** Edits that turn a subschema with mixed results into a test for a string. */
export function plainResults(discrepancy: Discrepancy): SampleEdit[] {
  return listMixedResults(discrepancy)
    .map((mixed) => withResults(discrepancy, mixed, { type: "string" }, ["a", 1]));
}

/** Whether the names or strings in the keyword's value are matched against the instance. */
function holdsData(place: Subschema, keyword: string): boolean {
  return ["const", "enum", "required", "dependentRequired"].includes(keyword) ||
    keywordIn(place.dialect, keyword)?.holds === "map";
}

/** Puts `change(text)` for each name and string in a value, but does not enter `subschemas`. */
function mapTexts(value: Json, subschemas: Set<Json>, change: (text: string) => string): Json {
  if (isString(value)) return change(value);
  if (typeof value !== "object" || value === null || subschemas.has(value)) return value;
  const mapped = Array.isArray(value) ? [] : {};
  for (const [key, part] of Object.entries(value)) {
    const name = Array.isArray(value) ? key : change(key);
    if (typeof part === "number") copyInto([mapped, name], [value, key]);
    else setMember(mapped, name, mapTexts(part, subschemas, change));
  }
  return mapped;
}

type KeywordPlace = readonly [place: Subschema, keyword: string];

function keywordsWithData({ subschemas }: SchemaIndex): KeywordPlace[] {
  return subschemas.flatMap((place) =>
    listKeywords(place).filter((name) => holdsData(place, name)).map((name) =>
      [place, name] as const
    )
  );
}

/** The names and strings of the instances, and those in the schemas that are matched with them. */
export function textsIn({ index, instances }: FairSample): Set<string> {
  const texts = new Set<string>();
  const values = keywordsWithData(index).map(([place, keyword]) => keywordValue(place, keyword)!);
  const originals = new Set<Json>(index.subschemas.map(({ schema }) => schema));
  mapTexts([...values, instances], originals, (text) => (texts.add(text), text));
  return texts;
}

/** Gives a name or a string another spelling, in the schemas and the instances together. */
export function renameText({ index }: FairSample, from: string, to: string): SampleEdit {
  const change = (text: string): string => text === from ? to : text;
  return (copy) => {
    const copies = new Set<Json>(index.subschemas.map((place) => copy.object(place)));
    copy.sample.instances = mapTexts(copy.sample.instances, copies, change) as Json[];
    for (const [place, keyword] of keywordsWithData(index)) {
      copy.object(place)[keyword] = mapTexts(copy.object(place)[keyword]!, copies, change);
    }
  };
}

/** Shortens each name and string to a letter, or to the part of it that the bug needs. */
export function* plainNames({ sample }: Discrepancy): Generator<SampleEdit> {
  const texts = textsIn(sample);
  const unused = [..."abcdefghijklmnopqrstuvwxyz"].find((letter) => !texts.has(letter)) ?? "a";
  for (const from of texts) {
    const odd = [...from].length > 1 ? [...new Set(from)].filter((c) => /\W/.test(c)) : [];
    const characters = [...from];
    const cuts = characters.length > 1 ? new Set([characters.length >> 1, 1]) : [];
    // A name that must match a pattern can lose only its ends.
    const shorter = [...cuts].flatMap((cut) => [characters.slice(cut), characters.slice(0, -cut)]);
    const lettered = odd.length > 0 ? [from.replace(/\W/gu, "z")] : [];
    for (const to of [unused, ...odd, ...shorter.map((kept) => kept.join("")), ...lettered]) {
      yield renameText(sample, from, to);
    }
  }
}

/** Calls the resources `urn:x:a`, `urn:x:b` and so on, and spells each reference plainly. */
export function* plainUris({ sample: { index, dialect } }: Discrepancy): Generator<SampleEdit> {
  const id = idKeyword(dialect);
  const resources = index.subschemas.filter((place) => place.resource === place);
  const uris = new Set(resources.flatMap(({ document, base }) => [document, base]));
  for (const anonymous of ["", ROOT_URI]) uris.delete(anonymous);
  for (const prefix of uris.size > 0 ? [PLAIN_URI, "urn:x:"] : []) {
    const renamed = (uri: string): string =>
      prefix + String.fromCharCode(97 + [...uris].indexOf(uri));
    yield (copy) => {
      const { sample } = copy;
      copy.respellsReferences = true;
      for (const place of resources) {
        const old = keywordValue(place, id);
        if (isString(old)) {
          copy.object(place)[id] = renamed(place.base) + (old.endsWith("#") ? "#" : "");
        }
      }
      sample.externalSchemas = Object.fromEntries(
        Object.entries(sample.externalSchemas).map(([uri, schema]) => [renamed(uri), schema]),
      );
    };
  }
  for (const place of resources.filter((resource) => keywordValue(resource, id) !== undefined)) {
    yield (copy) => copy.object(place)[id] = place.base;
  }
  for (const { from, keyword, target } of index.references) {
    if (ignoresSiblings(from) && keywordValue(from, id) !== undefined) {
      yield (copy) => copy.object(from)[id] = `${PLAIN_URI}z`;
    }
    const plain = index.subschemas.includes(target!) ? plainReference(target!, from) : undefined;
    if (plain === undefined) continue;
    // An anchor that is no longer used is removed in the same step. Otherwise the sample would
    // grow, and the step would be refused.
    const useless = ["$anchor", "$dynamicAnchor", ...target!.resource === target ? [] : ["$id"]];
    yield (copy) => {
      delete copy.object(from)[keyword];
      copy.object(from).$ref = plain;
      for (const name of isObject(target!.schema) ? useless : []) {
        delete copy.object(target!)[name];
      }
    };
  }
}
