import { isStandardMetaSchema } from "../../format/dialects.ts";
import { nearest } from "../../format/suggest.ts";
import { quote } from "../../format/text.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import { canonicalKey, keywordValue } from "../../locations/subschema.ts";
import { expectedKeys } from "../expected_keys.ts";
import type { DialectRule } from "../rule.ts";

const FORM =
  'A key is "#" and a pointer from the root of "schema", or a retrieval URI, "#" and a pointer.';

export const OUTSIDE_THE_CASE =
  "Annotations from a standard meta-schema cannot be asserted, since implementations' copies differ. Assert another keyword or location.";

/** Each suggestion takes a pass over the whole schema. */
const MAX_SUGGESTIONS = 20;

function suggestion({ subschemas }: SchemaIndex, key: string, keyword: string): string {
  const holders = subschemas.filter((place) => keywordValue(place, keyword) !== undefined);
  const [meant] = nearest(key, holders.map(canonicalKey));
  return meant ? `Did you mean ${quote(meant)}? ` : "";
}

export const keyUnresolved: DialectRule = {
  name: "key-unresolved",
  severity: "error",
  check: (reading) =>
    expectedKeys(reading).filter(({ place }) => !place).map(({ key, path, located }, i) => ({
      path,
      at: "key",
      message: `${quote(key)} names no subschema of this case.`,
      hint: isStandardMetaSchema(key)
        ? OUTSIDE_THE_CASE
        : (i < MAX_SUGGESTIONS ? suggestion(reading.index, key, located.assertion.keyword) : "") +
          FORM,
    })),
};
