// Runs a built-in adapter on a worker thread, so that several can work at once.

import { Worker } from "node:worker_threads";
import type { Implementation } from "../harness/implementation.ts";
import { pack, type Packed, unpack } from "../json/written.ts";
import { type Connection, supervise, type Supervision } from "./supervisor.ts";

const WORKER = new URL("./built_in_worker.ts", import.meta.url);

/** The flag that Deno lacks to load the worker's code, if it lacks one. */
export function permissionForThreads(): string | undefined {
  if (!globalThis.Deno || WORKER.protocol !== "file:") return undefined;
  const { state } = Deno.permissions.querySync({ name: "read", path: new URL("../..", WORKER) });
  return state === "granted" ? undefined : "--allow-read";
}

function connect(name: string, timeout: number): Connection {
  const worker = new Worker(WORKER, { workerData: { name, timeout } });
  let waiting: { resolve(message: Packed<never>): void; reject(error: Error): void } | undefined;
  worker.on("message", (message) => waiting?.resolve(message));
  worker.on("error", (error) => waiting?.reject(error as Error));
  worker.on("exit", (code) => waiting?.reject(new Error(`The thread exited with code ${code}.`)));
  const nextMessage = (): Promise<never> =>
    new Promise<Packed<never>>((resolve, reject) => waiting = { resolve, reject }).then(unpack);
  return {
    start: nextMessage,
    run(job) {
      worker.postMessage(pack(job));
      return nextMessage();
    },
    stop: () => Promise.resolve(),
    kill: async () => void await worker.terminate(),
  };
}

export function startBuiltInThread(
  name: string,
  supervision: Supervision,
): Promise<Implementation> {
  const { timeout } = supervision;
  // A built-in adapter keeps the time itself. The supervisor's limit is only a last resort.
  return supervise(() => connect(name, timeout), supervision, Math.max(timeout, 5_000));
}
