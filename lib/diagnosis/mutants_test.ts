// The figures that docs/causes.md gives for the mutants of the reference.

import { assertAsStated } from "../../tests/stated_figures.ts";
import { bundledFiles } from "../format/bundled_suite.ts";
import { LATEST } from "../format/dialects.ts";
import { loadSuite } from "../harness/plan.ts";
import { drawMutants, mutantTrial } from "./testdata/mutant_trial.ts";
import { scoreOf, sharesOf } from "./testdata/score.ts";

Deno.test("several mutants together: most failures lie in a cause of one mutant", async () => {
  const suite = loadSuite({ dialects: [LATEST.name], shrink: true }, bundledFiles());
  const scores = [];
  for (const mutants of await drawMutants(2026, 4)) {
    scores.push(scoreOf(await mutantTrial(suite, mutants)));
  }
  const { pure, covered } = sharesOf(scores);
  assertAsStated("docs/causes.md", "Failures in a cause of one bug", pure);
  assertAsStated("docs/causes.md", "Failures in the three largest", covered);
});
