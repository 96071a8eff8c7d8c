// Puts samples to one implementation.

import type { Dialect } from "../format/dialects.ts";
import { CannotRun } from "../format/errors.ts";
import type { Implementation, Job, Outcome } from "../harness/implementation.ts";
import type { Judged } from "../harness/judge.ts";
import { declaredDialects } from "../harness/select.ts";
import {
  type Comparison,
  discrepanciesIn,
  type Discrepancy,
  judgeSample,
} from "./discrepancies.ts";
import type { FairSample, Sample } from "./sample.ts";

/** What came of one sample. */
export interface Examination {
  results: Judged[];
  discrepancies: Discrepancy[];
}

/** Any implementation that collects annotations at all reports one of these. */
const PROBE = {
  schema: {
    title: "T",
    description: "T",
    default: 1,
    properties: { a: { title: "T", description: "T", default: 1 } },
  },
  externalSchemas: {},
  instances: [{ a: 1 }],
};

/** What a timeout counts for, in runs. Work is counted and not timed, so that a seed repeats it. */
export const TIMEOUT_COST = 100;
/** An adapter is given up after many breakdowns in a row, so an easy case comes between them. */
const MAX_ERRORS_IN_A_ROW = 8;

export class Examiner {
  /** How much the implementation has been asked so far, in runs. */
  work = 0;
  readonly #implementation: Implementation;
  readonly #uris: ReadonlyMap<Dialect, string>;
  readonly #valuesOnly: boolean;
  /** The dialects without annotations, each with the output that the adapter answers to. */
  readonly #withoutAnnotations = new Map<Dialect, Job["output"]>();
  #errorsInARow = 0;

  constructor(implementation: Implementation, { valuesOnly = false }) {
    this.#implementation = implementation;
    this.#uris = declaredDialects(implementation);
    this.#valuesOnly = valuesOnly;
  }

  /** Finds out whether the implementation has annotations in a dialect. */
  async probe(dialect: Dialect): Promise<void> {
    const sample = { ...PROBE, dialect };
    const [outcome] = await this.#run(sample, "annotations");
    if (outcome!.kind === "evaluated") {
      if (outcome!.annotations.length === 0) this.#withoutAnnotations.set(dialect, "annotations");
    } else if (outcome!.kind === "skipped") {
      this.#withoutAnnotations.set(dialect, "flag");
    }
  }

  comparisonIn(dialect: Dialect): Comparison {
    if (this.#withoutAnnotations.has(dialect)) return "validity";
    return this.#valuesOnly ? "values" : "annotations";
  }

  /** Runs and judges a sample. Throws `CannotRun` once the adapter can no longer be started. */
  async examine(sample: FairSample): Promise<Examination> {
    const { dialect } = sample;
    const output = this.#withoutAnnotations.get(dialect) ?? "annotations";
    if (this.#errorsInARow >= MAX_ERRORS_IN_A_ROW) {
      await this.#run({ dialect, schema: {}, externalSchemas: {}, instances: [1] }, output);
    }
    const outcomes = await this.#run(sample, output);
    const results = judgeSample(sample, outcomes, this.comparisonIn(dialect));
    const discrepancies = discrepanciesIn(sample, results);
    this.work += discrepancies.some(({ fails }) => fails === "timeout") ? TIMEOUT_COST : 1;
    return { results, discrepancies };
  }

  async #run(sample: Sample, output: Job["output"]): Promise<Outcome[]> {
    const { dialect, schema, externalSchemas, instances } = sample;
    const outcomes = await this.#implementation.run({
      description: "a generated case",
      dialect: this.#uris.get(dialect)!,
      schema,
      externalSchemas,
      tests: instances.map((instance, i) => ({ description: `test ${i + 1}`, instance })),
      output,
    });
    const [first] = outcomes;
    if (first!.kind === "errored" && first!.notRun) throw new CannotRun(first!.message);
    this.#errorsInARow = first!.kind === "errored" ? this.#errorsInARow + 1 : 0;
    return outcomes;
  }
}
