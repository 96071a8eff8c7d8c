import { reorder } from "../../json/edits.ts";
import { quote } from "../../system/text.ts";
import { findAnnotationSources, lastMetFirst } from "../../locations/candidates.ts";
import type { Subschema } from "../../locations/subschema.ts";
import { type CaseInDialects, claimsWithoutError } from "../dialect_fit.ts";
import { type ExpectedKey, resolveExpectedKeys } from "../expected_keys.ts";
import type { Rule } from "../rule.ts";

/**
 * Whether the keys are in the reverse order of evaluation. A subschema that is evaluated twice may
 * be at either position.
 */
function isSorted(keys: readonly ExpectedKey[], sources: readonly Subschema[]): boolean {
  let at = -1;
  return keys.toReversed().every(({ place }) => (at = sources.indexOf(place!, at + 1)) >= 0);
}

export const sortOrder: Rule<CaseInDialects> = {
  name: "sort-order",
  severity: "error",
  *check({ home }) {
    const { index, model: { source } } = home.dialectCase;
    for (const claim of claimsWithoutError(home)) {
      if (!claim.assertion || Object.keys(claim.assertion.expected).length < 2) continue;
      const keys = resolveExpectedKeys(home.dialectCase, claim);
      const sources = findAnnotationSources(index, claim.test.instance, claim.assertion);
      // With another allowed answer, a key may name a subschema that has no position in this order.
      if (!sources || !keys.every(({ place }) => sources.includes(place!))) continue;
      if (isSorted(keys, sources)) continue;
      const sorted = lastMetFirst(keys, sources, ({ place }) => place!);
      const first = keys.findIndex((key, i) => key !== sorted[i]);
      yield {
        path: keys[first]!.path,
        at: "key",
        message: `"expected" is out of order: ${quote(sorted[first]!.key)} comes before ${
          quote(keys[first]!.key)
        }.`,
        hint: `List the subschemas in the reverse order of evaluation: ${
          sorted.slice(0, 10).map(({ key }) => quote(key)).join(", ")
        }.`,
        fix: reorder(
          source,
          source.nodeAt([...claim.path, "expected"]),
          sorted.map(({ path }) => source.nodeAt(path)),
        ),
      };
    }
  },
};
