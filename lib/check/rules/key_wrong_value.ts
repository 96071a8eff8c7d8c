import { slotsEqual } from "../../format/json_equal.ts";
import { stringifySlot } from "../../format/stringify.ts";
import { clip, quote } from "../../format/text.ts";
import type { Slot } from "../../format/written.ts";
import { annotatesWithResult } from "../../locations/keywords.ts";
import { demandOnResult } from "../applicator_results.ts";
import { expectedKeys } from "../expected_keys.ts";
import type { DialectRule } from "../rule.ts";

export const keyWrongValue: DialectRule = {
  name: "key-wrong-value",
  severity: "error",
  *check(reading) {
    for (const { key, path, place, located: { test, assertion } } of expectedKeys(reading)) {
      const { keyword, expected } = assertion;
      const written: Slot = [place!.schema as object, keyword];
      const isResult = annotatesWithResult(place!.dialect, keyword);
      const right = isResult
        ? demandOnResult(place!, test.instance, assertion, expected[key]!)
        : !slotsEqual(written, [expected, key]) && clip(stringifySlot(written));
      if (!right) continue;
      yield {
        path,
        message: `The annotation of ${quote(keyword)} at ${quote(key)} is ${right}, not ${
          clip(stringifySlot([expected, key]))
        }.`,
        hint: isResult
          ? "An applicator's annotation tells what it did with the instance. Correct the value."
          : "An annotation is the keyword's value, exactly as written. Correct the value or the key.",
      };
    }
  },
};
