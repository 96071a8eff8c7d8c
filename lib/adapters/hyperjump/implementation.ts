// Breaking into an endless evaluation takes a thread for each call, which costs more than most
// evaluations do. So a case is first tried without that, counting its steps.

import type { EvaluationPlugin } from "@hyperjump/json-schema/experimental";
import type { Implementation, Job, Outcome } from "../../harness/implementation.ts";
import { inProcess } from "../../harness/in_process.ts";
import { hyperjump, hyperjumpWith } from "./adapter.ts";

/** Subschemas applied to one instance, which take some milliseconds. */
const MAX_STEPS = 20_000;
const TOO_LONG = "The evaluation needs the time watched.";

function stepLimit(): EvaluationPlugin {
  let steps = 0;
  return {
    beforeSchema() {
      if (++steps > MAX_STEPS) throw new Error(TOO_LONG);
    },
  };
}

/** No plugin sees into a regular expression, nor into the `if` that `then` evaluates again. */
function hidesSteps({ schema, externalSchemas }: Job): boolean {
  return /"(pattern\w*|format|if)":/.test(JSON.stringify([schema, externalSchemas]));
}

function isTooLong(outcome: Outcome): boolean {
  return outcome.kind === "errored" && outcome.message.endsWith(TOO_LONG);
}

/** The built-in adapter on the caller's thread. */
export function hyperjumpInProcess(timeout: number): Implementation {
  const watched = inProcess(hyperjump, timeout);
  const counted = inProcess(hyperjumpWith(() => [stepLimit()]), timeout, { endsSoon: true });
  return {
    ...watched,
    async run(job) {
      const outcomes = hidesSteps(job) ? undefined : await counted.run(job);
      return outcomes && !outcomes.some(isTooLong) ? outcomes : watched.run(job);
    },
  };
}
