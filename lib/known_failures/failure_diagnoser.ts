// Diagnoses single failures of a run. Unlike the search for causes, it never takes a failure's
// diagnosis from another failure that only looks like it.

import type { Dialect } from "../format/dialects.ts";
import { type EvidenceSource, evidenceSource } from "../diagnosis/evidence.ts";
import type { RunFailure } from "../diagnosis/failures.ts";
import {
  Diagnoser,
  type Diagnosis,
  type Discrepancy,
  type Examiner,
  type Shrunk,
} from "../diagnosis/mod.ts";
import { reproduce } from "../diagnosis/suite_sample.ts";
import type { Remotes } from "../harness/remotes.ts";
import { isSchemaTest } from "../harness/run_unit.ts";

/** The means to send an implementation further cases. */
export interface ExperimentOptions {
  examiner: Examiner;
  /** The dialects in which each smallest case is also tried. */
  dialects: readonly Dialect[];
  remotes: Remotes | undefined;
}

/** Its methods give nothing for a hang, for a failure that does not repeat, or past the budget. */
export class FailureDiagnoser {
  readonly #diagnoser: Diagnoser;
  readonly #evidenceOf: EvidenceSource;

  /** No further failure is shrunk after `budget` requests. */
  constructor(readonly options: ExperimentOptions, readonly budget: number) {
    this.#diagnoser = new Diagnoser(options.examiner, options.dialects);
    this.#evidenceOf = evidenceSource(options.remotes);
  }

  /** Runs a failed test again, and diagnoses it. It is varied only if `isWanted` holds once it is shrunk. */
  async diagnoseTest(
    { typical, failure }: RunFailure,
    isWanted?: (shrunk: Shrunk) => boolean,
  ): Promise<Diagnosis | undefined> {
    if (failure.fails === "timeout" || isSchemaTest(typical) || this.#isOver) return undefined;
    this.#diagnoser.requests++;
    const again = await reproduce(typical, failure, this.#evidenceOf(typical), this.options);
    return typeof again === "string" ? undefined : await this.diagnose(again, isWanted);
  }

  /** Diagnoses a wrong answer for a sample. */
  async diagnose(
    discrepancy: Discrepancy,
    isWanted: (shrunk: Shrunk) => boolean = () => true,
  ): Promise<Diagnosis | undefined> {
    if (this.#isOver) return undefined;
    const shrunk = await this.#diagnoser.shrink(discrepancy);
    if (!shrunk.isRepeated || !shrunk.isComplete || !isWanted(shrunk)) return undefined;
    const diagnosis = await this.#diagnoser.vary(shrunk);
    return diagnosis.isComplete ? diagnosis : undefined;
  }

  get #isOver(): boolean {
    return this.#diagnoser.requests >= this.budget || this.options.examiner.isStopped;
  }
}
