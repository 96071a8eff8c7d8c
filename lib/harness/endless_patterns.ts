// A regular expression can backtrack without end. Its case runs in several dialects, and would use
// up the whole time limit in each of them.

import { type Implementation, type Job, type Outcome, timedOut } from "./implementation.ts";

const CAVEAT = "A case with a pattern ran out of time, and so got a tenth of the time limit in " +
  "further dialects. Run a dialect alone to give it the whole limit.";

/** What identifies a case across dialects, or nothing if the case has no pattern. */
function patternCaseKey({ schema, externalSchemas, tests }: Job): string | undefined {
  const schemas = JSON.stringify([schema, externalSchemas]);
  return /"pattern(Properties)?":/.test(schemas) ? schemas + JSON.stringify(tests) : undefined;
}

/**
 * Wraps adapters so that a case with a pattern that ran out of time gets a tenth of `timeout` in
 * further dialects. It is still tried in each, since another dialect may never reach the pattern.
 * The adapters share what they learn, and one list of caveats.
 */
export function limitEndlessPatterns(
  implementations: readonly Implementation[],
  timeout: number,
): Implementation[] {
  const caveats = implementations[0]!.caveats ?? [];
  /** For each case that used up the whole limit, the dialect in which it did. */
  const endless = new Map<string, string>();
  /** For each case that is running, its latest job. */
  const running = new Map<string, Promise<Outcome[]>>();

  async function run(implementation: Implementation, job: Job): Promise<Outcome[]> {
    const first = endless.size > 0 ? endless.get(patternCaseKey(job) ?? "") : undefined;
    const isRepeat = first !== undefined && first !== job.dialect;
    const outcomes = await implementation.run(
      isRepeat ? { ...job, timeout: Math.ceil(timeout / 10) } : job,
    );
    if (!timedOut(outcomes)) return outcomes;
    if (isRepeat && !caveats.includes(CAVEAT)) caveats.push(CAVEAT);
    const key = isRepeat ? undefined : patternCaseKey(job);
    if (key !== undefined) endless.set(key, job.dialect);
    return outcomes;
  }

  /** Waits for the same case on other adapters, so that the limit is the same as with only one. */
  async function runInTurn(implementation: Implementation, job: Job): Promise<Outcome[]> {
    const key = patternCaseKey(job);
    if (key === undefined) return await implementation.run(job);
    const start = (): Promise<Outcome[]> => run(implementation, job);
    const outcomes = running.get(key)?.then(start) ?? start();
    running.set(key, outcomes);
    await outcomes;
    if (running.get(key) === outcomes) running.delete(key);
    return outcomes;
  }

  return implementations.map((implementation) => ({
    ...implementation,
    caveats,
    run(job) {
      if (job.timeout !== undefined) return implementation.run(job);
      return (implementations.length > 1 ? runInTurn : run)(implementation, job);
    },
  }));
}
