import { slotsEqual } from "../../json/json_equal.ts";
import { briefJson } from "../../json/stringify.ts";
import { quote } from "../../system/text.ts";
import type { Slot } from "../../json/written.ts";
import { annotatesWithResult } from "../../locations/keywords.ts";
import type { AssertionInDialect } from "../expected_keys.ts";
import type { Rule } from "../rule.ts";

export const keyWrongValue: Rule<AssertionInDialect> = {
  name: "key-wrong-value",
  severity: "error",
  *check({ claim: { assertion: { keyword, expected } }, keys, verification }) {
    if (verification.status === "verified") return;
    const differences = verification.status === "wrong" ? verification.differences : [];
    for (const { key, path, place } of keys) {
      const isResult = annotatesWithResult(place!.dialect, keyword);
      const written: Slot = [place!.schema as object, keyword];
      const difference = isResult &&
        differences.find(({ kind, schemaLocation }) =>
          kind === "different" && schemaLocation === key
        );
      if (isResult ? !difference : slotsEqual(written, [expected, key])) continue;
      const right = briefJson(difference ? [difference, "actual"] : written);
      const stated = briefJson([expected, key]);
      yield {
        path,
        message: `The annotation of ${quote(keyword)} at ${quote(key)} is ${right}, not ${stated}.`,
        hint: isResult
          ? "This keyword's annotation says which properties or items it was applied to. Correct the value."
          : "An annotation is the keyword's value, exactly as written. Correct the value or the key.",
      };
    }
  },
};
