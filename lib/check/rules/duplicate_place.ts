import { groupBy } from "../../format/group_by.ts";
import { quote } from "../../format/text.ts";
import { canonicalKey } from "../../locations/subschema.ts";
import { keysOf } from "../expected_keys.ts";
import type { DialectRule } from "../rule.ts";

export const duplicatePlace: DialectRule = {
  name: "duplicate-place",
  severity: "error",
  check: (reading) =>
    reading.assertions.flatMap((
      located,
    ) => [...groupBy(keysOf(reading, located), ({ place }) => place)])
      .flatMap(([place, [first, ...rest]]) =>
        rest.map(({ key, path }) => ({
          path,
          at: "key" as const,
          message: `${quote(key)} and ${quote(first!.key)} name the same subschema.`,
          hint: `Keep one, spelt ${
            quote(canonicalKey(place!))
          }. A subschema that is reached twice counts once.`,
        }))
      ),
};
