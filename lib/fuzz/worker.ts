// One running copy of the adapter, and everything that a search asks it.

import { type Dialect, findDialectByUri } from "../format/dialects.ts";
import {
  forEveryTest,
  type Implementation,
  type Job,
  type Outcome,
  timedOut,
} from "../harness/implementation.ts";
import { declaredDialects } from "../harness/select.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import { listKeywords } from "../locations/subschema.ts";
import { errorMessage } from "../system/errors.ts";
import { Diagnoser, type Diagnosis, type Discrepancy, Examiner } from "../diagnosis/mod.ts";
import type { FairSample } from "../diagnosis/sample.ts";
import type { Clock } from "./clock.ts";
import { probeAnnotations, type Probed } from "../diagnosis/probe.ts";

export interface WorkerOptions {
  dialects: readonly Dialect[];
  clock: Clock;
  /** The milliseconds allowed for one request. The default is the adapter's own limit. */
  timeout?: number;
  /** The keywords that the implementation must never be sent. */
  without?: readonly string[];
  valuesOnly?: boolean;
  signal?: AbortSignal;
}

/** What came of one generated case. */
export interface CaseResult {
  discrepancies: Discrepancy[];
  /** How many of its instances the adapter declined. */
  skipped: number;
}

function usesAny(job: Job, keywords: readonly string[]): boolean {
  const { subschemas } = new SchemaIndex(job, findDialectByUri(job.dialect)!);
  return subschemas.flatMap(listKeywords).some((keyword) => keywords.includes(keyword));
}

export class SearchWorker {
  readonly examiner: Examiner;
  /** The messages of errors in our own code, each of which left a failure unshrunk. */
  readonly internalErrors = new Set<string>();
  readonly #implementation: Implementation;
  readonly #options: WorkerOptions;
  readonly #outOfTime = new AbortController();
  readonly #diagnoser: Diagnoser;

  constructor(implementation: Implementation, options: WorkerOptions) {
    const { valuesOnly, signal, dialects, clock } = options;
    this.#implementation = implementation;
    this.#options = options;
    this.examiner = new Examiner({ ...implementation, run: (job) => this.#run(job) }, {
      valuesOnly,
      signal: AbortSignal.any([this.#outOfTime.signal, ...signal ? [signal] : []]),
      beforeRun: () => clock.tick(),
    });
    this.#diagnoser = new Diagnoser(this.examiner, dialects);
  }

  probe(dialect: Dialect): Promise<Probed> {
    const uri = declaredDialects(this.#implementation).get(dialect)!;
    const description = "which annotations are reported";
    return probeAnnotations(dialect, async (schema, instance, output) => {
      await this.#options.clock.tick();
      if (this.examiner.isStopped) return [];
      const tests = [{ description: "test 1", instance }];
      return await this.#run({
        description,
        dialect: uri,
        schema,
        externalSchemas: {},
        tests,
        output,
      });
    }, this.#options.without);
  }

  /**
   * Asks for a case's annotations, and then for its validity alone, which many implementations
   * compute with other code. Gives nothing if the search stops first.
   */
  async tryCase(sample: FairSample, validityOnly: boolean): Promise<CaseResult | undefined> {
    const withoutAnnotations = { ...sample, validityOnly: true as const };
    const first = await this.examiner.examine(validityOnly ? withoutAnnotations : sample);
    if (first.results.length === 0) return undefined;
    const skipped = first.outcomes.filter(({ kind }) => kind === "skipped").length;
    // An error or a wrong validity would most likely only be repeated.
    if (validityOnly || first.discrepancies.some(({ judged }) => !judged.check.assertion)) {
      return { discrepancies: first.discrepancies, skipped };
    }
    const second = await this.examiner.examine(withoutAnnotations);
    return { discrepancies: [...first.discrepancies, ...second.discrepancies], skipped };
  }

  async diagnose(failure: Discrepancy): Promise<Diagnosis> {
    const { examiner } = this;
    const diagnosis = await this.#diagnoser.diagnose(failure).catch((error) => {
      // A fault of ours in one case must not cost the whole search.
      this.internalErrors.add(errorMessage(error));
      return this.#diagnoser.diagnose(failure, { budget: 0 });
    });
    if (failure.fails !== "timeout" || diagnosis.reduced !== failure || !diagnosis.isRepeated) {
      return diagnosis;
    }
    // The diagnosis has only tried this case with a short time limit, which a slow case misses too.
    const { discrepancies } = await examiner.examine(failure.sample);
    const isRepeated = examiner.isStopped || discrepancies.some(({ fails }) => fails === "timeout");
    return { ...diagnosis, isRepeated };
  }

  /** Runs a job within the search's time. Shrinking may bring in a keyword that was ruled out. */
  async #run(job: Job): Promise<Outcome[]> {
    const { without = [] } = this.#options;
    if (without.length > 0 && usesAny(job, without)) {
      return forEveryTest(job, { kind: "skipped", message: "The case has an excluded keyword." });
    }
    const outcomes = await this.#runInTime(job);
    // A program that was restarted is slow at first, which a short limit would take for a hang.
    if (job.timeout !== undefined && timedOut(outcomes)) {
      await this.#runInTime({ ...job, schema: {}, externalSchemas: {}, timeout: undefined });
    }
    return outcomes;
  }

  async #runInTime(job: Job): Promise<Outcome[]> {
    const { clock, timeout = Infinity } = this.#options;
    const left = Math.ceil(clock.msLeft);
    const limit = Math.min(job.timeout ?? timeout, left);
    const outcomes = left > 0
      ? await this.#implementation.run(limit === Infinity ? job : { ...job, timeout: limit })
      : forEveryTest(job, { kind: "skipped", message: "The time is up." });
    const isCutOff = limit === left && left < Infinity && timedOut(outcomes);
    if (left <= 0 || isCutOff) this.#outOfTime.abort();
    return outcomes;
  }
}
