import assert from "node:assert/strict";
import { join } from "node:path";
import { scratch } from "../../tests/support.ts";
import { Source } from "../json/source.ts";
import { loadSuite } from "../harness/plan.ts";
import { Run } from "../run/run.ts";
import { updateKnownFailures } from "../known_failures/update.ts";
import { startProcess } from "./process.ts";
import { MAX_RESTARTS } from "./restart_limit.ts";
import { assertNoneLeft, casesNamed, misbehavingCommand } from "./testdata/faults.ts";

Deno.test("restarts are bounded, and no known failure excuses the cases never tried", async () => {
  const titles = ["exit", "fine", ...Array(MAX_RESTARTS + 2).fill("exit")];
  using folder = scratch({ "suite.json": casesNamed(...titles) });
  const supervision = { label: "it", timeout: 30_000, log() {} };
  const implementation = await startProcess(misbehavingCommand(folder.path), supervision);
  const suite = loadSuite({ paths: [join(folder.path, "suite.json")], dialects: ["2020"] });
  const run = new Run(suite, implementation, [{ case: "exit", reason: "It crashes." }]);
  await run.runAll();
  await implementation.close();

  const { summary, results, ok } = run.report();
  assert.deepEqual([summary.passed, summary.knownFailures, summary.errored], [
    1,
    MAX_RESTARTS + 1,
    2,
  ]);
  assert.equal(ok, false);
  assert.match(results.at(-1)!.message!, /^Not run: .*20 cases in a row.*code 3/);
  assert.equal(await assertNoneLeft(folder.path), MAX_RESTARTS + 1);
  const source = new Source("known.json", '{ "knownFailures": [] }');
  await assert.rejects(updateKnownFailures(source, run), /Cannot update known\.json.*never tried/);
});
