import { parseCompatibility } from "../../format/compatibility.ts";
import { quote } from "../../system/text.ts";
import { claimedReleases } from "../../harness/layout.ts";
import type { CaseModel } from "../case_model.ts";
import type { Rule } from "../rule.ts";

export const compatibilityEmpty: Rule<CaseModel> = {
  name: "compatibility-empty",
  severity: "error",
  *check({ layout, path, value: { compatibility } }) {
    if (claimedReleases(layout, compatibility)?.length !== 0) return;
    const { min, max } = parseCompatibility(compatibility)!;
    const apart = layout === "unified" ? 'name each with "="' : "repeat the case";
    yield {
      path: [...path, "compatibility"],
      message: `No release satisfies ${quote(compatibility!)}: commas mean "and", not "or".`,
      hint: `It asks for ${min} or later and for ${max} or earlier. For the releases between, ` +
        `write "${max},<=${min}"; for releases that lie apart, ${apart}.`,
    };
  },
};
