import { errorMessage } from "../system/errors.ts";
import { copy } from "../json/json.ts";
import { ROOT_URI } from "../locations/uri.ts";
import type { Adapter } from "./adapter.ts";
import { callAdapter, type CallOptions, readIdentity, requireAdapter } from "./call_adapter.ts";
import {
  errored,
  forEveryTest,
  type Implementation,
  type Job,
  type Outcome,
} from "./implementation.ts";
import { MODULE_FIELDS, readEvaluation } from "./read_evaluation.ts";

/** Reads an answer and copies its values, since the adapter may change them later. */
function readCopy(answer: unknown, job: Job): Outcome {
  const outcome = readEvaluation(answer, job, MODULE_FIELDS);
  if (outcome.kind !== "evaluated") return outcome;
  for (const annotation of outcome.annotations) annotation.value = copy(annotation.value);
  return outcome;
}

/** Runs an adapter on the caller's own thread, which needs no permission. */
export function inProcess(
  adapter: Adapter,
  timeout: number,
  { endsSoon }: Pick<CallOptions<Outcome>, "endsSoon"> = {},
): Implementation {
  return {
    ...readIdentity(requireAdapter(adapter)),
    run: (job) =>
      callAdapter(adapter, job, {
        retrievalUri: ROOT_URI,
        timeout,
        endsSoon,
        read: (answer) => readCopy(answer, job),
      }).catch((error) => forEveryTest(job, errored(errorMessage(error)))),
    close: () => Promise.resolve(),
  };
}
