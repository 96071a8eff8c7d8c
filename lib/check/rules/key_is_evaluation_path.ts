import { quote } from "../../format/text.ts";
import { followEvaluationPath } from "../../locations/evaluation_path.ts";
import { canonicalKey } from "../../locations/subschema.ts";
import { plainPointer, withoutKeyword } from "../../locations/uri.ts";
import { expectedKeys, respelling } from "../expected_keys.ts";
import type { DialectRule } from "../rule.ts";

export const keyIsEvaluationPath: DialectRule = {
  name: "key-is-evaluation-path",
  severity: "error",
  *check(reading) {
    for (const expected of expectedKeys(reading)) {
      const { key, path, place, located } = expected;
      if (place || !/\/(\$|%24)(ref|dynamicRef|recursiveRef)(\/|$)/.test(key)) continue;
      const target = [key, withoutKeyword(key, located.assertion.keyword) ?? key].map(plainPointer)
        .map((pointer) =>
          pointer === undefined ? undefined : followEvaluationPath(reading.index, pointer)
        ).find((found) => found);
      if (!target) continue;
      yield {
        path,
        at: "key",
        message: `${
          quote(key)
        } is an evaluation path. A key says where the subschema is written, not how it is reached.`,
        hint: `Write ${quote(canonicalKey(target))}.`,
        fix: respelling(reading, expected, target),
      };
    }
  },
};
