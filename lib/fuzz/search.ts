// The search: generate cases, put them to the implementation, diagnose the failures, and go on.
//
// It goes in rounds, so that several adapters can work at once and a seed still repeats it. Which
// adapter gets which case, and in what order the results are taken, never depends on their speed.

import type { Dialect } from "../format/dialects.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import type { Implementation } from "../harness/implementation.ts";
import { selectDialects } from "../harness/select.ts";
import { groupBy } from "../system/group_by.ts";
import { count } from "../system/text.ts";
import type { Examiner } from "../diagnosis/mod.ts";
import { Random } from "../diagnosis/random.ts";
import { ListedBugs } from "../known_failures/same_bug.ts";
import { drawAvoided } from "./avoid.ts";
import { Clock } from "./clock.ts";
import { type CaseFailure, type Finding, Findings } from "./findings.ts";
import { generateCase } from "./generate/mod.ts";
import { chooseAnnotation, type Probed } from "../diagnosis/probe.ts";
import { failsWithNewUris } from "./repeat.ts";
import { toSavedCase } from "../diagnosis/saved_case.ts";
import { type CaseResult, SearchWorker, type WorkerOptions } from "./worker.ts";

export interface SearchOptions extends Omit<WorkerOptions, "dialects" | "clock"> {
  seed: number;
  /** When to stop. The same seed, number of cases and number of adapters give the same search. */
  limit: { cases: number } | { seconds: number };
  /** The default is all that the implementation declares. */
  dialects?: string[];
  /** Never ask for annotations. */
  validityOnly?: boolean;
  knownFailures?: readonly KnownFailure[];
  /** Called about ten times a second. */
  onProgress?(search: Search): void;
}

/** How many cases each of several adapters gets in a round. With more, they wait less for each other. */
const CASES_IN_A_ROUND = 8;
/** How many failures of one case are diagnosed at most. The others are mostly the same again. */
const MAX_DIAGNOSES_OF_A_CASE = 4;

export class Search {
  readonly dialects: readonly Dialect[];
  readonly findings: Findings;
  /** What the implementation reports in each dialect. */
  readonly probed = new Map<Dialect, Probed>();
  /** How many cases have been generated and answered. */
  cases = 0;
  instances = 0;
  /** How many of the instances the adapter declined. */
  skipped = 0;
  readonly #known: ListedBugs;
  readonly #clock: Clock;
  readonly #workers: readonly SearchWorker[];

  /** `implementations` are copies of one adapter, which work at the same time. */
  constructor(
    readonly implementations: readonly Implementation[],
    readonly options: SearchOptions,
  ) {
    const { limit, knownFailures = [], onProgress } = options;
    const dialects = this.dialects = selectDialects(implementations[0]!, options.dialects);
    const seconds = "seconds" in limit ? limit.seconds : Infinity;
    const clock = this.#clock = new Clock(seconds, () => onProgress?.(this));
    this.#workers = implementations.map((implementation) =>
      new SearchWorker(implementation, { ...options, dialects, clock })
    );
    this.#known = new ListedBugs(knownFailures);
    this.findings = new Findings(this.#known);
  }

  get seconds(): number {
    return this.#clock.seconds;
  }

  /** Why the adapter can no longer be run, once that is so. */
  get breakdown(): string | undefined {
    return this.#workers.map(({ examiner }) => examiner.breakdown).find(Boolean);
  }

