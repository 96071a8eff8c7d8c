import { nearest } from "../../system/suggest.ts";
import { quote } from "../../system/text.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import { canonicalKey, keywordValue } from "../../locations/subschema.ts";
import type { AssertionInDialect } from "../expected_keys.ts";
import type { Rule } from "../rule.ts";

const FORM =
  'A key is "#" and a pointer from the root of "schema", such as "#/items". For an external schema, put its URI before the "#".';

export const OUTSIDE_THE_CASE = "Annotations from a standard meta-schema cannot be asserted, " +
  "since implementations' copies differ. Assert another keyword or location.";

/** A suggestion takes a pass over the whole schema, so there are few, and none in a huge one. */
const MAX_SUGGESTIONS = 20;
const MAX_SUBSCHEMAS = 1_000;

function suggestion({ subschemas }: SchemaIndex, key: string, keyword: string): string {
  if (subschemas.length > MAX_SUBSCHEMAS) return "";
  const holders = subschemas.filter((place) => keywordValue(place, keyword) !== undefined);
  const [meant] = nearest(key, holders.map(canonicalKey));
  return meant ? `Did you mean ${quote(meant)}? ` : "";
}

export const keyUnresolved: Rule<AssertionInDialect> = {
  name: "key-unresolved",
  severity: "error",
  check: ({ dialectCase: { index, model }, claim, keys }) =>
    keys.filter(({ place }) => !place || !model.holds(place)).map(({ key, path, place }, i) => ({
      path,
      at: "key",
      message: `${quote(key)} names no subschema of this case.`,
      hint: place
        ? OUTSIDE_THE_CASE
        : (i < MAX_SUGGESTIONS ? suggestion(index, key, claim.assertion.keyword) : "") + FORM,
    })),
};
