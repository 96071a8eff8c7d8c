import { basename } from "node:path";
import { type Dialect, findDialectByUri } from "../../format/dialects.ts";
import { type Edit, replace } from "../../json/edits.ts";
import { Source } from "../../json/source.ts";
import { keywordValue, type Subschema } from "../../locations/subschema.ts";
import { CaseModel } from "../case_model.ts";
import type { CaseInSuite } from "../convention_subjects.ts";
import { DialectCase } from "../dialect_case.ts";
import { combineEdits } from "../port_case.ts";
import type { Rule, RuleFinding } from "../rule.ts";
import { mustHold } from "../sibling_cases.ts";
import { draftName } from "../wording.ts";

/** Whether all the tests of a case still hold after an edit. */
function holdsAfter(model: CaseModel, dialect: Dialect, edit: Edit): boolean {
  const source = new Source(model.source.file, `[${combineEdits(model, [edit]).text}]`);
  const edited = new DialectCase(CaseModel.at(source, [0], model.context)!, dialect);
  const { violations } = edited;
  return Array.isArray(violations) && violations.length === 0 &&
    edited.model.claims.every((claim) => mustHold(edited, claim));
}

function checkUri(
  model: CaseModel,
  folder: Dialect,
  subschema: Subschema,
  keyword: string,
): RuleFinding[] {
  const uri = keywordValue(subschema, keyword);
  const named = typeof uri === "string" ? findDialectByUri(uri) : undefined;
  if (!named || named === folder) return [];
  const path = model.pathInFile(subschema, keyword);
  const edit = replace(model.source.nodeAt(path), `"${folder.uri}"`);
  return [{
    path,
    message: `"${keyword}" names the meta-schema of ${draftName(named)}, but the case is in the ` +
      `folder of ${draftName(folder)}.`,
    hint:
      `Write "${folder.uri}". Tests that mix drafts on purpose go in optional/cross-draft.json.`,
    fix: holdsAfter(model, folder, edit) ? edit : undefined,
  }];
}

export const wrongDialect: Rule<CaseInSuite> = {
  name: "wrong-dialect",
  severity: "error",
  layouts: ["validation"],
  check({ model }) {
    const { folder, source, notes } = model;
    if (!folder || /cross[ -](draft|dialect)/i.test(`${basename(source.file)} ${notes}`)) return [];
    return model.index().subschemas.filter((subschema) => model.holds(subschema))
      .flatMap((subschema) =>
        ["$schema", "$ref"].flatMap((keyword) => checkUri(model, folder, subschema, keyword))
      );
  },
};
