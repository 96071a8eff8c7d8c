import { groupBy } from "../../system/group_by.ts";
import { instancePath, writtenInstance } from "../claims.ts";
import type { CaseInSuite } from "../convention_subjects.ts";
import type { Rule } from "../rule.ts";

/** Data counts as written: tests tell `1` from `1.0`, or an escape from its character, on purpose. */
export const duplicateData: Rule<CaseInSuite> = {
  name: "duplicate-data",
  severity: "warning",
  layouts: ["validation", "unified"],
  check: ({ model: { claims, source } }) =>
    [...groupBy(claims, (claim) => writtenInstance(source, claim)).values()]
      .flatMap(([first, ...rest]) =>
        rest.map((claim) => ({
          path: instancePath(claim),
          message: `The test on line ${source.lineAt(instancePath(first!))} has the same data.`,
          hint:
            "Remove one of the two tests, or give this one the data that its description means.",
        }))
      ),
};
