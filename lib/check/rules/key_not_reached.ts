import { quote } from "../../format/text.ts";
import { sourcesOf } from "../../locations/candidates.ts";
import { keysOf } from "../expected_keys.ts";
import type { DialectRule } from "../rule.ts";

/** Needs no reference, so it also works where the reference is blind. */
export const keyNotReached: DialectRule = {
  name: "key-not-reached",
  severity: "error",
  *check(reading) {
    for (const located of reading.assertions) {
      const keys = keysOf(reading, located);
      const sources = keys.length > 0
        ? sourcesOf(reading.index, located.test.instance, located.assertion)
        : undefined;
      for (const { key, path, place } of keys) {
        if (!sources || sources.includes(place!)) continue;
        yield {
          path,
          at: "key",
          message: `The subschema at ${quote(key)} can never annotate ${
            quote(located.assertion.location)
          }.`,
          hint:
            "Check the location. Annotations do not come from under not or propertyNames, from unused definitions, or from beside $ref before 2019-09.",
        };
      }
    }
  },
};
