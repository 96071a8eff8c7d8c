// Ctrl-C, for the commands that talk to an implementation.

import { setMaxListeners } from "node:events";
import process from "node:process";
import { type Implementation, timedOut } from "../harness/implementation.ts";
import { pause } from "./interruption.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** The longest that a job may block the thread, and so delay the handling of a signal. */
const MAX_BLOCK_MS = 2_000;
/** How long to wait for a signal that arrived while the thread was blocked. */
const DELIVERY_MS = 20;

/** Aborts on Ctrl-C and its like, which then do not end the process by themselves. */
export function interruptionSignal(): AbortSignal {
  const interruption = new AbortController();
  // Each adapter of `--jobs` listens, and Node warns of more than ten listeners.
  setMaxListeners(0, interruption.signal);
  // Not `once`: a task runner passes Ctrl-C on, so that it arrives twice.
  for (const name of SIGNALS) process.on(name, () => interruption.abort());
  return interruption.signal;
}

/** Does the work while a signal ends the process at once, as it does by default. */
async function withDefaultSignals<T>(work: () => Promise<T>): Promise<T> {
  const handlers = SIGNALS.flatMap((name) =>
    process.listeners(name).map((listener) => ({ name, listener }))
  );
  for (const { name, listener } of handlers) process.off(name, listener);
  try {
    return await work();
  } finally {
    for (const { name, listener } of handlers) process.on(name, listener);
  }
}

/**
 * Lets Ctrl-C end a built-in adapter on the main thread, where no signal handler can run during a
 * job. A job first gets two seconds. If it needs more, it runs again with the whole `timeout` and
 * with the handlers removed, so that a signal ends the process.
 */
export function interruptible(
  implementation: Implementation,
  timeout: number,
  signal: AbortSignal,
): Implementation {
  return {
    ...implementation,
    async run(job) {
      const limit = job.timeout ?? timeout;
      const outcomes = await implementation.run({ ...job, timeout: Math.min(limit, MAX_BLOCK_MS) });
      if (!timedOut(outcomes)) return outcomes;
      await pause(DELIVERY_MS);
      if (signal.aborted || limit <= MAX_BLOCK_MS) return outcomes;
      return await withDefaultSignals(() => implementation.run(job));
    },
  };
}
