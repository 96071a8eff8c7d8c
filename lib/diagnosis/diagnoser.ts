// Diagnoses one failure by experiment. It reruns the case, shrinks it, and then changes each part
// in turn to see which parts the failure depends on.

import type { Dialect } from "../format/dialects.ts";
import { conclude, type Diagnosis, type Shrunk } from "./diagnosis.ts";
import { type Discrepancy, isSameFailure } from "./discrepancies.ts";
import type { Examiner } from "./examiner.ts";
import { type ExperimentCache, Experiments, type Limits, sampleKey } from "./experiments.ts";
import { findDisplaced, findMisjudgedBranch, findOtherForms } from "./other_forms.ts";
import { shrink } from "./shrink/mod.ts";
import { vary } from "./vary/mod.ts";

/** The time limit for experiments on a hang: a share of the usual limit, and a minimum in ms. */
const HANG_TIME = { share: 0.1, least: 250 };

/** Diagnoses the failures of one implementation. It remembers answers, so a repeat is cheap. */
export class Diagnoser {
  /** How many requests it has sent. */
  requests = 0;
  readonly #memory: ExperimentCache = new Map();
  readonly #diagnoses = new Map<string, Diagnosis>();

  /** `dialects` are those in which each smallest case is also tried. */
  constructor(readonly examiner: Examiner, readonly dialects: readonly Dialect[] = []) {}

  /** Finds the smallest case that still has a failure, without varying it. */
  shrink(discrepancy: Discrepancy, limits: Limits = {}): Promise<Shrunk> {
    return this.#withBudget(limits, (experiments) => shrinkFailure(discrepancy, experiments));
  }

  /** Shrinks a failure and varies its smallest case. */
  diagnose(discrepancy: Discrepancy, limits: Limits = {}): Promise<Diagnosis> {
    return this.#withBudget(
      limits,
      async (experiments) => this.#vary(await shrinkFailure(discrepancy, experiments), experiments),
    );
  }

  /** Varies a failure that is shrunk already. */
  vary(shrunk: Shrunk, limits: Limits = {}): Promise<Diagnosis> {
    return this.#withBudget(limits, (experiments) => this.#vary(shrunk, experiments));
  }

  /** Calls `work` with a new budget of experiments, and counts the requests that it sends. */
  async #withBudget<T>(limits: Limits, work: (experiments: Experiments) => Promise<T>): Promise<T> {
    const experiments = new Experiments(this.examiner, this.#memory, limits);
    const result = await work(experiments);
    this.requests += experiments.requests;
    return result;
  }

  async #vary(shrunk: Shrunk, experiments: Experiments): Promise<Diagnosis> {
    const { smallest, reduced } = shrunk;
    if (!shrunk.isRepeated || !shrunk.isComplete) {
      return conclude(shrunk, { failures: [], passes: [], experiments: [] }, []);
    }
    const key = `${
      sampleKey(smallest.sample)
    } ${smallest.fails} ${smallest.judged.check.assertion?.keyword}`;
    const earlier = this.#diagnoses.get(key);
    if (earlier) return { ...earlier, reduced };
    experiments.timeout = hangTime(smallest);
    const variations = await vary(smallest, experiments, this.dialects);
    const isComplete = !experiments.isOver;
    const otherForms = await findOtherForms(smallest, experiments);
    const diagnosis = conclude({ ...shrunk, isComplete }, variations, otherForms);
    if (isComplete) this.#diagnoses.set(key, diagnosis);
    return diagnosis;
  }
}

/** The milliseconds that each experiment on a hang is given; nothing for another failure. */
function hangTime({ fails, judged }: Discrepancy): number | undefined {
  if (fails !== "timeout") return undefined;
  const limit = Number(/\d+/.exec(judged.verdict.message!)![0]);
  return Math.min(limit, Math.max(HANG_TIME.least, Math.round(limit * HANG_TIME.share)));
}

/** Reruns a case with the full time limit. Returns the failure if it occurs again. */
async function rerunWithFullTime(
  discrepancy: Discrepancy,
  examiner: Examiner,
): Promise<Discrepancy | undefined> {
  const { discrepancies } = await examiner.examine(discrepancy.sample);
  return discrepancies.find((other) => isSameFailure(discrepancy, other));
}

/**
 * Checks that a failure repeats, and shrinks it. If the shrunk case reveals a more basic failure,
 * such as a branch with the wrong validity, that one is shrunk in its turn.
 */
async function shrinkFailure(original: Discrepancy, experiments: Experiments): Promise<Shrunk> {
  const asItIs = { smallest: original, reduced: original };
  experiments.timeout = hangTime(original);
  const again = await experiments.run(original.sample);
  if (!again) return { ...asItIs, isRepeated: true, isComplete: false };
  if (!again.discrepancies.some((other) => isSameFailure(original, other))) {
    return { ...asItIs, isRepeated: false, isComplete: true };
  }
  let reduced = await shrink(original, experiments);
  if (original.fails === "timeout" && reduced !== original) {
    // A case that is only slow fails within the shorter limit too.
    const confirmed = await rerunWithFullTime(reduced, experiments.examiner);
    if (!confirmed) return { ...asItIs, isRepeated: true, isComplete: false };
    reduced = confirmed;
  }
  const plainer = await findDisplaced(reduced, experiments) ??
    await findMisjudgedBranch(reduced, experiments);
  const smallest = plainer ? await shrink(plainer, experiments) : reduced;
  return { smallest, reduced, isRepeated: true, isComplete: !experiments.isOver };
}
