import { dialectOfUri } from "../../format/dialects.ts";
import type { JsonObject } from "../../format/json.ts";
import { keywordValue } from "../../locations/subschema.ts";
import { CaseModel } from "../case_model.ts";
import { assess } from "../dialect_findings.ts";
import { ignoredKeyword } from "../dialect_fit.ts";
import type { DialectRule } from "../rule.ts";

/** Whether the reference confirms the case, without its `$schema`, in every dialect it has. */
async function holdsWithout({ value, claimed }: CaseModel): Promise<boolean> {
  const { $schema: _, ...schema } = value.schema as JsonObject;
  const bare = CaseModel.of({ ...value, schema });
  for (const dialect of claimed) {
    const { reading, findings } = await assess(bare, dialect);
    const isConfirmed = dialect.release === 3 || reading.confirmed.size === bare.assertions.length;
    if (findings.length > 0 || !isConfirmed || ignoredKeyword(reading)) return false;
  }
  return true;
}

export const needlessSchema: DialectRule = {
  name: "needless-schema",
  severity: "warning",
  async check({ index, model }) {
    const [declaring, ...others] = index.subschemas.filter((place) =>
      keywordValue(place, "$schema") !== undefined
    );
    const dialect = dialectOfUri(index.root.metaSchema ?? "");
    // With another `$schema`, or an assertion on this one, dialects are what the case is about.
    const isSubject = others.length > 0 ||
      model.located.some(({ assertion }) => assertion.keyword === "$schema");
    if (
      declaring !== index.root || !dialect || isSubject ||
      model.assertions.length < model.located.length
    ) return [];
    if (!await holdsWithout(model)) return [];
    return [{
      path: model.pathOf(index.root, "$schema"),
      at: "key",
      message: 'The case holds without "$schema" in every dialect that it claims.',
      hint:
        `Remove it: it makes each run read the schema as ${dialect.name}, and makes adapters without that dialect skip the case.`,
    }];
  },
};
