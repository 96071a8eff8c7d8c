import { liesIn } from "../../harness/layout.ts";
import { stringify } from "../../json/stringify.ts";
import type { CaseModel } from "../case_model.ts";
import { writtenInstance } from "../claims.ts";
import type { CaseInSuite } from "../convention_subjects.ts";
import { describePlace, isElsewhereOrEarlier } from "../repository.ts";
import type { Rule } from "../rule.ts";

/** The same schema means something else where formats assert. */
function schemaKeys({ value, source }: CaseModel): string[] {
  return [`${liesIn("format", source.file)} ${stringify(value.schema)}`];
}

function dataTexts({ claims, source }: CaseModel): Set<string> {
  return new Set(claims.map((claim) => writtenInstance(source, claim)));
}

/** Whether `other` has all the data of `model`. Of two equal cases in one file, the later repeats. */
function repeats(model: CaseModel, other: CaseModel): boolean {
  const [own, others] = [dataTexts(model), dataTexts(other)];
  return [...own].every((text) => others.has(text)) &&
    (others.size > own.size || isElsewhereOrEarlier(other, model));
}

export const duplicateCase: Rule<CaseInSuite> = {
  name: "duplicate-case",
  severity: "warning",
  layouts: ["validation"],
  *check({ model, repository }) {
    if (model.claims.length === 0) return;
    const isOptional = ({ source }: CaseModel): boolean => liesIn("optional", source.file);
    // A required case is needed even if an optional one has the same tests.
    const other = repository?.locate(model)?.find(schemaKeys, schemaKeys(model)[0]!)
      .find((other) => (isOptional(model) || !isOptional(other)) && repeats(model, other));
    if (!other) return;
    yield {
      path: [...model.path, "description"],
      message:
        `The case on ${describePlace(other, [...other.path, "description"], model)} has the ` +
        "same schema, and already tests all the data of this one.",
      hint: "Remove one of the two cases, or correct the schema if it was copied by mistake.",
    };
  },
};
