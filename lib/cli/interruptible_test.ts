import assert from "node:assert/strict";
import process from "node:process";
import { errored, type Job } from "../harness/implementation.ts";
import { interruptible } from "./interruptible.ts";

/** The limit of each try at a job that needs `ms`, and whether a handler held Ctrl-C back. */
async function tries(ms: number, signal: AbortSignal): Promise<[number, boolean][]> {
  const seen: [number, boolean][] = [];
  const handler = (): void => {};
  const isHandled = (): boolean => process.listeners("SIGINT").includes(handler);
  process.on("SIGINT", handler);
  try {
    const run = ({ timeout = 60_000 }: Job) => {
      seen.push([timeout, isHandled()]);
      return Promise.resolve(timeout < ms ? [errored(`Timed out after ${timeout} ms.`)] : []);
    };
    await interruptible(
      { name: "slow", dialects: [], run, close: () => Promise.resolve() },
      60_000,
      signal,
    )
      .run({} as Job);
    assert.ok(isHandled());
  } finally {
    process.off("SIGINT", handler);
  }
  return seen;
}

Deno.test("a job on the main thread holds Ctrl-C back for two seconds at most", async () => {
  const { signal } = new AbortController();
  assert.deepEqual(await tries(100, signal), [[2_000, true]]);
  assert.deepEqual(await tries(9_000, signal), [[2_000, true], [60_000, false]]);
  assert.deepEqual(await tries(9_000, AbortSignal.abort()), [[2_000, true]]);
});
