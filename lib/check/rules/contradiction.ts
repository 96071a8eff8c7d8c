import { quote } from "../../format/text.ts";
import type { CaseRule } from "../rule.ts";
import { agree, sameQuestions } from "../same_question.ts";

export const contradiction: CaseRule = {
  name: "contradiction",
  severity: "error",
  *check(model) {
    for (const [first, ...rest] of sameQuestions(model)) {
      const others = rest.filter((other) => !agree(model, first!, other));
      // Either side may be the wrong one, so neither is held against the reference.
      if (others.length > 0) model.assertions = model.assertions.filter((one) => one !== first);
      yield* others.map(({ path, assertion: { keyword, location } }) => ({
        path,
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
