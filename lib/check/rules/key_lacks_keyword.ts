import { didYouMean } from "../../system/suggest.ts";
import { quote } from "../../system/text.ts";
import { keywordValue, listKeywords } from "../../locations/subschema.ts";
import type { AssertionInDialect } from "../expected_keys.ts";
import type { Rule } from "../rule.ts";

export const keyLacksKeyword: Rule<AssertionInDialect> = {
  name: "key-lacks-keyword",
  severity: "error",
  check: ({ claim: { assertion: { keyword } }, keys }) =>
    keys.filter(({ place }) => keywordValue(place!, keyword) === undefined)
      .map(({ key, path, place }) => ({
        path,
        at: "key",
        message: `The subschema at ${quote(key)} has no ${quote(keyword)}.`,
        hint: didYouMean(keyword, listKeywords(place!)) +
          "Name the subschema in which the keyword is written; behind a reference, that is its target.",
      })),
};
