import { reorder } from "../../format/edits.ts";
import { quote } from "../../format/text.ts";
import { lastMetFirst, sourcesOf } from "../../locations/candidates.ts";
import type { Subschema } from "../../locations/subschema.ts";
import { type ExpectedKey, keysOf } from "../expected_keys.ts";
import type { DialectRule } from "../rule.ts";

/** A subschema that is met more than once may be listed by any of those candidates. */
function isSorted(keys: readonly ExpectedKey[], sources: readonly Subschema[]): boolean {
  let at = -1;
  return keys.toReversed().every(({ place }) => (at = sources.indexOf(place!, at + 1)) >= 0);
}

export const sortOrder: DialectRule = {
  name: "sort-order",
  severity: "error",
  *check(reading) {
    const { source } = reading.model;
    for (const located of reading.assertions) {
      const keys = keysOf(reading, located);
      const sources = keys.length > 1
        ? sourcesOf(reading.index, located.test.instance, located.assertion)
        : undefined;
      if (!sources || isSorted(keys, sources)) continue;
      const sorted = lastMetFirst(keys, sources, ({ place }) => place!);
      const first = keys.findIndex((key, i) => key !== sorted[i]);
      yield {
        path: keys[first]!.path,
        at: "key",
        message: `"expected" is out of order: ${quote(sorted[first]!.key)} comes before ${
          quote(keys[first]!.key)
        }.`,
        hint: `List what evaluation meets last first: ${
          sorted.slice(0, 10).map(({ key }) => quote(key)).join(", ")
        }.`,
        fix: reorder(
          source,
          source.nodeAt([...located.path, "expected"]),
          sorted.map(({ path }) => source.nodeAt(path)),
        ),
      };
    }
  },
};
