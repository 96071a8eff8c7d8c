import { slotsEqual } from "../../format/json_equal.ts";
import { stringifySlot } from "../../format/stringify.ts";
import { clip, quote } from "../../format/text.ts";
import type { Slot } from "../../format/written.ts";
import { annotatesWithResult } from "../../locations/keywords.ts";
import { expectedKeys } from "../expected_keys.ts";
import type { DialectRule } from "../rule.ts";

export const keyWrongValue: DialectRule = {
  name: "key-wrong-value",
  severity: "error",
  *check(reading) {
    for (
      const { key, path, place, located: { assertion: { keyword, expected } } } of expectedKeys(
        reading,
      )
    ) {
      const written: Slot = [place!.schema as object, keyword];
      if (annotatesWithResult(place!.dialect, keyword) || slotsEqual(written, [expected, key])) {
        continue;
      }
      yield {
        path,
        message: `The ${quote(keyword)} at ${quote(key)} is ${clip(stringifySlot(written))}, not ${
          clip(stringifySlot([expected, key]))
        }.`,
        hint:
          "An annotation is the keyword's value, exactly as written. Correct the value or the key.",
      };
    }
  },
};
