import { quote } from "../../system/text.ts";
import { findAnnotationSources } from "../../locations/candidates.ts";
import { explainAnnotation } from "../../reference/mod.ts";
import type { AssertionInDialect } from "../expected_keys.ts";
import type { Rule } from "../rule.ts";

const HINT = "Check the location. Annotations do not come from under not or propertyNames, " +
  "from unused definitions, or from beside $ref before 2019-09.";

/**
 * Reports a key whose subschema is never applied to the location, whichever subschemas pass or
 * fail.
 */
export const keyNotReached: Rule<AssertionInDialect> = {
  name: "key-not-reached",
  severity: "error",
  *check({ dialectCase, claim: { test, assertion }, keys, verification }) {
    if (verification.status !== "wrong" || keys.length === 0) return;
    const { keyword, location } = assertion;
    const sources = findAnnotationSources(dialectCase.index, test.instance, assertion);
    const reached = new Set(sources);
    for (const { key, path, place } of keys) {
      if (!sources || reached.has(place!)) continue;
      const { text } = explainAnnotation(verification.trace, place!, keyword, location);
      const message = `The subschema at ${quote(key)} can never annotate ${quote(location)}.`;
      yield { path, at: "key", message: `${message} ${text}.`, hint: HINT };
    }
  },
};
