import { isObject } from "../../json/json.ts";
import { keywordIn } from "../../locations/keywords.ts";
import { ignoresSiblings, listKeywords } from "../../locations/subschema.ts";
import type { SampleEdit } from "../editable_sample.ts";
import type { FairSample } from "../sample.ts";

/**
 * Gives every subschema a title of its own, which shows where the implementation applies it. The
 * titles may also take the place of each schema `false`, or of that and every assertion.
 */
export function addTitles(
  { index }: FairSample,
  replaces: "nothing" | "false" | "assertions",
): SampleEdit {
  return (copy) => {
    copy.sample.validityOnly = false;
    for (const [i, place] of index.subschemas.entries()) {
      const title = `T${i}`;
      if (!isObject(place.schema)) {
        // An `if` that no longer failed would lead to the other branch.
        const isCondition = place.path.at(-1) === "if" && replaces === "false";
        if (place.schema || (replaces !== "nothing" && !isCondition)) {
          copy.replace(place, { title });
        }
        continue;
      }
      if (ignoresSiblings(place) && listKeywords(place).length === 1) continue;
      copy.object(place).title ??= title;
      for (const name of replaces === "assertions" ? listKeywords(place) : []) {
        if (keywordIn(place.dialect, name)?.role === "assertion") delete copy.object(place)[name];
      }
    }
  };
}
