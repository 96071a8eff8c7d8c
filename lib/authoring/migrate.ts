// Converts files in the older formats.

import type { CaseModel } from "../check/case_model.ts";
import { isFirstProposal } from "../check/older_formats.ts";
import { formatDialectRange } from "../format/compatibility.ts";
import { changeChildren } from "../json/edits.ts";
import { Source } from "../json/source.ts";
import { isPointer } from "../locations/pointer.ts";
import { convertArrays } from "./array_format.ts";
import { withCurrentNames, withFileObject, withPlainLocations } from "./older_layouts.ts";
import { applyChanges, collectChanges, type FileChange, type Rewrite } from "./rewrite.ts";
import { widestRange } from "./widest_range.ts";

/** Adds `compatibility` to a case from the first proposal for the format, which had no such field. */
function addCompatibility(model: CaseModel): FileChange[] {
  const { source, path, value: { compatibility }, assertions } = model;
  if (compatibility !== undefined) return [];
  const usable = assertions.filter(({ assertion }) => isPointer(assertion.location));
  const value = formatDialectRange(widestRange(model.withClaims(usable)));
  if (value === undefined) return [];
  const node = source.nodeAt(path);
  const after = node.children!.find(({ key }) => key!.name === "description");
  return [{
    path,
    edit: changeChildren(source, node, { add: [{ key: "compatibility", value }], after }),
  }];
}

/** Converts a file in either older format. An array that does not match its schema is left alone. */
export function migrate(original: Source): Rewrite {
  const isProposal = original.problems.length === 0 && isFirstProposal(original.value);
  const { source, paths } = withPlainLocations(
    withCurrentNames(isProposal ? withFileObject(original) : original),
  );
  const changes = collectChanges(source, convertArrays);
  const converted = changes.filter(({ edit }) => edit).map(({ path }) => path.slice(0, -1));
  const changed = new Set([...paths, ...converted].map((path) => path.join("/"))).size;
  const rewrite = applyChanges(source, changes);
  if (!isProposal) return { ...rewrite, changed };

  const current = new Source(source.file, rewrite.text);
  const additions = collectChanges(current, addCompatibility).filter(({ edit }) => edit);
  return {
    ...applyChanges(current, [...additions, ...changes.filter(({ edit }) => !edit)]),
    changed,
  };
}
