// A subschema that is applied where it should not be, or the reverse, changes validity if it is
// `false`, and annotations if it has a title. Those are twins: two faces of one bug.

import { keywordsOf } from "../locations/subschema.ts";
import { type Discrepancy, wayOfFailing } from "./discrepancies.ts";
import type { Examiner } from "./examiner.ts";
import { fairSample } from "./sample.ts";
import { REDUCING, Shrinker } from "./shrink/mod.ts";
import { Workbench } from "./shrink/workbench.ts";

/** The wrong annotation that goes with a shrunk case of wrong validity, if there is one. */
export async function twinOf(
  discrepancy: Discrepancy,
  examiner: Examiner,
  mustStop: () => boolean,
): Promise<Discrepancy | undefined> {
  if (wayOfFailing(discrepancy) !== "validity") return undefined;
  const { subschemas } = discrepancy.sample.index;
  for (const leaf of subschemas.filter(({ parent, children }) => parent && children.size === 0)) {
    const bench = new Workbench(discrepancy.sample);
    bench.replace(leaf, { title: "T" });
    const { sample, index } = bench.finish();
    const fair = !mustStop() && fairSample(sample, index);
    const [wrong] = fair ? (await examiner.examine(fair)).discrepancies : [];
    if (wrong?.fails !== "missing" && wrong?.fails !== "extra") continue;
    const shrinker = new Shrinker(wrong, examiner, mustStop);
    await shrinker.apply(REDUCING);
    // If it can do with fewer keywords, it is a bug about annotations that happens to show here.
    const kept = shrinker.smallest.sample.index.subschemas.flatMap(keywordsOf);
    const needsAll = index.subschemas.flatMap(keywordsOf).every((name) => kept.includes(name));
    if (needsAll) return shrinker.smallest;
  }
  return undefined;
}
