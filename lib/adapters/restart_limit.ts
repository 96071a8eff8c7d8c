/** After this many cases in a row have each cost a restart, the rest are not tried. */
export const MAX_RESTARTS = 20;

/** A job that has been started. */
interface Attempt {
  isFinished: boolean;
  /** Why the adapter had to be restarted, if it had. */
  fault?: string;
  /** Set if the limit was reached by the jobs before this one. */
  isPastLimit?: true;
}

/**
 * Gives up on an adapter that crashes or hangs on case after case. Parallel adapters share one
 * limit. It counts jobs in the order in which they were started, so a run gives up at the same case
 * however many adapters there are.
 */
export class RestartLimit {
  /** The jobs that are not counted yet, oldest first. The first is still running. */
  readonly #uncounted: Attempt[] = [];
  #faultsInARow = 0;
  #lastFault = "";
  #onFinish: (() => void)[] = [];

  /** Why no more jobs are tried, once the limit has been reached. */
  get reason(): string | undefined {
    if (this.#faultsInARow < MAX_RESTARTS) return undefined;
    return `the adapter broke down on ${MAX_RESTARTS} cases in a row. The last time: ${this.#lastFault}`;
  }

  /** Runs a job and counts its fault. Gives nothing for a job that is past the limit. */
  async attempt<T extends { fault?: string }>(job: () => Promise<T>): Promise<T | undefined> {
    if (this.reason !== undefined) return undefined;
    const attempt: Attempt = { isFinished: false };
    this.#uncounted.push(attempt);
    const result = await job();
    Object.assign(attempt, { isFinished: true, fault: result.fault });
    this.#countFinished();
    while (this.#mayBePastLimit(attempt)) {
      await new Promise<void>((resolve) => this.#onFinish.push(resolve));
    }
    return attempt.isPastLimit ? undefined : result;
  }

  #countFinished(): void {
    while (this.#uncounted[0]?.isFinished) {
      const attempt = this.#uncounted.shift()!;
      if (this.reason !== undefined) attempt.isPastLimit = true;
      else if (attempt.fault === undefined) this.#faultsInARow = 0;
      else [this.#faultsInARow, this.#lastFault] = [this.#faultsInARow + 1, attempt.fault];
    }
    for (const wake of this.#onFinish.splice(0)) wake();
  }

  /** Whether the earlier jobs would reach the limit if each that is still running had a fault. */
  #mayBePastLimit(attempt: Attempt): boolean {
    const position = this.#uncounted.indexOf(attempt);
    let faults = this.#faultsInARow;
    for (let i = 0; i < position && faults < MAX_RESTARTS; i++) {
      const { isFinished, fault } = this.#uncounted[i]!;
      faults = isFinished && fault === undefined ? 0 : faults + 1;
    }
    return position >= 0 && faults >= MAX_RESTARTS;
  }
}
