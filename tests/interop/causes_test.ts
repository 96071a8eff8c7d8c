// The causes of real implementations' failures, against the model-labelled reasons in their lists.

import assert from "node:assert/strict";
import { type Score, scoreOf, sharesOf } from "../../lib/harness/causes/testdata/score.ts";
import { knownFailures, NAMES, run, setUp } from "./implementations.ts";

Deno.test("nine failures in ten lie in a few causes of one reason", async () => {
  const scores: Score[] = [];
  for (const name of NAMES) {
    await setUp(name);
    const { results } = await run(name, ["--include-optional", ...knownFailures(name, "bundled")]);
    const known = results.filter(({ status }) => status === "knownFailure");
    const score = scoreOf(known.map(({ cause, reason }) => ({ cause: cause!, bugs: [reason!] })));
    console.log(name, score);
    assert.ok(score.failures > 0, name);
    scores.push(score);
  }
  const { pure, covered } = sharesOf(scores);
  console.log(
    `In causes of one reason: ${pure.toFixed(3)}. In its largest three: ${covered.toFixed(3)}.`,
  );
  assert.ok(pure >= 0.9 && covered >= 0.9);
});
