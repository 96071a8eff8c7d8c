import { formatCompatibility, parseCompatibility } from "../../format/compatibility.ts";
import { changeChildren, replace } from "../../format/edits.ts";
import { quote } from "../../format/text.ts";
import type { CaseRule } from "../rule.ts";

export const redundantConstraint: CaseRule = {
  name: "redundant-constraint",
  severity: "warning",
  *check({ source, path, value: { compatibility } }) {
    const range = parseCompatibility(compatibility);
    if (compatibility === undefined || !range || range.min > range.max) return;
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
