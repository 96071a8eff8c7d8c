import { quote } from "../../system/text.ts";
import { followEvaluationPath } from "../../locations/evaluation_path.ts";
import { canonicalKey } from "../../locations/subschema.ts";
import { plainPointer, withoutKeyword } from "../../locations/uri.ts";
import { type AssertionInDialect, respellKey } from "../expected_keys.ts";
import type { Rule } from "../rule.ts";

const THROUGH_REFERENCE = /\/(\$|%24)(ref|dynamicRef|recursiveRef)(\/|$)/;

export const keyIsEvaluationPath: Rule<AssertionInDialect> = {
  name: "key-is-evaluation-path",
  severity: "error",
  *check({ dialectCase, claim, keys }) {
    for (const expected of keys) {
      const { key, path, place } = expected;
      if (place || !THROUGH_REFERENCE.test(key)) continue;
      const target = [key, withoutKeyword(key, claim.assertion.keyword) ?? key]
        .flatMap((spelling) => plainPointer(spelling) ?? [])
        .map((pointer) => followEvaluationPath(dialectCase.index, pointer))
        .find((found) => found);
      if (!target) continue;
      yield {
        path,
        at: "key",
        message: `${quote(key)} passes through a reference. ` +
          "A key says where the subschema is written, not how it is reached.",
        hint: `Write ${quote(canonicalKey(target))}.`,
        fix: respellKey(dialectCase, keys, expected, target),
      };
    }
  },
};
