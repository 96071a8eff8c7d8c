import { didYouMean } from "../../format/suggest.ts";
import { quote } from "../../format/text.ts";
import { keywordsOf, keywordValue } from "../../locations/subschema.ts";
import { expectedKeys } from "../expected_keys.ts";
import type { DialectRule } from "../rule.ts";

export const keyLacksKeyword: DialectRule = {
  name: "key-lacks-keyword",
  severity: "error",
  *check(reading) {
    for (const { key, path, place, located: { assertion: { keyword } } } of expectedKeys(reading)) {
      if (keywordValue(place!, keyword) !== undefined) continue;
      yield {
        path,
        at: "key",
        message: `The subschema at ${quote(key)} has no ${quote(keyword)}.`,
        hint: `${
          didYouMean(keyword, keywordsOf(place!))
        }Name the subschema in which the keyword is written; behind a reference, that is its target.`,
      };
    }
  },
};
