import type { Dialect } from "../format/dialects.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import type { FoundCause } from "../diagnosis/mod.ts";
import type { Implementation } from "../harness/implementation.ts";
import { isFailure, type Judged } from "../harness/judge.ts";
import type { Entry } from "../known_failures/entry.ts";
import { KnownFailures } from "../known_failures/list.ts";
import type { ExperimentOptions } from "../known_failures/failure_diagnoser.ts";
import type { Recognition } from "../known_failures/recognise.ts";
import { listUnseenCases } from "../known_failures/seen_cases.ts";
import { Review } from "../known_failures/review.ts";
import { planUnits, type Suite, type Unit } from "../harness/plan.ts";
import { ReportWriter } from "./report_writer.ts";
import type { RunReport } from "../harness/results.ts";
import { isSchemaTest, prepareUnit, runUnit } from "../harness/run_unit.ts";
import { selectDialects } from "../harness/select.ts";
import { groupKnownFailures } from "./causes.ts";
import { runUnits } from "./run_units.ts";

/** One run of a suite against an implementation, from its plan to its report. */
export class Run {
  readonly suite: Suite;
  readonly units: readonly Unit[];
  /** The dialects that the implementation has, whether or not they are selected. */
  readonly declared: readonly Dialect[];
  /** The verdicts so far, before known failures are considered. */
  readonly judged: Judged[] = [];
  /** Called before each request that diagnosis sends, with how many there have been so far. */
  onDiagnosisRequest: ((requests: number) => void) | undefined;
  #diagnosisRequests = 0;
  readonly #implementation: Implementation;
  readonly #writer: ReportWriter;
  #known: KnownFailures;
  readonly #seenCases: string | undefined;
  #signal: AbortSignal | undefined;
  /** The causes of the failures that are not known, once `diagnose` has found them. */
  #causes: readonly FoundCause[] = [];

  /** `listFile` is where the known failures were read from, and `seenCases` is its field. */
  constructor(
    suite: Suite,
    implementation: Implementation,
    knownFailures: readonly KnownFailure[] = [],
    listFile?: string,
    seenCases?: string,
  ) {
    this.#seenCases = seenCases;
    this.suite = suite;
    this.#implementation = implementation;
    this.units = planUnits(suite, implementation);
    this.declared = selectDialects(implementation);
    this.#writer = new ReportWriter(suite, implementation, this.units);
    this.#known = new KnownFailures(knownFailures, suite, listFile);
  }

  /** Replaces the run's list of known failures, as after an update of the file. */
  async expect(knownFailures: readonly KnownFailure[]): Promise<void> {
    this.#known = new KnownFailures(knownFailures, this.suite, this.#known.file);
    await this.#known.prepare([...this.suite.selection.tests.keys()]);
  }

  /** Why a unit will be skipped, where that is known without asking the implementation. */
  skipReason(unit: Unit): string | undefined {
    const { refusal } = prepareUnit(unit, this.#implementation, this.suite);
    return refusal?.kind === "skipped" ? refusal.message : undefined;
  }

  /** Runs one unit, and adds its verdicts to `judged`. */
  async runUnit(unit: Unit): Promise<Judged[]> {
    const judged = await runUnit(unit, this.#implementation, this.suite);
    await this.#keep(unit, judged);
    return judged;
  }

  async #keep(unit: Unit, judged: readonly Judged[]): Promise<void> {
    await this.#known.prepare([unit.case]);
    for (const result of judged) this.judged.push(result);
  }

  /** Runs every unit. The verdicts are in the order of the units, however many adapters run. */
  async runAll(
    signal?: AbortSignal,
    onProgress?: (done: number, total: number) => void,
    implementations: readonly Implementation[] = [this.#implementation],
  ): Promise<void> {
    this.#signal = signal;
    const verdicts = await runUnits(this.units, implementations, this.suite, {
      signal,
      onProgress,
    });
    for (const [unit, judged] of verdicts) await this.#keep(unit, judged);
  }

  /** The means to send further requests. There are none without the option `shrink`. */
  async prepareExperiments(): Promise<ExperimentOptions | undefined> {
    const { shrink, valuesOnly, validityOnly } = this.suite.options;
    const signal = this.#signal;
    if (!shrink || signal?.aborted) return undefined;
    const { Examiner } = await import("../diagnosis/mod.ts");
    const beforeRun = (): void => this.onDiagnosisRequest?.(++this.#diagnosisRequests);
    return {
      examiner: new Examiner(this.#implementation, { valuesOnly, validityOnly, signal, beforeRun }),
      dialects: [...new Set(this.units.map(({ dialect }) => dialect))],
      remotes: this.suite.remotes,
    };
  }

  /**
   * The causes of the failures that `isWanted` picks. It sends further requests only with the
   * option `shrink`, and does nothing at all if there are no such failures.
   */
  async findCauses(isWanted: (judged: Judged) => boolean): Promise<FoundCause[]> {
    if (!this.judged.some((judged) => isFailure(judged) && isWanted(judged))) return [];
    const { findCauses } = await import("../diagnosis/mod.ts");
    const { remotes } = this.suite;
    return await findCauses(this.judged, { isWanted, remotes, ...await this.prepareExperiments() });
  }

  /** Finds the failures in new cases that a list does not cover, but that come from its bugs. */
  async findListedBugs(
    list: KnownFailures,
    seenCases: string | undefined,
    judged: readonly Judged[] = this.judged,
  ): Promise<Recognition[]> {
    if (seenCases === undefined || !list.entries.some(({ written }) => written.signatures)) {
      return [];
    }
    const failed = judged.filter((one) =>
      isFailure(one) && !one.verdict.notRun && !isSchemaTest(one) && !list.findEntry(one)
    );
    const unseen = new Set(listUnseenCases(seenCases, new Set(failed.map((one) => one.case))));
    const experiments = unseen.size > 0 && await this.prepareExperiments();
    if (!experiments) return [];
    const { recogniseFailures } = await import("../known_failures/recognise.ts");
    const open = failed.filter((one) => unseen.has(one.case));
    // After an error in the experiments the failures stay new, and the report is not lost.
    return await recogniseFailures(open, new Review(list, this), experiments).catch(() => []);
  }

  /** Makes known failures of those that experiments show to come from a listed bug. */
  async recognise(some: readonly Judged[] = this.judged): Promise<void> {
    for (const { judged, entry } of await this.findListedBugs(this.#known, this.#seenCases, some)) {
      this.#known.recognised.set(judged, entry);
    }
  }

  /** Finds the causes of the failures that are not known, for the report. */
  async diagnose(): Promise<void> {
    await this.recognise();
    this.#causes = await this.findCauses((judged) => !this.#known.findEntry(judged));
  }

  /** The entries that match no result, and that no other run can need. */
  staleEntries(): Entry[] {
    return new Review(this.#known, this).staleEntries();
  }

  /** The report of `runAll`, with the causes that `diagnose` found. */
  report(interrupted = false): RunReport {
    const known = this.#known;
    const review = interrupted ? undefined : new Review(known, this);
    const knownCauses = groupKnownFailures(
      this.judged.filter((judged) => isFailure(judged) && known.findEntry(judged)),
      (judged) => known.findEntry(judged)!.written.reason,
    );
    return this.#writer.write({
      judged: this.judged,
      known,
      review,
      causes: [...this.#causes, ...knownCauses],
      interrupted,
    });
  }

  /** A report on some of the verdicts, without causes. */
  reportOn(judged: readonly Judged[]): RunReport {
    return this.#writer.write({ judged, known: this.#known, interrupted: false });
  }
}
