import { findDialectByUri, V1_2026_URI } from "../../format/dialects.ts";
import type { JsonObject } from "../../json/json.ts";
import { keywordValue } from "../../locations/subschema.ts";
import { CaseModel } from "../case_model.ts";
import { type CaseInDialects, ignoredKeyword } from "../dialect_fit.ts";
import type { Rule } from "../rule.ts";
import { draftName } from "../wording.ts";

/** Whether the reference confirms the case, without its `$schema`, in every dialect that it claims. */
function holdsWithout({ value, claimed }: CaseModel, assess: CaseInDialects["assess"]): boolean {
  const { $schema: _, ...schema } = value.schema as JsonObject;
  const bare = CaseModel.of({ ...value, schema });
  return claimed.every((dialect) => {
    const { dialectCase, isSound, verified } = assess(bare, dialect);
    return isSound && verified.size === bare.claims.length && !ignoredKeyword(dialectCase);
  });
}

export const needlessSchema: Rule<CaseInDialects> = {
  name: "needless-schema",
  severity: "warning",
  layouts: ["annotation"],
  *check({ home: { dialectCase: { index, model } }, assess }) {
    const dialect = findDialectByUri(index.root.metaSchema ?? "");
    if (!dialect || model.assertions.length < model.located.length) return;
    // No runner uses v1's dated IRI by itself, so a case that names it is about it.
    if (index.root.metaSchema === V1_2026_URI) return;
    // A case with a second `$schema`, or with an assertion about `$schema`, is about dialects.
    const isSubject = model.located.some(({ assertion }) => assertion.keyword === "$schema") ||
      index.subschemas.some((place) =>
        place !== index.root && keywordValue(place, "$schema") !== undefined
      );
    if (isSubject || !holdsWithout(model, assess)) return;
    yield {
      path: model.pathInFile(index.root, "$schema"),
      at: "key",
      message: 'The case holds without "$schema" in every draft that it is for.',
      hint: `Remove it: it makes each run read the schema as ${draftName(dialect)}, ` +
        "and makes adapters without that dialect skip the case.",
    };
  },
};
