import { type Edit, replace } from "../../json/edits.ts";
import { liesIn } from "../../harness/layout.ts";
import { keywordValue, type Subschema } from "../../locations/subschema.ts";
import { V1 } from "../../format/dialects.ts";
import type { CaseModel } from "../case_model.ts";
import { type CaseInSuite, isAlreadyExplained } from "../convention_subjects.ts";
import type { DialectCase } from "../dialect_case.ts";
import {
  adviseOnIgnored,
  explainIgnored,
  findIgnoredKeywords,
  type IgnoredKeyword,
  isDeliberate,
} from "../ignored_keywords.ts";
import { combineEdits, definitionsKeyword } from "../port_case.ts";
import type { Rule } from "../rule.ts";

/** Renames `$defs` to `definitions` or the reverse, in the references that pass through it too. */
function renameDefinitions(
  { model, index }: DialectCase,
  { subschema, name }: IgnoredKeyword,
): Edit | undefined {
  const right = definitionsKeyword(subschema.dialect);
  const isRenamable = /^(\$defs|definitions)$/.test(name) && model.folder &&
    keywordValue(subschema, right) === undefined;
  if (!isRenamable) return undefined;
  const edits = [
    replace(model.source.nodeAt(model.pathInFile(subschema, name)).key!, `"${right}"`),
  ];
  for (const { from, keyword, text, target } of index.references) {
    if (target?.document !== "" || !target.pointer.startsWith(`${subschema.pointer}/${name}/`)) {
      continue;
    }
    const [address, fragment = ""] = text.split("#");
    const steps = fragment.split("/");
    // The pointer may start at an identifier below the keyword, and then does not pass through it.
    const at = steps.length - (target.path.length - subschema.path.length);
    if (at < 1) continue;
    if (steps[at] !== name || !model.holds(from)) return undefined;
    const renamed = `${address}#${steps.with(at, right).join("/")}`;
    edits.push(
      replace(model.source.nodeAt(model.pathInFile(from, keyword)), JSON.stringify(renamed)),
    );
  }
  return combineEdits(model, edits);
}

/** Optional tests cover implementations that still support `dependencies`, and proposed keywords. */
function isOptionalFeature(
  { source: { file } }: CaseModel,
  { subschema, name }: IgnoredKeyword,
): boolean {
  return liesIn("proposals", file) || (name === "dependencies" && liesIn("optional", file)) ||
    (subschema.dialect.release === V1 && name.startsWith("x-"));
}

/** Whether a subschema lies in a definition that no reference leads to, and so cannot affect a test. */
function isUnusedDefinition({ index }: DialectCase, subschema: Subschema): boolean {
  // A dynamic reference may lead elsewhere than it seems to.
  if (index.references.some(({ keyword }) => keyword !== "$ref")) return false;
  for (let place = subschema; place.parent; place = place.parent) {
    if (index.references.some(({ target }) => target === place)) return false;
    if (/^(\$defs|definitions)$/.test(place.path[place.parent.path.length]!)) return true;
  }
  return false;
}

export const ignoredKeyword: Rule<CaseInSuite> = {
  name: "ignored-keyword",
  severity: "error",
  layouts: ["validation", "unified"],
  *check({ model, home }) {
    if (isAlreadyExplained(home)) return;
    const { dialectCase } = home;
    for (const ignored of findIgnoredKeywords(dialectCase.index.subschemas)) {
      const { subschema, name, reason } = ignored;
      if (reason !== "unknown" || !model.holds(subschema)) continue;
      if (isDeliberate(model, ignored) || isOptionalFeature(model, ignored)) continue;
      // v1 refuses an unknown keyword, which `invalid-schema` reports.
      if (subschema.dialect.release === V1 && !home.isSound) continue;
      yield {
        path: model.pathInFile(subschema, name),
        at: "key",
        severity: isUnusedDefinition(dialectCase, subschema) ? "warning" : undefined,
        message: `${explainIgnored(ignored)}.`,
        hint: `${adviseOnIgnored(ignored)} If the case is about this, write "unknown keyword" in ` +
          'its description or "comment".',
        fix: renameDefinitions(dialectCase, ignored),
      };
    }
  },
};
