// Steps that put something plain in the place of something of the same size.

import { isObject, isString, type Json, type JsonObject, setMember } from "../../json/json.ts";
import { idKeyword, keywordIn } from "../../locations/keywords.ts";
import {
  ignoresSiblings,
  keywordsOf,
  keywordValue,
  type Subschema,
} from "../../locations/subschema.ts";
import { ROOT_URI } from "../../locations/uri.ts";
import type { Discrepancy } from "../discrepancies.ts";
import { plainReference } from "../references.ts";
import { plainerValues } from "./remove.ts";
import type { Edit } from "./workbench.ts";

/** Renames a member, keeping its place among the others. */
function renameKey(holder: JsonObject, from: string, to: string): void {
  const entries = Object.entries(holder);
  for (const [key] of entries) delete holder[key];
  for (const [key, value] of entries) setMember(holder, key === from ? to : key, value);
}

function swap(place: Subschema, keyword: string, other: string, value: Json): Edit {
  return (bench) => {
    renameKey(bench.object(place), keyword, other);
    bench.object(place)[other] = value;
  };
}

/** The annotation keywords that are tried in place of others. */
export const STAND_INS: readonly string[] = ["title", "default", "contentEncoding", "x-a"];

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

export function* plainKeywords({ sample: { index } }: Discrepancy): Generator<Edit> {
  for (const place of index.subschemas) {
    for (const keyword of keywordsOf(place)) {
      const value = keywordValue(place, keyword)!;
      const { role = "annotation", holds } = keywordIn(place.dialect, keyword) ?? {};
      const plainValues = CONSTRAINED.get(keyword) ?? plainerValues(value);
      if (role === "annotation" || keyword === "$comment") {
        yield swap(place, keyword, "title", "T");
        if (isString(value)) yield swap(place, keyword, "title", value);
        yield swap(place, keyword, "default", value);
        if (keyword.startsWith("content")) yield swap(place, keyword, "contentEncoding", "base64");
        if (keyword.startsWith("x-")) yield swap(place, keyword, "x-a", value);
      }
      if (role === "assertion" || role === "applicator") {
        for (const type of ["null", "string"]) yield swap(place, keyword, "type", type);
      }
      if (keyword === "enum") yield swap(place, keyword, "const", (value as Json[])[0] ?? 1);
      const isData = role === "annotation" || role === "assertion" || keyword === "$comment";
      if (holds || !isData) continue;
      for (const plainer of plainValues) yield swap(place, keyword, keyword, plainer);
      if (isObject(value)) {
        const members = Object.keys(value).map((name) => [name, "urn:x:z"]);
        yield swap(place, keyword, keyword, Object.fromEntries(members));
      }
      if (Array.isArray(value)) yield swap(place, keyword, keyword, value.map((_, i) => i + 1));
    }
  }
}

/** Whether the names or strings in the keyword's value are matched against the instance. */
function holdsData(place: Subschema, keyword: string): boolean {
  return ["const", "enum", "required", "dependentRequired"].includes(keyword) ||
    keywordIn(place.dialect, keyword)?.holds === "map";
}

/** Puts `change(text)` for each name and string in a value, but does not enter `subschemas`. */
function mapTexts(value: Json, subschemas: Set<Json>, change: (text: string) => string): Json {
  if (isString(value)) return change(value);
  if (Array.isArray(value)) return value.map((item) => mapTexts(item, subschemas, change));
  if (!isObject(value) || subschemas.has(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, part]) => [change(name), mapTexts(part, subschemas, change)]),
  );
}

/** Gives a name or a string another spelling, in the schemas and the instances together. */
export function* plainNames({ sample: { index, instances } }: Discrepancy): Generator<Edit> {
  const slots = index.subschemas.flatMap((place) =>
    keywordsOf(place).filter((name) => holdsData(place, name)).map((name) => [place, name] as const)
  );
  const texts = new Set<string>();
  const values = slots.map(([place, keyword]) => keywordValue(place, keyword)!);
  const originals = new Set<Json>(index.subschemas.map(({ schema }) => schema));
  mapTexts([...values, instances], originals, (text) => (texts.add(text), text));

  const unused = [..."abcdefghijklmnopqrstuvwxyz"].find((letter) => !texts.has(letter));
  for (const from of texts) {
    const shorter = [...from].length > 1 ? [...new Set(from)].filter((c) => /\W/.test(c)) : [];
    for (const to of new Set(["a", unused ?? "a", ...shorter])) {
      const change = (text: string): string => text === from ? to : text;
      yield (bench) => {
        const copies = new Set<Json>(index.subschemas.map((place) => bench.object(place)));
        bench.sample.instances = mapTexts(bench.sample.instances, copies, change) as Json[];
        for (const [place, keyword] of slots) {
          bench.object(place)[keyword] = mapTexts(bench.object(place)[keyword]!, copies, change);
        }
      };
    }
  }
}

/** Calls the resources `urn:x:a`, `urn:x:b` and so on, and spells each reference plainly. */
export function* plainUris({ sample: { index, dialect } }: Discrepancy): Generator<Edit> {
  const id = idKeyword(dialect);
  const resources = index.subschemas.filter((place) => place.resource === place);
  const uris = new Set(resources.flatMap(({ document, base }) => [document, base]));
  for (const anonymous of ["", ROOT_URI]) uris.delete(anonymous);
  for (const prefix of uris.size > 0 ? ["urn:x:", "https://x.invalid/"] : []) {
    const renamed = (uri: string): string =>
      prefix + String.fromCharCode(97 + [...uris].indexOf(uri));
    yield (bench) => {
      const { sample } = bench;
      bench.respells = true;
      for (const place of resources) {
        const old = keywordValue(place, id);
        if (isString(old)) {
          bench.object(place)[id] = renamed(place.base) + (old.endsWith("#") ? "#" : "");
        }
      }
      sample.externalSchemas = Object.fromEntries(
        Object.entries(sample.externalSchemas).map(([uri, schema]) => [renamed(uri), schema]),
      );
    };
  }
  for (const place of resources.filter((resource) => keywordValue(resource, id) !== undefined)) {
    yield (bench) => bench.object(place)[id] = place.base;
  }
  for (const { from, keyword, target } of index.references) {
    if (ignoresSiblings(from) && keywordValue(from, id) !== undefined) {
      yield (bench) => bench.object(from)[id] = "urn:x:z";
    }
    const plain = plainReference(target!, from);
    if (plain === undefined) continue;
    // An anchor that nothing uses any longer must go in the same step, which would else weigh more.
    const useless = ["$anchor", "$dynamicAnchor", ...target!.resource === target ? [] : ["$id"]];
    yield (bench) => {
      delete bench.object(from)[keyword];
      bench.object(from).$ref = plain;
      for (const name of isObject(target!.schema) ? useless : []) {
        delete bench.object(target!)[name];
      }
    };
  }
}
