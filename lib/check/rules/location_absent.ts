import { isObject, type Json, valueAt } from "../../json/json.ts";
import { findIntendedWord } from "../../system/suggest.ts";
import { quote } from "../../system/text.ts";
import { isPointer, joinPointer, splitPointer } from "../../locations/pointer.ts";
import { decodeFragment } from "../../locations/uri.ts";
import type { CaseModel } from "../case_model.ts";
import type { Rule } from "../rule.ts";

/** A location in the instance that the author may have meant. */
function nearby(instance: Json, location: string): string | undefined {
  const segments = splitPointer(location);
  const broken = segments.findIndex((_, i) =>
    valueAt(instance, segments.slice(0, i + 1)) === undefined
  );
  const holder = valueAt(instance, segments.slice(0, broken));
  const name = isObject(holder)
    ? findIntendedWord(segments[broken]!, Object.keys(holder))
    : undefined;
  return [
    location === "/" ? "" : decodeFragment(location),
    joinPointer([...segments.slice(0, broken), segments.slice(broken).join("/")]),
    ...name === undefined ? [] : [joinPointer(segments.with(broken, name))],
  ].find((other) => isPointer(other) && valueAt(instance, splitPointer(other)) !== undefined);
}

export const locationAbsent: Rule<CaseModel> = {
  name: "location-absent",
  severity: "error",
  *check({ assertions }) {
    for (const { path, test: { instance }, assertion: { location, expected } } of assertions) {
      if (
        Object.keys(expected).length === 0 ||
        valueAt(instance, splitPointer(location)) !== undefined
      ) continue;
      const meant = nearby(instance, location);
      yield {
        path: [...path, "location"],
        message: `The instance has nothing at ${quote(location)} to annotate.${
          meant === undefined ? "" : ` Did you mean ${quote(meant)}?`
        }`,
        hint:
          "Correct the location or the instance, or expect {}. A location is never percent-decoded.",
      };
    }
  },
};
