// The figures that docs/causes.md gives for the mutants of the reference.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../tests/support.ts";
import { CATALOGUE } from "../coverage/catalogue.ts";
import { createMutantImplementation } from "../coverage/implementation.ts";
import { bundledFiles } from "../format/bundled_suite.ts";
import { LATEST } from "../format/dialects.ts";
import { loadSuite } from "../harness/plan.ts";
import { Run } from "../run/run.ts";
import { isConfirmed } from "./testdata/confirm.ts";
import { drawMutants, mutantTrial } from "./testdata/mutant_trial.ts";
import { scoreOf, sharesOf } from "./testdata/score.ts";

const SUITE = loadSuite({ dialects: [LATEST.name], shrink: true }, bundledFiles());
const PAGE = readFileSync(join(ROOT, "docs/causes.md"), "utf8");

/** The number in the row of the page's table that starts with these words. */
function stated(row: string): number {
  return Number(new RegExp(`^\\| ${row}[^|]*\\| at (?:most|least) ([\\d.]+)`, "m").exec(PAGE)![1]);
}

Deno.test("one mutant at a time: few causes, each with a failing and a passing case", async () => {
  const counts = { bugs: 0, causes: 0, confirmed: 0 };
  for (const mutant of CATALOGUE.filter((_, i) => i % 16 === 1)) {
    const run = new Run(SUITE, createMutantImplementation(mutant));
    await run.runAll();
    await run.diagnose();
    const causes = run.report().causes!;
    if (causes.length > 0) counts.bugs++;
    counts.causes += causes.length;
    for (const cause of causes) {
      if (await isConfirmed(cause, createMutantImplementation(mutant))) counts.confirmed++;
    }
  }
  const figures = JSON.stringify(counts);
  assert.ok(counts.bugs >= 15, figures);
  assert.ok(counts.causes / counts.bugs <= stated("Causes for each bug"), figures);
  assert.ok(100 * counts.confirmed / counts.causes >= stated("Causes with a confirmed"), figures);
});

Deno.test("several mutants together: most failures lie in a cause of one mutant", async () => {
  const scores = [];
  for (const mutants of await drawMutants(2026, 4)) {
    scores.push(scoreOf(await mutantTrial(SUITE, mutants)));
  }
  const { pure, covered } = sharesOf(scores);
  assert.ok(100 * pure >= stated("Failures in a cause of one bug"), `${pure}`);
  assert.ok(100 * covered >= stated("Failures in the three largest"), `${covered}`);
});
