import { type Implementation, type Job, timedOut } from "./implementation.ts";

const CAVEAT = "A case with a pattern ran out of time, and so got a tenth of the time limit in " +
  "further dialects. Run a dialect alone to give it the whole limit.";

/** What a job has in common with the same case in another dialect. */
function contentOf({ schema, externalSchemas, tests }: Job): string {
  return JSON.stringify([schema, externalSchemas, tests]);
}

/**
 * The implementation, spared from spending the whole `timeout` on one endless pattern in each
 * dialect. The case is still tried in each, since another dialect may never reach the pattern.
 */
export function sparingEndlessPatterns(
  implementation: Implementation,
  timeout: number,
): Implementation {
  const caveats = implementation.caveats ?? [];
  /** By content, the dialect in which the case had the whole limit. */
  const endless = new Map<string, string>();
  return {
    ...implementation,
    caveats,
    async run(job) {
      const first = endless.size > 0 ? endless.get(contentOf(job)) : undefined;
      const isRepeat = first !== undefined && first !== job.dialect;
      const outcomes = await implementation.run(
        isRepeat ? { ...job, timeout: Math.ceil(timeout / 10) } : job,
      );
      if (!timedOut(outcomes)) return outcomes;
      if (isRepeat && !caveats.includes(CAVEAT)) caveats.push(CAVEAT);
      const content = contentOf(job);
      if (!isRepeat && /"pattern(Properties)?":/.test(content)) endless.set(content, job.dialect);
      return outcomes;
    },
  };
}
