import type { Dialect } from "../format/dialects.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import type { FoundCause } from "../diagnosis/mod.ts";
import type { Implementation } from "../harness/implementation.ts";
import { isFailure, type Judged } from "../harness/judge.ts";
import type { Entry } from "../known_failures/entry.ts";
import { KnownFailures } from "../known_failures/list.ts";
import { Review } from "../known_failures/review.ts";
import { planUnits, type Suite, type Unit } from "../harness/plan.ts";
import { ReportWriter } from "./report_writer.ts";
import type { RunReport } from "../harness/results.ts";
import { prepareUnit, runUnit } from "../harness/run_unit.ts";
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
  #signal: AbortSignal | undefined;
  /** The causes of the failures that are not known, once `diagnose` has found them. */
  #causes: readonly FoundCause[] = [];

  /** `listFile` is where the known failures were read from. */
  constructor(
    suite: Suite,
    implementation: Implementation,
    knownFailures: readonly KnownFailure[] = [],
    listFile?: string,
  ) {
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

  /**
   * The causes of the failures that `isWanted` picks. It sends further requests only with the
   * option `shrink`, and does nothing at all if there are no such failures.
   */
  async findCauses(isWanted: (judged: Judged) => boolean): Promise<FoundCause[]> {
    if (!this.judged.some((judged) => isFailure(judged) && isWanted(judged))) return [];
    const { Examiner, findCauses } = await import("../diagnosis/mod.ts");
    const { options: { shrink, valuesOnly, validityOnly }, remotes } = this.suite;
    const signal = this.#signal;
    const beforeRun = (): void => this.onDiagnosisRequest?.(++this.#diagnosisRequests);
    const examiner = shrink && !signal?.aborted
      ? new Examiner(this.#implementation, { valuesOnly, validityOnly, signal, beforeRun })
      : undefined;
    const dialects = [...new Set(this.units.map(({ dialect }) => dialect))];
    return await findCauses(this.judged, { isWanted, examiner, remotes, dialects });
  }

  /** Finds the causes of the failures that are not known, for the report. */
  async diagnose(): Promise<void> {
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
