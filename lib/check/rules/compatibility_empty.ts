import { parseCompatibility } from "../../format/compatibility.ts";
import { quote } from "../../format/text.ts";
import type { CaseRule } from "../rule.ts";

export const compatibilityEmpty: CaseRule = {
  name: "compatibility-empty",
  severity: "error",
  *check({ path, value: { compatibility } }) {
    const range = parseCompatibility(compatibility);
    if (!range || range.min <= range.max) return;
    yield {
      path: [...path, "compatibility"],
      message: `No release satisfies ${quote(compatibility!)}: commas mean "and", not "or".`,
      hint:
        `It asks for ${range.min} or later and for ${range.max} or earlier. For the releases between, write ` +
        `"${range.max},<=${range.min}"; for ranges that lie apart, repeat the case.`,
    };
  },
};
