// Everything that is done to learn what one failure is: ask again, shrink, look for its twin.

import type { Discrepancy } from "../diagnosis/discrepancies.ts";
import type { Examiner } from "../diagnosis/examiner.ts";
import { failsAgain } from "./repeat.ts";
import { NORMALISING, REDUCING, Shrinker } from "../diagnosis/shrink/mod.ts";
import { misjudgedBranchOf, twinOf } from "./twin.ts";

export interface Investigation {
  smallest: Discrepancy;
  /** `smallest`, and other small cases that show the same. */
  forms: Discrepancy[];
  /** Whether shrinking came to its end. */
  isShrunk: boolean;
  /** False if it passed when it was asked again. */
  isRepeated: boolean;
}

/** The most work that one failure may take. */
const MAX_WORK = 1_500;

/** `isFound` says that a form belongs to an earlier finding, which spares the rest of the work. */
export async function investigate(
  discrepancy: Discrepancy,
  examiner: Examiner,
  isOver: () => boolean,
  isFound: (form: Discrepancy) => boolean,
): Promise<Investigation> {
  const limit = examiner.work + MAX_WORK;
  const mustStop = (): boolean => isOver() || examiner.work > limit;
  const isRepeated = isOver() || await failsAgain(discrepancy, examiner) || examiner.isStopped;
  let shrinker = new Shrinker(discrepancy, examiner, mustStop);
  const isReduced = isRepeated && await shrinker.apply(REDUCING);
  const reduced = shrinker.smallest;
  if (!isReduced || isFound(reduced)) {
    return { smallest: reduced, forms: [reduced], isShrunk: false, isRepeated };
  }
  const branch = await misjudgedBranchOf(reduced, examiner);
  if (branch) shrinker = new Shrinker(branch, examiner, mustStop);
  const isShrunk = await shrinker.apply(NORMALISING);
  const { smallest } = shrinker;
  const twin = await twinOf(smallest, examiner, mustStop);
  return { smallest, forms: [smallest, reduced, ...twin ? [twin] : []], isShrunk, isRepeated };
}
