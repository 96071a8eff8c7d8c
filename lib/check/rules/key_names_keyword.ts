import { quote } from "../../system/text.ts";
import { canonicalKey, keywordValue } from "../../locations/subschema.ts";
import { withoutKeyword } from "../../locations/uri.ts";
import { type AssertionInDialect, respellKey } from "../expected_keys.ts";
import type { Rule } from "../rule.ts";

export const keyNamesKeyword: Rule<AssertionInDialect> = {
  name: "key-names-keyword",
  severity: "error",
  *check({ dialectCase, claim: { assertion: { keyword } }, keys }) {
    for (const expected of keys) {
      const { key, path, place } = expected;
      // `#/items` is rightly the key for an `items` that stands inside `items`.
      if (place && keywordValue(place, keyword) !== undefined) continue;
      const shorter = withoutKeyword(key, keyword);
      const holder = shorter === undefined ? undefined : dialectCase.index.resolve(shorter);
      if (!holder) continue;
      yield {
        path,
        at: "key",
        message: `${quote(key)} names the keyword itself, not the subschema that holds it.`,
        hint: `Write ${quote(canonicalKey(holder))}.`,
        fix: respellKey(dialectCase, keys, expected, holder),
      };
    }
  },
};
