// Runs samples on one implementation, and judges its answers against the reference's.

import type { Dialect } from "../format/dialects.ts";
import type { Implementation, Job, Outcome } from "../harness/implementation.ts";
import type { Judged } from "../harness/judge.ts";
import { withSlot } from "../json/written.ts";
import { declaredDialects } from "../harness/select.ts";
import { yieldIfDue } from "../system/event_loop.ts";
import {
  type ComparisonMode,
  discrepanciesIn,
  type Discrepancy,
  judgeSample,
} from "./discrepancies.ts";
import type { FairSample, Sample } from "./sample.ts";

/** The results of running one sample. All three lists are empty once the examiner has stopped. */
export interface Examination {
  outcomes: Outcome[];
  results: Judged[];
  discrepancies: Discrepancy[];
}

/** What a timeout counts for, in runs. Work is counted and not timed, so that a seed repeats it. */
const TIMEOUT_COST = 100;
/**
 * An adapter is abandoned after many crashes in a row. To prevent that, a trivial case is run after
 * this many errors.
 */
const MAX_ERRORS_IN_A_ROW = 8;

interface ExaminerOptions {
  valuesOnly?: boolean;
  /** Asks about every sample with annotations off. */
  validityOnly?: boolean;
  signal?: AbortSignal;
  /** Awaited before each run. */
  beforeRun?(): void | Promise<void>;
}

export class Examiner {
  /** How much the implementation has been asked so far, in runs. */
  work = 0;
  /** Why the adapter can no longer be run, once that is so. */
  breakdown: string | undefined;
  readonly #uris: ReadonlyMap<Dialect, string>;
  readonly #withoutAnnotations = new Set<Dialect>();
  #errorsInARow = 0;

  constructor(readonly implementation: Implementation, readonly options: ExaminerOptions = {}) {
    this.#uris = declaredDialects(implementation);
  }

  get isStopped(): boolean {
    return this.breakdown !== undefined || (this.options.signal?.aborted ?? false);
  }

  /** From now on, asks about this dialect with annotations off. */
  compareValidityOnlyIn(dialect: Dialect): void {
    this.#withoutAnnotations.add(dialect);
  }

  comparisonIn(dialect: Dialect): ComparisonMode {
    if (this.options.validityOnly || this.#withoutAnnotations.has(dialect)) return "validity";
    return this.options.valuesOnly ? "values" : "annotations";
  }

  /** Whether the implementation has the dialect. */
  declares(dialect: Dialect): boolean {
    return this.#uris.has(dialect);
  }

  /** Runs and judges a sample. `timeout` gives it less time than usual, in milliseconds. */
  async examine(sample: FairSample, timeout?: number): Promise<Examination> {
    const { dialect } = sample;
    const comparison = sample.validityOnly ? "validity" : this.comparisonIn(dialect);
    const output = comparison === "validity" ? "flag" : "annotations";
    if (this.#errorsInARow >= MAX_ERRORS_IN_A_ROW) {
      await this.#run({ dialect, schema: {}, externalSchemas: {}, instances: [1] }, output);
    }
    const outcomes = await this.#run(sample, output, timeout);
    const results = outcomes.length > 0 ? judgeSample(sample, outcomes, comparison) : [];
    const discrepancies = discrepanciesIn(sample, results);
    this.work += discrepancies.some(({ fails }) => fails === "timeout") ? TIMEOUT_COST : 1;
    return { outcomes, results, discrepancies };
  }

  async #run(sample: Sample, output: Job["output"], timeout?: number): Promise<Outcome[]> {
    await this.options.beforeRun?.();
    if (this.options.signal) await yieldIfDue();
    if (this.isStopped) return [];
    const { dialect, schema, externalSchemas, instances, assertFormats } = sample;
    const outcomes = await this.implementation.run({
      description: "a generated case",
      dialect: this.#uris.get(dialect)!,
      schema,
      externalSchemas,
      tests: instances.map((_, i) =>
        withSlot({ description: `test ${i + 1}` }, "instance", [instances, String(i)])
      ),
      output,
      ...assertFormats && { assertFormats },
      ...timeout !== undefined && { timeout },
    });
    const first = outcomes[0]!;
    // An interruption kills the adapter, and that is no failure of its own.
    if (this.isStopped) return [];
    if (first.kind === "errored" && first.notRun) this.breakdown = first.message;
    this.#errorsInARow = first.kind === "errored" ? this.#errorsInARow + 1 : 0;
    return this.isStopped ? [] : outcomes;
  }
}
