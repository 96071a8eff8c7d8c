import { listDialects } from "../../format/dialects.ts";
import { liesIn } from "../../harness/layout.ts";
import { CannotEvaluate, OPEN_POINTS, type OpenPoint } from "../../reference/mod.ts";
import type { Assessment } from "../assessed_case.ts";
import type { Claim } from "../claims.ts";
import type { Fit } from "../dialect_fit.ts";
import type { Rule } from "../rule.ts";

/** An open point whose other reading fails a test that the reference's own reading passes. */
function decisivePoint({ dialectCase, verified }: Assessment, claim: Claim): OpenPoint | undefined {
  const trace = dialectCase.evaluate(claim.test);
  if (trace instanceof CannotEvaluate || !verified.has(claim)) return undefined;
  return [...trace.openPoints].find((point) => {
    const other = dialectCase.evaluateOtherwise(claim.test, point);
    return !(other instanceof CannotEvaluate) && other.valid !== trace.valid;
  });
}

/** Merging the dialects' tests can carry one into a dialect that leaves its point open. */
export const demandsOpenPoint: Rule<Fit> = {
  name: "demands-open-point",
  severity: "warning",
  layouts: ["unified"],
  *check({ home: { dialectCase: { model } }, assessments }) {
    if (liesIn("optional", model.source.file)) return;
    for (const claim of model.claims) {
      const points = assessments.map((assessment) => decisivePoint(assessment, claim));
      const point = points.find((found) => found);
      if (!point) continue;
      const dialects = assessments.filter((_, i) => points[i] === point)
        .map(({ dialectCase }) => dialectCase.dialect);
      yield {
        path: [...claim.path, "valid"],
        message:
          `This required test fails an answer that is allowed in ${listDialects(dialects)}. ` +
          `The open point is: ${OPEN_POINTS[point].question}`,
        hint: 'Move it to a case with a narrower "compatibility", or to the optional folder.',
      };
    }
  },
};
