// Makes a failing sample smaller and plainer, for as long as it stays fair and fails the same way.

import { type Discrepancy, keywordOf, wayOfFailing } from "../discrepancies.ts";
import type { Examiner } from "../examiner.ts";
import { fairSample } from "../sample.ts";
import { fewerLevels, newRoots } from "./lift.ts";
import { fewerInstances, fewerKeywords, fewerNames, focus, smallerInstances } from "./remove.ts";
import { plainKeywords, plainNames, plainUris, STAND_INS } from "./simplify.ts";
import { weightOf } from "./weight.ts";
import { type Edit, EditableSample } from "../editable_sample.ts";

/** The steps of one kind that could be tried on a discrepancy's sample. */
type Pass = (discrepancy: Discrepancy) => Iterable<Edit>;

/** These keep the keywords that the failure was found with. */
export const REDUCING: readonly Pass[] = [
  fewerInstances,
  focus,
  newRoots,
  fewerKeywords,
  smallerInstances,
  fewerLevels,
  fewerNames,
  plainNames,
  plainUris,
];

/** These also trade keywords for plainer ones, so that the cases of one bug come to be equal. */
export const NORMALISING: readonly Pass[] = [plainKeywords, ...REDUCING];

/** Whether two discrepancies are wrong in one way, allowing for a keyword that was made plain. */
export function failsAlike(original: Discrepancy, other: Discrepancy): boolean {
  return wayOfFailing(other) === wayOfFailing(original) && other.message === original.message &&
    [keywordOf(original), ...STAND_INS].includes(keywordOf(other));
}

/** Shrinks one discrepancy. */
export class Shrinker {
  /** The smallest so far. */
  smallest: Discrepancy;
  #weight: number;
  #keepsDefinitions = false;
  readonly #tried = new Set<string>();
  readonly #examiner: Examiner;
  readonly #mustStop: () => boolean;

  constructor(discrepancy: Discrepancy, examiner: Examiner, mustStop: () => boolean) {
    this.smallest = discrepancy;
    this.#weight = weightOf(discrepancy.sample);
    this.#examiner = examiner;
    this.#mustStop = mustStop;
  }

  /** Repeats the passes until none helps. Says whether it came that far. */
  async apply(passes: readonly Pass[]): Promise<boolean> {
    for (let before = Infinity; this.#weight < before;) {
      before = this.#weight;
      if (!this.#mustStop()) await this.#tidy();
      for (const pass of passes) {
        let edits = [...pass(this.smallest)];
        for (let next = 0; next < edits.length;) {
          if (this.#mustStop()) return false;
          // After a success, the steps before this one are still unlikely to help.
          if (await this.#attempt(edits[next]!)) edits = [...pass(this.smallest)];
          else next++;
        }
      }
    }
    return true;
  }

  /** Each step drops the definitions that it leaves unused, unless the failure needs such a one. */
  async #tidy(): Promise<void> {
    this.#keepsDefinitions = false;
    await this.#attempt(() => {});
    const tidied = new EditableSample(this.smallest.sample).finish();
    this.#keepsDefinitions =
      tidied.index.subschemas.length < this.smallest.sample.index.subschemas.length;
  }

  async #attempt(edit: Edit): Promise<boolean> {
    const copy = new EditableSample(this.smallest.sample);
    copy.keepsUnused = this.#keepsDefinitions;
    edit(copy);
    const { sample, index } = copy.finish();
    const weight = weightOf({ ...sample, index });
    if (weight >= this.#weight) return false;
    const text = JSON.stringify([sample.schema, sample.externalSchemas, sample.instances]);
    if (this.#tried.has(text)) return false;
    this.#tried.add(text);
    const fair = fairSample(sample, index);
    if (!fair) return false;
    const { discrepancies } = await this.#examiner.examine(fair);
    const alike = discrepancies.find((other) => failsAlike(this.smallest, other));
    if (!alike || this.#mustStop()) return false;
    [this.smallest, this.#weight] = [alike, weight];
    return true;
  }
}
