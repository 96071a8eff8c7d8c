// The causes of real implementations' failures, against the model-labelled reasons in their lists.

import assert from "node:assert/strict";
import { join } from "node:path";
import { type Score, scoreOf, sharesOf } from "../../lib/diagnosis/testdata/score.ts";
import { scratch } from "../support.ts";
import { knownFailures, run, setUp } from "./implementations.ts";

/** The quick ones. Each diagnosis sends hundreds of requests. */
const NAMES = ["hyperjump", "jsonschema-rs", "networknt"];

/** Known failures are not diagnosed, so one run gives the reasons and another the causes. */
async function scoreFor(name: string): Promise<Score> {
  await setUp(name);
  using folder = scratch({ "none.json": { knownFailures: [] } });
  const labelled = await run(name, knownFailures(name, "bundled"));
  const diagnosed = await run(name, ["--known-failures", join(folder.path, "none.json")]);
  const failures = labelled.results.flatMap(({ status, reason }, i) =>
    status === "knownFailure" ? [{ cause: diagnosed.results[i]!.cause!, bugs: [reason!] }] : []
  );
  assert.ok(failures.length > 0 && failures.every(({ cause }) => cause), name);
  return scoreOf(failures);
}

Deno.test(`the failures of ${NAMES.join(", ")} lie in a few causes of one reason`, async () => {
  const scores: Score[] = [];
  for (const name of NAMES) scores.push(await scoreFor(name));
  const { pure, covered } = sharesOf(scores);
  console.log(
    `In causes of one reason: ${pure.toFixed(3)}. In its largest three: ${covered.toFixed(3)}.`,
  );
  assert.ok(pure >= 0.9 && covered >= 0.9);
});
