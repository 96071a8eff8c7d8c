import assert from "node:assert/strict";
import { reference } from "../adapters/reference.ts";
import { bundledFiles } from "../format/bundled_suite.ts";
import { loadSuite, planUnits } from "../harness/plan.ts";
import { runUnits } from "./run_units.ts";

const suite = loadSuite({ files: ["keywords/title.json"], dialects: ["7"] }, bundledFiles());
const units = planUnits(suite, reference);

Deno.test("verdicts keep their order when a later case finishes first", async () => {
  const { promise: othersDone, resolve } = Promise.withResolvers();
  let answered = 0;
  const slow = { ...reference, run: (job) => othersDone.then(() => reference.run(job)) };
  const fast = {
    ...reference,
    run(job) {
      if (++answered === units.length - 1) resolve();
      return reference.run(job);
    },
  };
  assert.ok(units.length > 2);
  assert.deepEqual(
    await runUnits(units, [slow, fast], suite),
    await runUnits(units, [reference], suite),
  );
});

Deno.test("an interruption drops the cases that are under way, and starts no more", async () => {
  const interruption = new AbortController();
  let asked = 0;
  const run = (job) => {
    if (++asked === 2) interruption.abort();
    return reference.run(job);
  };
  const finished = await runUnits(units, [{ ...reference, run }], suite, interruption);
  assert.deepEqual([asked, finished.map(([unit]) => unit)], [2, [units[0]]]);
});
