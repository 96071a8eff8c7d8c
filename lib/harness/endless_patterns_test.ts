import assert from "node:assert/strict";
import { sparingEndlessPatterns } from "./endless_patterns.ts";
import { errored, type Job } from "./implementation.ts";

/** The limits that an implementation which always runs out of time is given, and the caveats. */
async function limits(...jobs: [dialect: string, schema: object, instance: string][]) {
  const given: number[] = [];
  const implementation = sparingEndlessPatterns({
    name: "slow",
    dialects: [],
    run({ timeout = 5_000 }) {
      given.push(timeout);
      return Promise.resolve([errored(`Timed out after ${timeout} ms.`)]);
    },
    close: () => Promise.resolve(),
  }, 5_000);
  for (const [dialect, schema, instance] of jobs) {
    await implementation.run({ dialect, schema, tests: [{ instance }] } as Job);
  }
  return [given, implementation.caveats!.length];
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
