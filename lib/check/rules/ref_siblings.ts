import { keywordIn } from "../../locations/keywords.ts";
import { type CaseInSuite, isAlreadyExplained } from "../convention_subjects.ts";
import {
  adviseOnIgnored,
  explainIgnored,
  findIgnoredKeywords,
  isDeliberate,
} from "../ignored_keywords.ts";
import type { Rule } from "../rule.ts";

export const refSiblings: Rule<CaseInSuite> = {
  name: "ref-siblings",
  severity: "warning",
  layouts: ["validation", "unified"],
  *check({ model, home }) {
    if (isAlreadyExplained(home)) return;
    for (const ignored of findIgnoredKeywords(home.dialectCase.index.subschemas)) {
      const { subschema, name, reason } = ignored;
      if (reason !== "beside-ref" || !model.holds(subschema)) continue;
      // A title or a description is there for the reader.
      if (keywordIn(subschema.dialect, name)?.vocabulary === "meta-data") continue;
      if (isDeliberate(model, ignored)) continue;
      yield {
        path: model.pathInFile(subschema, name),
        at: "key",
        message: `${explainIgnored(ignored)}.`,
        hint: `${adviseOnIgnored(ignored)} If the case is about this, write "sibling" in its ` +
          'description or "comment".',
      };
    }
  },
};
