import { formatCompatibility, parseCompatibility, releasesIn } from "../../format/compatibility.ts";
import { changeChildren, replace } from "../../json/edits.ts";
import { quote } from "../../system/text.ts";
import { claimedReleases } from "../../harness/layout.ts";
import type { CaseModel } from "../case_model.ts";
import type { Rule } from "../rule.ts";

export const redundantConstraint: Rule<CaseModel> = {
  name: "redundant-constraint",
  severity: "warning",
  *check({ layout, source, path, value: { compatibility } }) {
    const range = parseCompatibility(compatibility);
    if (compatibility === undefined || !range || range.min > range.max) return;
    // In the unified format, bounds replace each other and `=` adds to them.
    if (String(claimedReleases(layout, compatibility)) !== String(releasesIn(range))) return;
    const shortest = formatCompatibility(range);
    if ((shortest?.split(",").length ?? 0) >= compatibility.split(",").length) return;
    const node = source.nodeAt([...path, "compatibility"]);
    yield {
      path: [...path, "compatibility"],
      message: `${quote(compatibility)} ${
        shortest ? `says no more than "${shortest}"` : "allows every release"
      }.`,
      hint: shortest ? `Write "${shortest}".` : "Leave the property out.",
      fix: shortest
        ? replace(node, `"${shortest}"`)
        : changeChildren(source, source.nodeAt(path), { remove: [node] }),
    };
  },
};
