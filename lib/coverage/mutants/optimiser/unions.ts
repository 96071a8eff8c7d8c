// Shortcuts for the applicators that combine subschemas.

import { isObject, member } from "../../../json/json.ts";
import { canonicalKey, keywordValue, type Subschema } from "../../../locations/subschema.ts";
import { subschemaKey } from "../../../reference/keyword.ts";
import type { Application } from "../../../reference/mod.ts";
import { appliedValue, earlierPeers, has, matchesBefore, peers } from "../../applications.ts";
import { changes } from "../../misreport.ts";
import type { Behaviour, Theme } from "../../mutant.ts";
import { countMembers, losesBelow, losesOwn, onlyChecks, shortcut } from "./shapes.ts";

/** Loses the branches of a union of several that all have one shape. */
function collapses(hasShape: (branch: Subschema) => boolean): Behaviour {
  return losesBelow("anyOf|oneOf", (_, branch) => {
    const branches = peers(branch);
    return branches.length > 1 && branches.every(({ subschema }) => hasShape(subschema));
  });
}

/** Whether a subschema fixes the value of one of its properties. */
function isTaggedBy({ schema }: Subschema, name: string): boolean {
  const tag = member(member(schema, "properties"), name);
  return member(tag, "const") !== undefined || Object.keys(member(tag, "enum") ?? []).length === 1;
}

function isUnionBranch({ keyword }: Application): boolean {
  return keyword === "anyOf" || keyword === "oneOf";
}

export const unions: Theme = {
  "nullable-union-collapsed": shortcut(
    "A union of one schema and `type: null` becomes a flag, and loses its `null` branch.",
    losesBelow(
      "anyOf|oneOf",
      (_, branch) => peers(branch).length === 2 && appliedValue(branch, "type") === "null",
    ),
  ),
  "type-union-collapsed": shortcut(
    "A union whose branches only have `type` becomes a list of types.",
    collapses((branch) => onlyChecks(branch, "type")),
  ),
  "constant-union-collapsed": shortcut(
    "A union whose branches only have `const` or `enum` becomes one `enum`.",
    collapses((branch) => onlyChecks(branch, "const", "enum")),
  ),
  "presence-union-collapsed": shortcut(
    "A union whose branches only have `required` becomes a test for names.",
    collapses((branch) => onlyChecks(branch, "required")),
  ),
  "tag-not-evaluated-again": shortcut(
    "A tagged union picks its branch by the tag, and does not apply the tag's subschema again.",
    losesBelow(
      "properties",
      (branch, { subschema: tag }) =>
        isUnionBranch(branch) && peers(branch).length > 1 &&
        peers(branch).every(({ subschema }) => isTaggedBy(subschema, subschemaKey(tag))),
    ),
  ),
  "any-of-dispatched-by-type": shortcut(
    "An `anyOf` whose branches all have a `type` keeps one branch for each type.",
    losesBelow("anyOf", (_, branch) =>
      peers(branch).every((peer) => has(peer, "type")) &&
      earlierPeers(branch).some((peer) =>
        peer.valid && appliedValue(peer, "type") === appliedValue(branch, "type")
      )),
  ),
  "wide-any-of-stops": shortcut(
    "An `anyOf` of more than eight branches stops at its first match.",
    losesBelow(
      "anyOf",
      (union, branch) => countMembers(union, "anyOf") > 8 && matchesBefore(branch) > 0,
    ),
  ),
  "single-branch-union-inlined": shortcut(
    "An `anyOf` or `oneOf` of one branch is merged into its parent.",
    changes(({ application: branch }) =>
      isUnionBranch(branch) && peers(branch).length === 1 &&
      { schemaLocation: canonicalKey(branch.parent!.subschema) }
    ),
  ),
  "nested-combinator-flattened": shortcut(
    "A branch that only has its parent's `allOf` or `anyOf` again is replaced by its own branches.",
    losesOwn(({ keyword, subschema }) =>
      /^(all|any)Of$/.test(keyword) && onlyChecks(subschema, keyword)
    ),
  ),
  "implied-branch-removed": shortcut(
    "An `allOf` branch that only repeats the `type` beside it is removed.",
    losesBelow(
      "allOf",
      (parent, { subschema }) =>
        onlyChecks(subschema, "type") &&
        keywordValue(subschema, "type") === appliedValue(parent, "type"),
    ),
  ),
  "tag-condition-becomes-switch": shortcut(
    "An `if` that fixes a property's value becomes a comparison that does not collect.",
    losesBelow(
      "if",
      (_, { subschema, instance }) =>
        isObject(instance) && Object.keys(instance).some((name) => isTaggedBy(subschema, name)),
    ),
    "7",
  ),
};
