import { groupBy } from "../../system/group_by.ts";
import type { CaseModel } from "../case_model.ts";
import type { Rule } from "../rule.ts";
import { groupAssertionsByTarget } from "../assertion_groups.ts";

/** Two tests may repeat an instance on purpose, to catch state that is kept between them. */
export const repeatedAssertion: Rule<CaseModel> = {
  name: "repeated-assertion",
  severity: "warning",
  check: (model) =>
    groupAssertionsByTarget(model).flatMap((
      group,
    ) => [...groupBy(group, ({ test }) => test).values()])
      .flatMap(([first, ...rest]) =>
        rest.map(({ path }) => ({
          path,
          message: `This repeats the assertion on line ${model.source.lineAt(first!.path)}.`,
          hint: "Remove it, or change its location or keyword.",
        }))
      ),
};
