import { quote } from "../../system/text.ts";
import { canonicalKey } from "../../locations/subschema.ts";
import { type CaseInDialects, claimsWithoutError } from "../dialect_fit.ts";
import { resolveExpectedKeys, respellKey } from "../expected_keys.ts";
import type { Rule } from "../rule.ts";

export const nonCanonicalKey: Rule<CaseInDialects> = {
  name: "non-canonical-key",
  severity: "warning",
  *check({ home }) {
    for (const claim of claimsWithoutError(home)) {
      const keys = claim.assertion ? resolveExpectedKeys(home.dialectCase, claim) : [];
      for (const expected of keys) {
        const { key, path, place } = expected;
        const canonical = place ? canonicalKey(place) : key;
        if (key === canonical) continue;
        yield {
          path,
          at: "key",
          message: `The canonical spelling of ${quote(key)} is ${quote(canonical)}.`,
          hint: "Use that one, since other runners compare keys as text.",
          fix: respellKey(home.dialectCase, keys, expected, place!),
        };
      }
    }
  },
};
