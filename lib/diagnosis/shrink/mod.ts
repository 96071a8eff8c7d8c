// Makes a failing sample smaller and simpler, for as long as it stays fair and has the same
// failure.

import { type Discrepancy, isSameFailure } from "../discrepancies.ts";
import { EditableSample, type SampleEdit } from "../editable_sample.ts";
import type { Experiments } from "../experiments.ts";
import {
  fewerLevels,
  fewerRecursions,
  newRoots,
  plainApplicators,
  plainHolders,
  plainTargets,
} from "./lift.ts";
import {
  fewerInstances,
  fewerKeywordNames,
  fewerKeywords,
  fewerNames,
  fewerRepeatedKeywords,
  focus,
  onlyAnnotatedValue,
  onlyApplied,
  onlyOneFailing,
  smallerInstances,
} from "./remove.ts";
import { plainKeywords, plainNames, plainResults, plainUris } from "./simplify.ts";
import { sampleSize } from "./weight.ts";

/** A shrinking pass. It lists the edits of one kind that could be tried on a failing sample. */
type Pass = (discrepancy: Discrepancy) => Iterable<SampleEdit>;

/** The passes that remove most come first, since each step costs a request. */
const PASSES: readonly Pass[] = [
  fewerInstances,
  onlyAnnotatedValue,
  onlyApplied,
  focus,
  newRoots,
  fewerKeywordNames,
  fewerKeywords,
  onlyApplied,
  smallerInstances,
  fewerLevels,
  fewerNames,
  fewerRepeatedKeywords,
  fewerRecursions,
  onlyOneFailing,
  plainResults,
  plainApplicators,
  plainHolders,
  plainTargets,
  plainKeywords,
  plainNames,
  plainUris,
];

/** After this many steps of one pass fail in a row, the other passes get their turn. */
const PATIENCE = 16;

class Shrinker {
  #weight: number;
  /** Set once it turns out that the failure needs a definition that nothing refers to. */
  #needsUnused = false;

  constructor(public smallest: Discrepancy, readonly experiments: Experiments) {
    this.#weight = sampleSize(smallest.sample);
  }

  /** Repeats the passes until none helps, or until `isEnough` holds between two of them. */
  async run(isEnough: (smallest: Discrepancy) => boolean): Promise<void> {
    let patience = PATIENCE;
    while (!this.experiments.isOver) {
      const before = this.#weight;
      let isExhaustive = true;
      for (const pass of PASSES) {
        const weight = this.#weight;
        isExhaustive = await this.#apply(pass, patience) && isExhaustive;
        if (this.#weight < weight && isEnough(this.smallest)) return;
      }
      if (this.#weight < before) continue;
      if (isExhaustive) return;
      patience *= 4;
    }
  }

  /** Tries the steps of a pass. Says whether it tried them all. */
  async #apply(pass: Pass, patience: number): Promise<boolean> {
    let edits = [...pass(this.smallest)];
    let lastSuccess = this.experiments.requests;
    for (let next = 0; next < edits.length;) {
      if (this.experiments.isOver || this.experiments.requests - lastSuccess >= patience) {
        return false;
      }
      if (await this.#tryEdit(edits[next]!)) {
        // The steps before this one are still unlikely to help, so they wait for the next round.
        edits = [...pass(this.smallest)];
        lastSuccess = this.experiments.requests;
      } else next++;
    }
    return true;
  }

  /** Finds out whether the definitions that nothing refers to can go. Later steps drop them too. */
  async dropUnused(): Promise<void> {
    const { subschemas } = this.smallest.sample.index;
    const { index } = new EditableSample(this.smallest.sample).finish();
    if (index.subschemas.length === subschemas.length) return;
    this.#needsUnused = !await this.#tryEdit(() => {});
  }

  /** Tries an edit, and keeps it if the sample gets smaller and still has the same failure. */
  async #tryEdit(edit: SampleEdit): Promise<boolean> {
    const copy = new EditableSample(this.smallest.sample);
    copy.keepsUnused = this.#needsUnused;
    edit(copy);
    const edited = copy.finish();
    const weight = sampleSize({ ...edited.sample, index: edited.index });
    if (weight >= this.#weight) return false;
    const experiment = await this.experiments.runEdited(edited);
    const same = experiment?.discrepancies.filter((other) => isSameFailure(this.smallest, other));
    if (!same?.length) return false;
    this.smallest = same.find(({ fails }) => fails === this.smallest.fails) ?? same[0]!;
    this.#weight = weight;
    return true;
  }
}

/**
 * Shrinks a failure to the smallest case that still has it. `isEnough` can end the search early.
 */
export async function shrink(
  discrepancy: Discrepancy,
  experiments: Experiments,
  isEnough: (smallest: Discrepancy) => boolean = () => false,
): Promise<Discrepancy> {
  const shrinker = new Shrinker(discrepancy, experiments);
  await shrinker.dropUnused();
  await shrinker.run(isEnough);
  return shrinker.smallest;
}
