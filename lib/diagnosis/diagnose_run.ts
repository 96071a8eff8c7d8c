// Diagnoses the failures of a run. A failure that matches the signature of an earlier diagnosis
// joins that diagnosis, and needs no experiments of its own.

import type { Dialect } from "../format/dialects.ts";
import { failsWholeTest } from "../harness/failure_kind.ts";
import type { Judged } from "../harness/judge.ts";
import type { Remotes } from "../harness/remotes.ts";
import { isSchemaTest } from "../harness/run_unit.ts";
import { groupBy } from "../system/group_by.ts";
import { Diagnoser } from "./diagnoser.ts";
import type { Diagnosis } from "./diagnosis.ts";
import { describes, needsEarlierInstance } from "./same_bug.ts";
import type { Discrepancy } from "./discrepancies.ts";
import type { EvidenceSource } from "./evidence.ts";
import type { Examiner } from "./examiner.ts";
import { resultSize, type RunFailure, traceFailure } from "./failures.ts";
import { matchesSignature } from "./signature.ts";
import { reproduce } from "./suite_sample.ts";

export interface RunDiagnosisOptions {
  examiner: Examiner;
  remotes?: Remotes;
  /** The dialects in which each smallest case is also tried. */
  dialects?: readonly Dialect[];
  /** The most requests that all diagnoses together may send. The default is 10,000. */
  budget?: number;
  /** Looks up the discrepancy of a failure, if the caller has it. The test is then not rerun. */
  findDiscrepancy?(judged: Judged, position: number): Discrepancy;
}

/**
 * Why a failure has no diagnosis: the reference cannot judge its case ("unjudged"), it passed when
 * it was run again ("passes"), or the requests were used up ("budget").
 */
export type Obstacle = "unjudged" | "passes" | "budget";

interface RunDiagnosis {
  diagnosed: Map<Diagnosis, RunFailure[]>;
  undiagnosed: Map<Obstacle, RunFailure[]>;
}

const RUN_BUDGET = 10_000;
/** Each hang takes seconds, so a run diagnoses only this many. */
const MAX_HANGS = 2;

function addTo<K>(map: Map<K, RunFailure[]>, key: K, failures: readonly RunFailure[]): void {
  if (!map.has(key)) map.set(key, []);
  for (const failure of failures) map.get(key)!.push(failure);
}

/**
 * Groups the failures of each case that go wrong alike, smallest case first. Only one failure of
 * each group is shrunk.
 */
function groupAlike(failures: readonly RunFailure[]): RunFailure[][] {
  const describe = (
    { failure: { fails, message, expected, reported }, typical }: RunFailure,
  ): string =>
    failsWholeTest(fails)
      ? `${fails} ${message}`
      : `${fails} ${typical.check.assertion!.keyword} ${(expected ?? reported)!.schemaLocation}`;
  return [...groupBy(failures, ({ typical }) => typical.case).values()]
    .sort(([a], [b]) => resultSize(a!.typical) - resultSize(b!.typical))
    .flatMap((ofCase) => [...groupBy(ofCase, describe).values()]);
}

class RunDiagnoser {
  readonly result: RunDiagnosis = { diagnosed: new Map(), undiagnosed: new Map() };
  readonly #diagnoser: Diagnoser;
  /** For each diagnosis, the groups that match its signature and have not been shrunk. */
  readonly #presumed = new Map<Diagnosis, RunFailure[][]>();
  #hangs = 0;

  constructor(readonly evidenceOf: EvidenceSource, readonly options: RunDiagnosisOptions) {
    this.#diagnoser = new Diagnoser(options.examiner, options.dialects);
  }

  async run(failures: readonly RunFailure[]): Promise<void> {
    for (const group of groupAlike(failures)) {
      const diagnosis = this.#findMatch(group[0]!);
      if (diagnosis) this.#presumed.get(diagnosis)!.push(group);
      else await this.#diagnose(group);
    }
    // A signature may also match failures of another bug. To check, its groups are shrunk too,
    // largest first, until one leads to the same diagnosis.
    for (const [diagnosis, groups] of this.#presumed) {
      while (groups.length > 0 && !this.#isOver) {
        if (await this.#diagnose(groups.pop()!) === diagnosis) break;
      }
      addTo(this.result.diagnosed, diagnosis, groups.flat());
    }
  }

  get #isOver(): boolean {
    const { examiner, budget = RUN_BUDGET } = this.options;
    return this.#diagnoser.requests >= budget || examiner.isStopped;
  }

  /** The first diagnosis whose signature fits a failure. */
  #findMatch(failure: RunFailure, mayBeInexact = false): Diagnosis | undefined {
    const symptom = traceFailure(failure, this.evidenceOf);
    return [...this.#presumed.keys()].find(({ isExact, isComplete, signature }) =>
      (isExact || (mayBeInexact && isComplete)) && matchesSignature(signature, symptom)
    );
  }

  async #diagnose(group: RunFailure[]): Promise<Diagnosis | Obstacle> {
    const found = await this.#investigate(group[0]!);
    // Once no experiment is left to check it, even an inexact signature is the best evidence.
    const outcome = found === "budget" && this.#findMatch(group[0]!, true) || found;
    if (typeof outcome === "string") {
      addTo(this.result.undiagnosed, outcome, group);
    } else {
      addTo(this.result.diagnosed, outcome, group);
      if (!this.#presumed.has(outcome)) this.#presumed.set(outcome, []);
    }
    return outcome;
  }

  /**
   * Reproduces a failure and shrinks it. It is varied only if no earlier diagnosis describes it.
   */
  async #investigate({ typical, failure, position }: RunFailure): Promise<Diagnosis | Obstacle> {
    if (isSchemaTest(typical) || typical.verdict.notRun) return "unjudged";
    if (this.#isOver || (failure.fails === "timeout" && this.#hangs++ >= MAX_HANGS)) {
      return "budget";
    }
    this.#diagnoser.requests++;
    const discrepancy = this.options.findDiscrepancy?.(typical, position) ??
      await reproduce(typical, failure, this.evidenceOf(typical), this.options);
    if (this.options.examiner.isStopped) return "budget";
    if (typeof discrepancy === "string") return discrepancy;
    const known = [...this.#presumed.keys()];
    // The test has just passed alone, and failed after the others of its case.
    const needsEarlier = !this.options.findDiscrepancy && discrepancy.judged.test.number > 1 &&
      typical.verdict.valid !== undefined;
    const stateful = needsEarlier && known.find(needsEarlierInstance);
    if (stateful) return stateful;
    const shrunk = await this.#diagnoser.shrink(discrepancy);
    if (!shrunk.isRepeated) return "passes";
    return (shrunk.isComplete && known.find((other) => describes(other, shrunk.smallest))) ||
      await this.#diagnoser.vary(shrunk);
  }
}

/** Sorts the failures of a run by their diagnosis, or by the reason why they have none. */
export async function diagnoseRun(
  failures: readonly RunFailure[],
  evidenceOf: EvidenceSource,
  options: RunDiagnosisOptions,
): Promise<RunDiagnosis> {
  const diagnoser = new RunDiagnoser(evidenceOf, options);
  await diagnoser.run(failures);
  return diagnoser.result;
}
