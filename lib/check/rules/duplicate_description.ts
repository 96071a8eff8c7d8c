import { parseCompatibility, type ReleaseRange } from "../../format/compatibility.ts";
import { member, type Path, valueAt } from "../../format/json.ts";
import { itemPaths } from "../case_model.ts";
import type { FileRule } from "../rule.ts";

export const duplicateDescription: FileRule = {
  name: "duplicate-description",
  severity: "error",
  *check(source) {
    const seen = new Map<string, { path: Path; range: ReleaseRange }[]>();
    for (const path of itemPaths(source, ["suite"])) {
      const value = valueAt(source.value, path);
      const [description, compatibility] = [
        member(value, "description"),
        member(value, "compatibility"),
      ];
      const range = parseCompatibility(compatibility);
      if (typeof description !== "string" || !range) continue;
      const earlier = seen.get(description) ?? [];
      const twin = earlier.find((other) =>
        Math.max(other.range.min, range.min) <= Math.min(other.range.max, range.max)
      );
      if (!twin) {
        seen.set(description, [...earlier, { path, range }]);
        continue;
      }
      yield {
        path: [...path, "description"],
        message: `The case on line ${
          source.lineAt(twin.path)
        } has the same description, and shares a dialect with this one.`,
        hint:
          "Say what sets this case apart: filters and known failures select cases by description.",
      };
    }
  },
};
