// Rewrites a case about objects as the same case about arrays, or the other way round.

import { isObject, type Json } from "../../json/json.ts";
import { keywordIn, tupleKeyword } from "../../locations/keywords.ts";
import type { SampleEdit } from "../editable_sample.ts";
import type { FairSample } from "../sample.ts";

function mirrorValue(value: Json): Json {
  if (Array.isArray(value)) {
    return Object.fromEntries(value.map((item, i) => [`p${i}`, mirrorValue(item)]));
  }
  return isObject(value) ? Object.values(value).map(mirrorValue) : value;
}

/**
 * Each applicator for objects that takes one subschema, with its counterpart for arrays, and back.
 */
const COUNTERPARTS: Readonly<Record<string, string>> = {
  unevaluatedProperties: "unevaluatedItems",
  unevaluatedItems: "unevaluatedProperties",
  additionalProperties: "items",
  items: "additionalProperties",
};

/**
 * An edit that swaps objects and arrays throughout a case. Returns nothing unless the case has
 * `unevaluatedProperties` or `unevaluatedItems`, which often share their bugs.
 */
export function mirror({ index, dialect }: FairSample): SampleEdit | undefined {
  const applicators = index.subschemas.flatMap((place) =>
    [...place.children.keys()].filter((keyword) =>
      /properties|items/.test(keywordIn(place.dialect, keyword)!.appliesTo ?? "")
    ).map((keyword) => ({ place, keyword }))
  );
  if (!applicators.some(({ keyword }) => keyword.startsWith("unevaluated"))) return undefined;
  return (copy) => {
    for (const { place, keyword } of applicators) {
      const holder = copy.object(place);
      const value = holder[keyword]!;
      delete holder[keyword];
      if (Array.isArray(value)) {
        holder.properties = Object.fromEntries(value.map((schema, i) => [`p${i}`, schema]));
      } else if (keywordIn(place.dialect, keyword)!.holds === "map") {
        holder[tupleKeyword(dialect)] = Object.values(value!);
      } else holder[COUNTERPARTS[keyword] ?? "additionalProperties"] = value;
    }
    copy.sample.instances = copy.sample.instances.map(mirrorValue);
  };
}
