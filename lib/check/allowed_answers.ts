// Finds out whether the specification allows an implementation to fail a validation test.

import { CannotEvaluate, listOpenPoints, OPEN_POINTS, type OpenPoint } from "../reference/mod.ts";
import type { Claim } from "./claims.ts";
import type { DialectCase } from "./dialect_case.ts";

/** An open point whose two answers give the instance different validity. */
export function findDecisivePoint(
  dialectCase: DialectCase,
  { test }: Claim,
): OpenPoint | undefined {
  const trace = dialectCase.evaluate(test);
  if (trace instanceof CannotEvaluate) return undefined;
  return [...trace.openPoints].find((point) => {
    const other = dialectCase.evaluateOtherwise(test, point);
    return !(other instanceof CannotEvaluate) && other.valid !== trace.valid;
  });
}

/** An open point that the evaluation meets, and at which the specification allows any result. */
export function findUndefinedPoint(
  dialectCase: DialectCase,
  { test }: Claim,
): OpenPoint | undefined {
  const trace = dialectCase.evaluate(test);
  if (trace instanceof CannotEvaluate) return undefined;
  return listOpenPoints(trace, "undefinedBehaviour")[0];
}

/** Says why implementations may differ. `drafts` is a text such as "draft 6 and draft 7". */
export function explainOpenPoint(point: OpenPoint, drafts: string): string {
  return point === "format-assertion"
    ? `In ${drafts}, an implementation may choose whether it checks formats.`
    : `The specification allows more than one answer in ${drafts} (see ${
      OPEN_POINTS[point].section
    }). ` +
      OPEN_POINTS[point].question;
}
