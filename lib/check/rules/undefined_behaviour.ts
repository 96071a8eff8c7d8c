import { liesIn } from "../../harness/layout.ts";
import { isStandardKeyword } from "../../locations/keywords.ts";
import { OPEN_POINTS } from "../../reference/mod.ts";
import { findUndefinedPoint } from "../allowed_answers.ts";
import type { CaseInSuite } from "../convention_subjects.ts";
import { findIgnoredKeywords, isDeliberate } from "../ignored_keywords.ts";
import type { Rule } from "../rule.ts";
import { draftName } from "../wording.ts";

export const undefinedBehaviour: Rule<CaseInSuite> = {
  name: "undefined-behaviour",
  severity: "error",
  layouts: ["validation", "unified"],
  *check({ model, home: { dialectCase, isSound } }) {
    const { file } = model.source;
    if (!isSound || liesIn("optional", file) || liesIn("proposals", file)) return;
    const point = model.claims.map((claim) => findUndefinedPoint(dialectCase, claim)).find(Boolean);
    if (!point) return;
    // The real mistake may be a keyword of another draft, which `ignored-keyword` reports.
    const isFromOtherDraft = findIgnoredKeywords(dialectCase.index.subschemas).some((ignored) =>
      ignored.reason === "unknown" && isStandardKeyword(ignored.name) &&
      model.holds(ignored.subschema) && !isDeliberate(model, ignored)
    );
    if (isFromOtherDraft) return;
    yield {
      path: [...model.path, "schema"],
      at: "key",
      message: "Every implementation must pass this case, but it relies on something that " +
        `${draftName(dialectCase.dialect)} leaves undefined. ${OPEN_POINTS[point].question}`,
      hint: "Change the schema so that it does not rely on that, or move the case to optional/.",
    };
  },
};
