// Measures how hard a sample is to read. Each step of shrinking must lower this weight, which
// guarantees that shrinking ends.

import { isObject, type Json } from "../../json/json.ts";
import { keywordIn } from "../../locations/keywords.ts";
import type { Subschema } from "../../locations/subschema.ts";
import { ROOT_URI } from "../../locations/uri.ts";
import { isInApplicator } from "../references.ts";
import type { FairSample } from "../sample.ts";

/**
 * The weights of the preferred keywords. Shrinking turns other keywords into these where it can, so
 * that similar cases shrink to the same one.
 */
const PLAIN_KEYWORDS: ReadonlyMap<string, number> = new Map([
  ["title", 8],
  ["allOf", 9],
  ["type", 10],
  ["properties", 10],
  ["default", 12],
  ["items", 12],
  ["$ref", 16],
]);

/** Resources are renamed to this and a letter. Nothing can be retrieved from there. */
export const PLAIN_URI = "https://example.invalid/";

/** A reference into an applicator is harder to read than one to a definition, though it is shorter. */
const ODD_TARGET_WEIGHT = 50;

const sum = (weights: readonly number[]): number => weights.reduce((a, b) => a + b, 0);

/** The weight of a name or a string. Short texts of letters early in the alphabet weigh least. */
function textWeight(text: string): number {
  if (text === "") return 4;
  return sum(
    [...text.replace(PLAIN_URI, "u")].map((c) =>
      /[a-zTU]/.test(c) ? 1 + c.charCodeAt(0) % 32 / 32 : 3
    ),
  );
}

function valueWeight(value: Json): number {
  if (value === 1 || value === 2) return (value + 1) / 2;
  if (typeof value === "number") return 2 + textWeight(String(value)) / 8 + Math.abs(value) / 1e9;
  if (typeof value === "string") return 2 + textWeight(value) / 4;
  if (Array.isArray(value)) return 5 + sum(value.map(valueWeight));
  if (!isObject(value)) return value === true ? 3 : 3.5;
  return 4 + sum(Object.entries(value).map(([name, part]) => nameWeight(name) + valueWeight(part)));
}

const nameWeight = (name: string): number => textWeight(name) / 4;

function keywordWeight(place: Subschema, keyword: string, value: Json): number {
  const own = PLAIN_KEYWORDS.get(keyword) ??
    18 + (keyword.startsWith("x-") ? nameWeight(keyword) : 0);
  const holds = keywordIn(place.dialect, keyword)?.holds;
  if (!holds) return own + (keyword === "type" && value === "null" ? 1 : valueWeight(value));
  const data = (part: Json): number =>
    isObject(part) || typeof part === "boolean" ? 0 : valueWeight(part);
  if (Array.isArray(value)) return own + 1 + sum(value.map(data));
  if (holds === "schemas") return own + data(value);
  return own + sum(Object.entries(value!).map(([name, part]) => nameWeight(name) + data(part)));
}

function subschemaWeight(place: Subschema): number {
  const { schema, document, parent } = place;
  const hasOddUri = place.resource === place && place.base !== ROOT_URI &&
    !place.base.startsWith(PLAIN_URI);
  const own = (!parent && document !== "" ? 60 + nameWeight(document) : 10) + (hasOddUri ? 5 : 0);
  if (!isObject(schema)) return own + 1;
  return own +
    sum(Object.entries(schema).map(([name, value]) => keywordWeight(place, name, value)));
}

/** The weight of a sample: the sum of the weights of its subschemas and its instances. */
export function sampleSize({ instances, index }: Pick<FairSample, "instances" | "index">): number {
  const oddTargets = index.references.filter(({ target }) => target && isInApplicator(target));
  return sum(index.subschemas.map(subschemaWeight)) + ODD_TARGET_WEIGHT * oddTargets.length +
    sum(instances.map((instance) => 20 + valueWeight(instance)));
}
