import { liesIn } from "../../harness/layout.ts";
import { explainOpenPoint, findDecisivePoint } from "../allowed_answers.ts";
import type { CaseInDialects } from "../dialect_fit.ts";
import type { Rule } from "../rule.ts";
import { listDrafts } from "../wording.ts";

/** A test that is merged from several dialects may land in one that allows either result. */
export const demandsOpenPoint: Rule<CaseInDialects> = {
  name: "demands-open-point",
  severity: "warning",
  layouts: ["unified"],
  *check({ home: { dialectCase: { model } }, assessments }) {
    if (liesIn("optional", model.source.file)) return;
    for (const claim of model.claims) {
      const points = assessments.map(({ dialectCase, verified }) =>
        verified.has(claim) ? findDecisivePoint(dialectCase, claim) : undefined
      );
      // The tests of a format are where a suite settles how to read the document that defines it.
      const point = points.find((found) => found && found !== "format-reading");
      if (!point) continue;
      const dialects = assessments.filter((_, i) => points[i] === point)
        .map(({ dialectCase }) => dialectCase.dialect);
      yield {
        path: [...claim.path, "valid"],
        message: "A correct implementation may fail this required test. " +
          explainOpenPoint(point, listDrafts(dialects)),
        hint: 'Move it to a case whose "compatibility" leaves that out, or to optional/.',
      };
    }
  },
};
