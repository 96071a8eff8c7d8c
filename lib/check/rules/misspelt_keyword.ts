import { misspelt } from "../../format/suggest.ts";
import { quote } from "../../format/text.ts";
import { isStandardKeyword, KEYWORDS } from "../../locations/keywords.ts";
import type { CaseModel } from "../case_model.ts";
import type { Rule } from "../rule.ts";

const ANNOTATIONS = KEYWORDS.filter(({ role }) => role === "annotation").map(({ name }) => name);

/** With a misspelt keyword, an assertion that expects nothing passes whatever happens. */
export const misspeltKeyword: Rule<CaseModel> = {
  name: "misspelt-keyword",
  severity: "warning",
  *check({ assertions, value: { schema, externalSchemas } }) {
    for (const { path, assertion: { keyword, expected } } of assertions) {
      if (isStandardKeyword(keyword) || Object.keys(expected).length > 0) continue;
      const meant = misspelt(keyword, ANNOTATIONS);
      if (
        !meant || JSON.stringify([schema, externalSchemas]).includes(`${JSON.stringify(keyword)}:`)
      ) continue;
      yield {
        path: [...path, "keyword"],
        message: `No schema of this case has ${
          quote(keyword)
        }, so the assertion cannot fail. Did you mean "${meant}"?`,
        hint: `Write "${meant}".`,
      };
    }
  },
};
