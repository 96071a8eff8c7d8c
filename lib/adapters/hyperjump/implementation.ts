// Enforcing a timeout on synchronous code starts a thread for each call, which takes longer than
// most evaluations. So a case first runs with a limit on its steps, and only runs again with a
// timeout if it reaches that limit.

import type { EvaluationPlugin } from "@hyperjump/json-schema/experimental";
import type { Implementation, Outcome } from "../../harness/implementation.ts";
import { inProcess } from "../../harness/in_process.ts";
import { hyperjump, hyperjumpWith } from "./adapter.ts";
import { loadDialects } from "./dialects.ts";

/** The most subschemas that are applied to one instance without a timeout. */
const MAX_STEPS = 20_000;
const TOO_LONG = "The evaluation needs the time timed.";

function stepLimit(): EvaluationPlugin {
  let steps = 0;
  return {
    beforeSchema() {
      if (++steps > MAX_STEPS) throw new Error(TOO_LONG);
    },
  };
}

/**
 * Whether the schemas can take long without the steps being counted. A plugin is not called inside
 * a regular expression, nor for the `if` that `then` evaluates again.
 */
function mayLoopUncounted(schemasText: string): boolean {
  return /"(pattern\w*|format|if)":/.test(schemasText);
}

function isTooLong(outcome: Outcome): boolean {
  return outcome.kind === "errored" && outcome.message.endsWith(TOO_LONG);
}

/** The built-in adapter on the caller's thread. */
export function hyperjumpInProcess(timeout: number): Implementation {
  const timed = inProcess(hyperjump, timeout);
  const counted = inProcess(hyperjumpWith(() => [stepLimit()]), timeout, { endsSoon: true });
  return {
    ...timed,
    async run(job) {
      const text = JSON.stringify([job.dialect, job.schema, job.externalSchemas]);
      // Loading can be slow, and is not part of the case's time. `compile` reports any error.
      await loadDialects(job, text).catch(() => {});
      const outcomes = mayLoopUncounted(text) ? undefined : await counted.run(job);
      return outcomes && !outcomes.some(isTooLong) ? outcomes : timed.run(job);
    },
  };
}
