import { nearest } from "../../format/suggest.ts";
import { quote } from "../../format/text.ts";
import { canonicalKey, keywordValue } from "../../locations/subschema.ts";
import { expectedKeys } from "../expected_keys.ts";
import type { DialectRule } from "../rule.ts";

export const keyUnresolved: DialectRule = {
  name: "key-unresolved",
  severity: "error",
  check: (reading) =>
    expectedKeys(reading).filter(({ place }) => !place).map(
      ({ key, path, located: { assertion } }) => {
        const holders = reading.index.subschemas.filter((place) =>
          keywordValue(place, assertion.keyword) !== undefined
        );
        const [meant] = nearest(key, holders.map(canonicalKey));
        return {
          path,
          at: "key",
          message: `${quote(key)} names no subschema of this case.`,
          hint: `${
            meant ? `Did you mean ${quote(meant)}? ` : ""
          }A key is "#" and a pointer from the root of "schema", or a retrieval URI, "#" and a pointer.`,
        };
      },
    ),
};
