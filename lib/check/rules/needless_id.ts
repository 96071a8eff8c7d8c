import { idKeyword } from "../../locations/keywords.ts";
import { keywordValue } from "../../locations/subschema.ts";
import type { CaseInDialects } from "../dialect_fit.ts";
import type { Rule } from "../rule.ts";

export const needlessId: Rule<CaseInDialects> = {
  name: "needless-id",
  severity: "warning",
  layouts: ["annotation"],
  *check({ home }) {
    const { index: { root, subschemas, references }, model } = home.dialectCase;
    const keyword = idKeyword(root.dialect);
    if (keywordValue(root, keyword) === undefined) return;
    const isSubject =
      /\$id|\bid\b|identif|\bbase\b|\bUR[IN]s?\b/i.test(JSON.stringify(model.value.description)) ||
      model.located.some(({ assertion }) => assertion.keyword === keyword);
    const isNeeded =
      subschemas.some((place) =>
        place.resource === place && place.parent && place.document === ""
      ) ||
      references.some(({ text, keyword, target }) =>
        keyword !== "$ref" ||
        (!text.startsWith("#") && (target?.document === "" || !/^[a-z][a-z0-9+.-]*:/i.test(text)))
      );
    if (isSubject || isNeeded) return;
    yield {
      path: model.pathInFile(root, keyword),
      at: "key",
      message: `No reference depends on this "${keyword}".`,
      hint:
        "Remove it, so that the case can run in more dialects. If the identifier is the point, say so in the description.",
    };
  },
};
