// A subschema that is applied where it should not be, or the reverse, changes validity if it
// asserts, and annotations if it has a title. Those are twins: two faces of one bug.

import { keywordIn } from "../locations/keywords.ts";
import { keywordsOf } from "../locations/subschema.ts";
import { type Discrepancy, keywordOf, wayOfFailing } from "../diagnosis/discrepancies.ts";
import type { Examiner } from "../diagnosis/examiner.ts";
import { branchesAsRoots } from "../diagnosis/shrink/lift.ts";
import { REDUCING, Shrinker } from "../diagnosis/shrink/mod.ts";
import { fairEdited } from "../diagnosis/shrink/workbench.ts";

/**
 * The branch of a shrunk case that passes or fails wrongly, if that is why an annotation is wrong.
 */
export async function misjudgedBranchOf(
  discrepancy: Discrepancy,
  examiner: Examiner,
): Promise<Discrepancy | undefined> {
  for (const edit of keywordOf(discrepancy) === undefined ? [] : branchesAsRoots(discrepancy)) {
    const fair = fairEdited(discrepancy.sample, edit);
    const { discrepancies = [] } = fair ? await examiner.examine(fair) : {};
    const wrong = discrepancies.find((other) => wayOfFailing(other) === "validity");
    if (wrong) return wrong;
  }
  return undefined;
}

/** The wrong annotation that goes with a shrunk case of wrong validity, if there is one. */
export async function twinOf(
  discrepancy: Discrepancy,
  examiner: Examiner,
  mustStop: () => boolean,
): Promise<Discrepancy | undefined> {
  if (wayOfFailing(discrepancy) !== "validity") return undefined;
  const { subschemas } = discrepancy.sample.index;
  for (const place of subschemas) {
    const assertions = keywordsOf(place).filter((keyword) =>
      keywordIn(place.dialect, keyword)?.role === "assertion"
    );
    if (assertions.length === 0 && place.schema !== false) continue;
    const fair = !mustStop() && fairEdited(discrepancy.sample, (bench) => {
      if (place.schema === false) bench.replace(place, { title: "T" });
      else bench.object(place).title = "T";
      for (const keyword of assertions) delete bench.object(place)[keyword];
    });
    if (!fair) continue;
    const [wrong] = (await examiner.examine(fair)).discrepancies;
    if (wrong?.fails !== "missing" && wrong?.fails !== "extra") continue;
    const shrinker = new Shrinker(wrong, examiner, mustStop);
    await shrinker.apply(REDUCING);
    // If it can do with fewer keywords, it is a bug about annotations that happens to show here.
    const kept = shrinker.smallest.sample.index.subschemas.flatMap(keywordsOf);
    const needsAll = fair.index.subschemas.flatMap(keywordsOf).every((name) => kept.includes(name));
    if (needsAll && fair.index.subschemas.length > 1) return shrinker.smallest;
  }
  return undefined;
}
