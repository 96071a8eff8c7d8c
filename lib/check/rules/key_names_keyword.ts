import { quote } from "../../format/text.ts";
import { canonicalKey, keywordValue } from "../../locations/subschema.ts";
import { withoutKeyword } from "../../locations/uri.ts";
import { expectedKeys, respelling } from "../expected_keys.ts";
import type { DialectRule } from "../rule.ts";

export const keyNamesKeyword: DialectRule = {
  name: "key-names-keyword",
  severity: "error",
  *check(reading) {
    for (const expected of expectedKeys(reading)) {
      const { key, path, place, located: { assertion: { keyword } } } = expected;
      // `#/items` is rightly the key for an `items` that stands inside `items`.
      if (place && keywordValue(place, keyword) !== undefined) continue;
      const shorter = withoutKeyword(key, keyword);
      const holder = shorter === undefined ? undefined : reading.index.resolve(shorter);
      if (!holder) continue;
      yield {
        path,
        at: "key",
        message: `${quote(key)} names the keyword itself, not the subschema that holds it.`,
        hint: `Write ${quote(canonicalKey(holder))}.`,
        fix: respelling(reading, expected, holder),
      };
    }
  },
};