  /** Sentences that qualify the results. */
  get caveats(): string[] {
    const errors = new Set(this.#workers.flatMap(({ internalErrors }) => [...internalErrors]));
    const unusable = this.findings.fresh.length > 0 ? this.#known.entriesWithoutTraits.length : 0;
    return [
      ...unusable === 0 ? [] : [
        `The known-failures list has ${
          count(unusable, "entry", "entries")
        } without a description of the bug. ` +
        `An entry that only names files or ` +
        'cases cannot excuse a generated case, so give it a "when".',
      ],
      ...this.implementations[0]!.caveats ?? [],
      ...[...errors].map((message) =>
        `A bug in annotation-tests left a failure unshrunk: ${message}`
      ),
    ];
  }

  /** Searches until the limit, an interruption or a breakdown. */
  async run(): Promise<void> {
    const { limit } = this.options;
    const last = "cases" in limit ? limit.cases : Infinity;
    const roundSize = this.#workers.length === 1 ? 1 : CASES_IN_A_ROUND * this.#workers.length;
    await this.#probe();
    do {
      const failures = await this.#tryCases(this.cases + 1, Math.min(this.cases + roundSize, last));
      await this.#sortFailures(failures);
    } while (this.cases < last && !this.#clock.isTimeUp && !this.#isStopped);
  }

  get #isStopped(): boolean {
    return this.#workers.some(({ examiner }) => examiner.isStopped);
  }

  async #probe(): Promise<void> {
    for (const dialect of this.dialects) {
      const probed = this.options.validityOnly
        ? { keywords: new Set<string>(), validityOnly: true }
        : await this.#workers[0]!.probe(dialect);
      this.probed.set(dialect, probed);
      if (!probed.validityOnly) continue;
      for (const { examiner } of this.#workers) examiner.compareValidityOnlyIn(dialect);
    }
  }

  /** Tries the cases with these numbers, and returns their failures in order. */
  async #tryCases(first: number, last: number): Promise<CaseFailure[]> {
    const { seed, without = [] } = this.options;
    const work = this.#workers.reduce((sum, { examiner }) => sum + examiner.work, 1);
    const samples = Array.from({ length: last - first + 1 }, (_, i) => {
      const number = first + i;
      const avoided = drawAvoided(this.findings, new Random(seed, -number), number, work);
      return generateCase(seed, number, this.dialects, new Set([...avoided, ...without]));
    });
    const results: (CaseResult | undefined)[] = [];
    await Promise.all(this.#workers.map(async (worker, position) => {
      for (let i = position; i < samples.length; i += this.#workers.length) {
        const sample = samples[i]!;
        results[i] = await worker.tryCase(sample, this.probed.get(sample.dialect)!.validityOnly);
      }
    }));

    const failures: CaseFailure[] = [];
    for (const [i, { instances }] of samples.entries()) {
      const result = results[i];
      if (!result) break;
      const number = ++this.cases;
      this.instances += instances.length;
      this.skipped += result.skipped;
      failures.push(...result.discrepancies.map((discrepancy) => ({ number, discrepancy })));
    }
    return failures;
  }

  /** Diagnoses the failures that are worth it, one on each adapter at a time, and counts the rest. */
  async #sortFailures(failures: readonly CaseFailure[]): Promise<void> {
    const queue = [...groupBy(failures, ({ number }) => number).values()];
    const diagnoses = new Map<number, number>();
    while (queue.length > 0) {
      const batch: CaseFailure[] = [];
      // A case goes back into the queue, since one diagnosis often explains its other failures.
      const waiting: CaseFailure[][] = [];
      while (queue.length > 0 && batch.length < this.#workers.length) {
        const ofOneCase = queue.shift()!;
        const { number } = ofOneCase[0]!;
        const done = diagnoses.get(number) ?? 0;
        const [next, ...rest] = this.findings.sort(ofOneCase, done < MAX_DIAGNOSES_OF_A_CASE);
        if (!next) continue;
        diagnoses.set(number, done + 1);
        batch.push(next);
        if (rest.length > 0) waiting.push(rest);
      }
      await this.#diagnose(batch);
      queue.unshift(...waiting);
    }
  }

  /** Diagnoses each failure on an adapter of its own, and adds the results in order. */
  async #diagnose(batch: readonly CaseFailure[]): Promise<void> {
    const results = await Promise.all(batch.map(async (failure, i) => {
      const worker = this.#workers[i]!;
      const before = worker.examiner.work;
      const diagnosis = await worker.diagnose(failure.discrepancy);
      return { failure, diagnosis, examiner: worker.examiner, work: worker.examiner.work - before };
    }));
    for (const { failure, diagnosis, examiner, work } of results) {
      const finding = examiner.isStopped && !diagnosis.isComplete
        ? this.findings.addUnfinished(failure, diagnosis)
        : this.findings.addDiagnosed(failure, diagnosis, work);
      if (finding?.diagnosis === diagnosis && finding.reason === undefined) {
        await this.#confirm(finding, examiner);
      }
    }
  }

  /** Checks that a finding's example fails by itself, and writes it as a case for `--save`. */
  async #confirm(finding: Finding, examiner: Examiner): Promise<void> {
    const { smallest, isRepeated } = finding.diagnosis;
    const keyword = chooseAnnotation(this.probed.get(smallest.sample.dialect)!);
    finding.isRepeatable = isRepeated && await failsWithNewUris(smallest, examiner);
    finding.saved = finding.isRepeatable
      ? await toSavedCase(smallest, keyword, examiner)
      : undefined;
  }
}
