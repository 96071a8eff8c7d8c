import {
  type Constraint,
  dialectsForReleases,
  formatUnifiedRange,
  parseConstraints,
  releasesIn,
  unifiedReleases,
} from "../../format/compatibility.ts";
import { quote } from "../../system/text.ts";
import type { CaseModel } from "../case_model.ts";
import type { Rule } from "../rule.ts";
import { listDrafts } from "../wording.ts";

/** The releases that the author had in mind, if each upper bound was to close a range of its own. */
function intended(constraints: readonly Constraint[]): number[] {
  const releases: number[] = [];
  let min = 1;
  for (const { operator, release } of constraints) {
    if (operator === "") min = release;
    else releases.push(...operator === "=" ? [release] : releasesIn({ min, max: release }));
  }
  return releases;
}

/** In the unified format only the last bound of each kind counts, so `<=3,7,<=2020` lacks draft 3. */
export const compatibilityOverridden: Rule<CaseModel> = {
  name: "compatibility-overridden",
  severity: "error",
  layouts: ["unified"],
  *check({ path, value: { compatibility } }) {
    const constraints = parseConstraints(compatibility) ?? [];
    const overridden = constraints.find(({ operator }, i) =>
      operator !== "=" && constraints.slice(i + 1).some((later) => later.operator === operator)
    );
    if (!overridden) return;
    const claimed = unifiedReleases(compatibility)!;
    const meant = dialectsForReleases([...claimed, ...intended(constraints)]);
    const lost = meant.filter(({ release }) => !claimed.includes(release));
    const [loss, remedy] = lost.length > 0
      ? [
        ` The case does not run in ${listDrafts(lost)}.`,
        ` If it holds there, write "${formatUnifiedRange(meant) ?? 3}".`,
      ]
      : ["", ""];
    yield {
      path: [...path, "compatibility"],
      message: `"${overridden.operator}${overridden.release}" has no effect in ` +
        `${quote(compatibility!)}, since a later bound replaces it.${loss}`,
      hint: `Give one range, and name each release outside it with "=".${remedy}`,
    };
  },
};
