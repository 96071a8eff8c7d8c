// Finds the annotations that come from failed subschemas. The flat output formats have no nesting,
// so this works from the evaluation paths of the failed units.

import { followEvaluationPath } from "../../locations/evaluation_path.ts";
import { keywordIn, MAY_PASS_DESPITE_FAILURE } from "../../locations/keywords.ts";
import { isWithin, joinPointer, splitPointer } from "../../locations/pointer.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import type { OutputUnit } from "./units.ts";

/** A subschema applied to a value. */
interface Branch {
  path: string;
  instanceLocation: string;
}

/**
 * Whether a branch is known to have passed, because a passing unit of it encloses the failed one.
 */
function isKnownToPass({ path }: Branch, parent: OutputUnit | undefined): boolean {
  if (!parent?.path) return false;
  // Such a unit may be the keyword's, which passes while its subschema of the same path fails.
  const mayBeKeyword = parent.path === path && /\/(not|if|contains)$/.test(path);
  return isWithin(parent.path, path) && !mayBeKeyword;
}

/** The outermost subschema, short of the root, that must have failed because this unit did. */
function failedBranch(
  { path, instanceLocation = "", parent }: OutputUnit,
  index: SchemaIndex,
): Branch | undefined {
  if (!path) return undefined;
  const steps = splitPointer(path);
  const instanceSteps = splitPointer(instanceLocation);
  let branch: Branch | undefined;
  let [holder, start, depth] = [index.root, 0, 0];
  for (let end = 1; end <= steps.length; end++) {
    const here = joinPointer(steps.slice(0, end));
    const place = followEvaluationPath(index, here);
    if (!place) continue;
    const keyword = steps[start]!;
    const appliesTo = keywordIn(holder.dialect, keyword)?.appliesTo;
    if (appliesTo === "properties" || appliesTo === "items") depth++;
    // `/items` names a keyword and its subschema. The keyword's unit stands at the array.
    if (depth > instanceSteps.length) break;
    if (!branch || MAY_PASS_DESPITE_FAILURE.has(keyword)) {
      branch = { path: here, instanceLocation: joinPointer(instanceSteps.slice(0, depth)) };
    }
    [holder, start] = [place, end];
  }
  return branch && !isKnownToPass(branch, parent) ? branch : { path, instanceLocation };
}

/**
 * Keeps the `passed` units that are not inside a subschema that one of the `failed` units fails.
 */
export function outsideFailedBranches(
  passed: readonly OutputUnit[],
  failed: readonly OutputUnit[],
  index: SchemaIndex,
): OutputUnit[] {
  const branches = failed.flatMap((unit) => failedBranch(unit, index) ?? []);
  return passed.filter(({ path, instanceLocation = "" }) =>
    path === undefined ||
    !branches.some((branch) =>
      isWithin(path, branch.path) && isWithin(instanceLocation, branch.instanceLocation)
    )
  );
}
