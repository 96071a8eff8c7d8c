import { groupBy } from "../../system/group_by.ts";
import { quote } from "../../system/text.ts";
import { canonicalKey } from "../../locations/subschema.ts";
import type { AssertionInDialect } from "../expected_keys.ts";
import type { Rule } from "../rule.ts";

export const duplicatePlace: Rule<AssertionInDialect> = {
  name: "duplicate-place",
  severity: "error",
  *check({ keys }) {
    if (keys.length < 2) return;
    for (const [place, [first, ...rest]] of groupBy(keys, ({ place }) => place!)) {
      for (const { key, path } of rest) {
        yield {
          path,
          at: "key",
          message: `${quote(key)} and ${quote(first!.key)} name the same subschema.`,
          hint: `Keep one, spelt ${quote(canonicalKey(place))}. ` +
            "A subschema that is reached twice counts once.",
        };
      }
    }
  },
};
