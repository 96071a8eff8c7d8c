import { keywordValue } from "../../locations/subschema.ts";
import { type CaseInSuite, isAlreadyExplained } from "../convention_subjects.ts";
import { explainUnknownFormat, hasFormat } from "../formats.ts";
import type { Rule } from "../rule.ts";

export const unknownFormat: Rule<CaseInSuite> = {
  name: "unknown-format",
  severity: "warning",
  layouts: ["validation"],
  *check({ model, home }) {
    if (!home.isSound || isAlreadyExplained(home) || /unknown format/i.test(model.notes)) return;
    for (const subschema of home.dialectCase.index.subschemas) {
      const name = keywordValue(subschema, "format");
      if (typeof name !== "string" || hasFormat(subschema.dialect, name)) continue;
      if (!model.holds(subschema)) continue;
      const { cause, hint } = explainUnknownFormat(subschema.dialect, name);
      yield {
        path: model.pathInFile(subschema, "format"),
        message: `${cause}.`,
        hint:
          `${hint} If the case is about this, write "unknown format" in its description or "comment".`,
      };
    }
  },
};
