// Rewrites a sample for another dialect.

import type { Dialect } from "../../format/dialects.ts";
import { isObject } from "../../json/json.ts";
import { idKeyword, keywordIn, tupleKeyword } from "../../locations/keywords.ts";
import { keywordValue, listKeywords, type Subschema } from "../../locations/subschema.ts";
import type { SampleEdit } from "../editable_sample.ts";
import { definitionsKeyword } from "../references.ts";
import type { FairSample } from "../sample.ts";
import { renameKey } from "../shrink/simplify.ts";

/** The name that a keyword has in another dialect. */
function translateKeyword(place: Subschema, keyword: string, to: Dialect): string {
  const from = place.dialect;
  const hasTuple = Array.isArray(keywordValue(place, tupleKeyword(from)));
  const rest = ({ release }: Dialect): string => release >= 2020 ? "items" : "additionalItems";
  const dependent = ({ release }: Dialect): string =>
    release >= 2019 ? "dependentSchemas" : "dependencies";
  const all = ({ release }: Dialect): string => release === 3 ? "extends" : "allOf";
  const names = [
    idKeyword,
    definitionsKeyword,
    dependent,
    all,
    ...hasTuple ? [tupleKeyword, rest] : [],
  ];
  return names.find((name) => name(from) === keyword)?.(to) ?? keyword;
}

/** The edit that moves a sample to another dialect; nothing if that lacks one of its keywords. */
export function translate({ index }: FairSample, to: Dialect): SampleEdit | undefined {
  const renamings = index.subschemas.flatMap((place) =>
    listKeywords(place).map((name) => ({ place, name, other: translateKeyword(place, name, to) }))
  );
  const isLost = renamings.some(({ place, name, other }) =>
    name === "$schema" || (keywordIn(place.dialect, name) && !keywordIn(to, other))
  );
  if (isLost) return undefined;
  return (copy) => {
    copy.sample.dialect = to;
    for (const place of to.release === 4 ? index.subschemas : []) {
      if (!isObject(place.schema)) copy.replace(place, place.schema ? {} : { not: {} });
    }
    // The tuple and its rest trade names, so the one that gives up `items` goes first.
    const changed = renamings.filter(({ name, other }) => name !== other)
      .sort((a, b) => Number(b.name === "items") - Number(a.name === "items"));
    for (const { place, name, other } of changed) renameKey(copy.object(place), name, other);
  };
}
