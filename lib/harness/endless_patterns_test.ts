import assert from "node:assert/strict";
import { limitEndlessPatterns } from "./endless_patterns.ts";
import { errored, type Job } from "./implementation.ts";

type Row = [dialect: string, schema: object, instance: string];

/** The limits that adapters which always run out of time are given, and the number of caveats. */
async function limitsWith(adapters: number, jobs: Row[]) {
  const given: number[] = [];
  const slow = {
    name: "slow",
    dialects: [],
    async run({ timeout = 5_000 }) {
      given.push(timeout);
      return await [errored(`Timed out after ${timeout} ms.`)];
    },
    close: () => Promise.resolve(),
  };
  const implementations = limitEndlessPatterns(Array(adapters).fill(slow), 5_000);
  const queue = jobs.values();
  await Promise.all(implementations.map(async (implementation) => {
    for (const [dialect, schema, instance] of queue) {
      await implementation.run({ dialect, schema, tests: [{ instance }] } as Job);
    }
  }));
  return [given, implementations.at(-1)!.caveats!.length];
}

/** The same, which must not depend on the number of adapters. */
async function limits(...jobs: Row[]) {
  const result = await limitsWith(1, jobs);
  assert.deepEqual(await limitsWith(3, jobs), result);
  return result;
}

const PATTERN = { pattern: "^(a+)+$" };

Deno.test("a pattern that never ends costs the whole limit in one dialect only", async () => {
  assert.deepEqual(
    await limits(["6", PATTERN, "a!"], ["7", PATTERN, "a!"], ["2020", PATTERN, "a!"]),
    [[5_000, 500, 500], 1],
  );
});

Deno.test("another instance, and a case without a pattern, get the whole limit", async () => {
  assert.deepEqual(await limits(["6", PATTERN, "a!"], ["7", PATTERN, "b"]), [[5_000, 5_000], 0]);
  assert.deepEqual(await limits(["6", {}, "a"], ["7", {}, "a"]), [[5_000, 5_000], 0]);
});
