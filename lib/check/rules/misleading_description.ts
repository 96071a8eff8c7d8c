import { valueAt } from "../../json/json.ts";
import type { CaseInSuite } from "../convention_subjects.ts";
import type { Rule } from "../rule.ts";

export const misleadingDescription: Rule<CaseInSuite> = {
  name: "misleading-description",
  severity: "warning",
  layouts: ["validation", "unified"],
  *check({ model: { source }, home }) {
    for (const claim of home.verified) {
      if (claim.assertion) continue;
      const path = [...claim.path, "description"];
      const text = valueAt(source.value, path);
      const verdict = typeof text === "string" && /\b(?:is|are) (not |in)?valid$/.exec(text);
      // In "only dates are valid", the last words are not about the data.
      if (
        !verdict ||
        /valid|\b(if|when|because|but|no|not|only|neither)\b/i.test(text.slice(0, verdict.index))
      ) {
        continue;
      }
      if (claim.valid === (verdict[1] === undefined)) continue;
      yield {
        path,
        message: `The description says "${verdict[0]}", but the test has "valid": ${claim.valid}.`,
        hint: 'The value of "valid" is right for this data. Correct the description or the data.',
      };
    }
  },
};
