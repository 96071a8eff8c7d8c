import { quote } from "../../system/text.ts";
import type { CaseModel } from "../case_model.ts";
import type { Rule } from "../rule.ts";
import { agree, groupAssertionsByTarget } from "../assertion_groups.ts";

export const contradiction: Rule<CaseModel> = {
  name: "contradiction",
  severity: "error",
  *check(model) {
    for (const [first, ...rest] of groupAssertionsByTarget(model)) {
      const others = rest.filter((other) => !agree(model, first!, other));
      yield* others.map(({ path, assertion: { keyword, location } }) => ({
        path,
        alsoAbout: first!.path,
        message: `The assertion on line ${
          model.source.lineAt(first!.path)
        } contradicts this one: it expects other ${quote(keyword)} annotations at ${
          quote(location)
        } of the same instance.`,
        hint:
          "An assertion lists all the annotations for its location and keyword. Merge the two, or remove the wrong one.",
      }));
    }
  },
};
