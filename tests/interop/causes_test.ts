// The causes of real implementations' failures, against the model-labelled reasons in their lists.

import assert from "node:assert/strict";
import { type Score, scoreOf, sharesOf } from "../../lib/diagnosis/testdata/score.ts";
import { knownFailures, NAMES, run, setUp } from "./implementations.ts";

async function scoreFor(name: string): Promise<Score> {
  await setUp(name);
  const { results } = await run(name, ["--include-optional", ...knownFailures(name, "bundled")]);
  const known = results.filter(({ status }) => status === "knownFailure");
  assert.ok(known.length > 0, name);
  return scoreOf(known.map(({ cause, reason }) => ({ cause: cause!, bugs: [reason!] })));
}

/** It fails most results, many of them for two reasons at once, and would outweigh the others. */
const OVERWHELMED = "kaptinlin";

const GROUPS: [names: string[], pure: number][] = [
  [NAMES.filter((name) => name !== OVERWHELMED), 0.9],
  [[OVERWHELMED], 0.6],
];

for (const [names, least] of GROUPS) {
  Deno.test(`the failures of ${names.join(", ")} lie in a few causes of one reason`, async () => {
    const scores: Score[] = [];
    for (const name of names) scores.push(await scoreFor(name));
    const { pure, covered } = sharesOf(scores);
    console.log(
      `In causes of one reason: ${pure.toFixed(3)}. In its largest three: ${covered.toFixed(3)}.`,
    );
    assert.ok(pure >= least && covered >= 0.9);
  });
}
