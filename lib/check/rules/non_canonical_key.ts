import { quote } from "../../format/text.ts";
import { canonicalKey } from "../../locations/subschema.ts";
import { expectedKeys, respelling } from "../expected_keys.ts";
import type { DialectRule } from "../rule.ts";

export const nonCanonicalKey: DialectRule = {
  name: "non-canonical-key",
  severity: "warning",
  check: (reading) =>
    expectedKeys(reading).filter(({ key, place }) => key !== canonicalKey(place!)).map((
      expected,
    ) => ({
      path: expected.path,
      at: "key",
      message: `The canonical spelling of ${quote(expected.key)} is ${
        quote(canonicalKey(expected.place!))
      }.`,
      hint: "Use that one, since other runners compare keys as text.",
      fix: respelling(reading, expected, expected.place!),
    })),
};
