import assert from "node:assert/strict";
import { MAX_RESTARTS, RestartLimit } from "./restart_limit.ts";

/** Which jobs count when this many adapters take them in turn, and finish them out of order. */
async function counted(faults: boolean[], adapters: number): Promise<[boolean[], unknown]> {
  const limit = new RestartLimit();
  const results: boolean[] = [];
  const queue = faults.entries();
  await Promise.all(Array.from({ length: adapters }, async () => {
    for (const [i, isFault] of queue) {
      results[i] = undefined !== await limit.attempt(async () => {
        // Faults take longest, as timeouts do.
        for (let turn = 0; turn < (isFault ? 40 : 0) + (i * 7919) % 23; turn++) await 0;
        return { fault: isFault ? `fault ${i}` : undefined };
      });
    }
  }));
  return [results, limit.reason];
}

const times = (length: number, value: boolean) => Array(length).fill(value);

Deno.test("any number of adapters gives up at the same job", async () => {
  const almost = [...times(MAX_RESTARTS - 1, true), false];
  const faults = [...almost, ...almost, ...times(MAX_RESTARTS, true), ...times(30, false)];
  for (const adapters of [1, 2, 3, 8, 50]) {
    const [results, reason] = await counted(faults, adapters);
    assert.deepEqual(results, [...times(3 * MAX_RESTARTS, true), ...times(30, false)]);
    assert.match(reason, /20 cases in a row\. The last time: fault 59$/);
  }
});

Deno.test("a job does not wait for an earlier one that cannot reach the limit", async () => {
  const limit = new RestartLimit();
  void limit.attempt(() => new Promise(() => {}));
  for (let i = 0; i < 2 * MAX_RESTARTS; i++) {
    assert.ok(await limit.attempt(() => Promise.resolve({})));
  }
});
