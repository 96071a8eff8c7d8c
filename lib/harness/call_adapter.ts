// The calls that a job makes on an adapter. This also runs in the Deno process of a module, under
// that project's import map, and so must not import a package, however indirectly.

import { allowance, TimedOut } from "../system/deadline.ts";
import { CannotRun, errorMessage, missingPermission } from "../system/errors.ts";
import { copy, isObject, type Json } from "../json/json.ts";
import { jsonEqual } from "../json/json_equal.ts";
import type { Adapter, CompileInput, Evaluator } from "./adapter.ts";
import { errored, forEveryTest, type Identity, type Job, type Outcome } from "./implementation.ts";
import { adapterStack } from "./stack.ts";

/** Checks what an adapter says about itself. */
export function readIdentity(value: unknown): Identity {
  const { name, version, dialects } = isObject(value) ? value : {} as Record<string, undefined>;
  if (typeof name !== "string" || name === "") throw new CannotRun('The adapter has no "name".');
  if (!Array.isArray(dialects) || !dialects.every((uri) => typeof uri === "string")) {
    throw new CannotRun('The adapter needs "dialects": an array of meta-schema URIs.');
  }
  return { name, version: version == null ? undefined : String(version), dialects: [...dialects] };
}

/** Returns `value` as an adapter, or throws `CannotRun` with what it lacks. */
export function requireAdapter(value: unknown): Adapter {
  if (typeof (value as Adapter | undefined)?.compile !== "function") {
    throw new CannotRun(
      "An adapter is an object with name, dialects and a compile function; a module exports it as its default.",
    );
  }
  readIdentity(value);
  return value as Adapter;
}

export interface CallOptions<T> {
  retrievalUri: string;
  timeout: number;
  /** Set if the job is known to end soon. It then runs without a time limit, which is faster. */
  endsSoon?: boolean;
  /** Whether the outcome of a throw has the stack, as its `stderr`. */
  showsStack?: boolean;
  /** Reads an answer. It is called at once, since an implementation may reuse it for the next instance. */
  read(answer: unknown): T;
}

/** Calls `compile`, `evaluate` for each test, and `dispose`. Rejects only with `TimedOut`. */
export async function callAdapter<T>(
  adapter: Adapter,
  job: Job,
  { retrievalUri, timeout, endsSoon, showsStack, read }: CallOptions<T>,
): Promise<(T | Outcome)[]> {
  function threw(method: string, error: unknown): Outcome {
    if (error instanceof TimedOut) throw error;
    const flag = missingPermission(error);
    const message = `${method} threw: ${errorMessage(error)}${flag ? ` (give Deno ${flag})` : ""}`;
    const stderr = showsStack ? adapterStack(error, import.meta.url) : undefined;
    return { kind: "errored", message, ...stderr && { stderr } };
  }

  const timed = endsSoon ? <R>(work: () => R): R => work() : allowance(job.timeout ?? timeout);
  const input: CompileInput = {
    schema: copy(job.schema),
    retrievalUri,
    dialect: job.dialect,
    externalSchemas: copy(job.externalSchemas),
    ...job.assertFormats && { assertFormats: true },
    ...job.output === "flag" && { validityOnly: true },
  };
  const given = [input.schema, input.externalSchemas];
  let evaluator: Evaluator;
  try {
    evaluator = await timed(() => adapter.compile(input));
  } catch (error) {
    return forEveryTest(job, threw("compile", error));
  }
  if (typeof evaluator?.evaluate !== "function") {
    return forEveryTest(job, errored("compile returned no object with an evaluate function."));
  }

  async function evaluate(original: Json): Promise<T | Outcome> {
    const instance = copy(original);
    try {
      const outcome = read(await timed(() => evaluator.evaluate(instance)));
      return jsonEqual(instance, original) ? outcome : errored("The adapter mutated the instance.");
    } catch (error) {
      return threw("evaluate", error);
    }
  }

  let outcomes: (T | Outcome)[] = [];
  try {
    for (const { instance } of job.tests) outcomes.push(await evaluate(instance));
  } finally {
    if (evaluator.dispose) {
      await allowance(timeout)(() => evaluator.dispose!()).catch((error) => {
        outcomes = forEveryTest(job, threw("dispose", error));
      });
    }
  }
  const intact = jsonEqual(given, [job.schema, job.externalSchemas]);
  return intact ? outcomes : forEveryTest(job, errored("The adapter mutated the schema."));
}
