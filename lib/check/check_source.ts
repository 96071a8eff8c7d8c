import type { Edit } from "../format/edits.ts";
import { byPosition, type Problem } from "../format/problem.ts";
import type { Source } from "../format/source.ts";
import { CaseModel, itemPaths } from "./case_model.ts";
import { checkCase, type CheckedCase } from "./check_case.ts";
import { isFirstProposal } from "./older_formats.ts";
import { applyRules, type FileRule, type Flagged } from "./rule.ts";
import { duplicateDescription } from "./rules/duplicate_description.ts";
import { emptyList } from "./rules/empty_list.ts";
import { notBundled } from "./rules/not_bundled.ts";
import { olderFormat } from "./rules/older_format.ts";
import { propertyOrder } from "./rules/property_order.ts";
import { shape } from "./rules/shape.ts";
import { unknownProperty } from "./rules/unknown_property.ts";

const FILE_RULES: readonly FileRule[] = [
  olderFormat,
  unknownProperty,
  shape,
  emptyList,
  duplicateDescription,
  propertyOrder,
  notBundled,
];

export interface CheckedFile {
  problems: Problem[];
  /** Edits that mend some of the problems. */
  fixes: Edit[];
  confirmation: CheckedCase["confirmation"];
}

async function findingsIn(
  source: Source,
  confirmation: CheckedFile["confirmation"],
): Promise<Flagged[]> {
  if (isFirstProposal(source.value)) return await applyRules([olderFormat], source);
  const findings = await applyRules(FILE_RULES, source);
  // A misspelt `compatibility` or `externalSchemas` would make the rest of its case look wrong.
  const garbled = new Set(
    findings.filter(({ rule, path }) => rule === unknownProperty.name && path.length === 3)
      .map(({ path }) => String(path[1])),
  );
  for (const path of itemPaths(source, ["suite"])) {
    const model = garbled.has(String(path[1])) ? undefined : CaseModel.at(source, path);
    const checked = model && await checkCase(model);
    findings.push(...checked?.findings ?? []);
    confirmation.push(...checked?.confirmation ?? []);
  }
  return findings;
}

/** Applies every rule to one file. */
export async function checkSource(source: Source): Promise<CheckedFile> {
  const confirmation: CheckedFile["confirmation"] = [];
  // With a duplicate key, nobody can say what the file means.
  const findings = source.problems.length > 0 ? [] : await findingsIn(source, confirmation);
  const problems = [
    ...source.problems,
    ...findings.map((one) => source.problemAt(one.path, one, one.at)),
  ];
  return {
    problems: problems.sort(byPosition),
    fixes: findings.flatMap(({ fix }) => fix ?? []),
    confirmation,
  };
}
