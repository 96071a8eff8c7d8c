import { isString } from "../../json/json.ts";
import { findIntendedWord } from "../../system/suggest.ts";
import { quote } from "../../system/text.ts";
import { isStandardKeyword, KEYWORDS } from "../../locations/keywords.ts";
import type { CaseModel } from "../case_model.ts";
import { nearMisses } from "../near_misses.ts";
import type { Rule, RuleFinding } from "../rule.ts";

const ANNOTATIONS = KEYWORDS.filter(({ role }) => role === "annotation").map(({ name }) => name);

/** With a misspelt keyword, an assertion that expects nothing passes whatever happens. */
function* inAssertions({ assertions, value }: CaseModel): Generator<RuleFinding> {
  for (const { path, assertion: { keyword, expected } } of assertions) {
    if (isStandardKeyword(keyword) || Object.keys(expected).length > 0) continue;
    const meant = findIntendedWord(keyword, ANNOTATIONS);
    if (!meant) continue;
    const schemas = JSON.stringify([value.schema, value.externalSchemas]);
    if (schemas.includes(`${JSON.stringify(keyword)}:`)) continue;
    yield {
      path: [...path, "keyword"],
      message: `No schema of this case has ${quote(keyword)}, so the assertion cannot fail. ` +
        `Did you mean "${meant}"?`,
      hint: `Write "${meant}".`,
    };
  }
}

/** A misspelt keyword is ignored, so the case does not test what it seems to. */
function* inSchemas(model: CaseModel): Generator<RuleFinding> {
  // v1 refuses an unknown keyword, which `invalid-schema` reports.
  const dialect = model.claimed.findLast(({ release }) => release <= 2020);
  if (!dialect) return;
  const { description } = model.value;
  const isMeant = (name: string): boolean =>
    model.located.some(({ assertion }) => assertion.keyword === name) ||
    (isString(description) && description.split(/[^\w$-]+/).includes(name));
  for (const { subschema, written, meant } of nearMisses(model.index(dialect))) {
    if (isMeant(written) || !model.holds(subschema)) continue;
    yield {
      path: model.pathInFile(subschema, written),
      at: "key",
      message: `${quote(written)} is not a keyword, so it does nothing. Did you mean "${meant}"?`,
      hint: `Write "${meant}". If the unknown keyword is the point, name it in the description.`,
    };
  }
}

export const misspeltKeyword: Rule<CaseModel> = {
  name: "misspelt-keyword",
  severity: "warning",
  check: (model) => [...inSchemas(model), ...inAssertions(model)],
};
