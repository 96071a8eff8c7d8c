import assert from "node:assert/strict";
import { bundledFiles } from "../format/bundled_suite.ts";
import { DEFAULT_TIMEOUT_MS } from "../harness/implementation.ts";
import { inProcess } from "../harness/in_process.ts";
import { isFailure } from "../harness/judge.ts";
import { loadSuite } from "../harness/plan.ts";
import { Run } from "../run/run.ts";
import { Examiner, findCauses } from "./mod.ts";
import { losing } from "./testdata/bugs.ts";

Deno.test("failures that outlast the budget join a signature that fits, or one cause for their kind", async () => {
  const losesEven = losing(({ value }) => typeof value === "string" && value.length % 2 === 0);
  const implementation = inProcess(losesEven, DEFAULT_TIMEOUT_MS);
  const run = new Run(
    loadSuite({ dialects: ["2020-12"], files: ["applicators"] }, bundledFiles()),
    implementation,
  );
  await run.runAll();
  const causesWith = (budget) =>
    findCauses(run.judged, { examiner: new Examiner(implementation), budget });
  assert.ok((await findCauses(run.judged)).length > 3);

  const [unshrunk, ...others] = await causesWith(0);
  assert.deepEqual([unshrunk.members.length, others.length], [
    run.judged.filter(isFailure).length,
    0,
  ]);
  assert.match(unshrunk.note, /budget of requests was used up/);

  const [{ diagnoses, members }] = await causesWith(1);
  assert.deepEqual(diagnoses.map(({ isExact }) => isExact), [false]);
  assert.ok(new Set(members.map((judged) => judged.case)).size > 10);
});
