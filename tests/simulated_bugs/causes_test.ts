// The figures that the docs give for causes and for lists, on bugs that they were not tuned on.

import assert from "node:assert/strict";
import { runGrowthTrial } from "../../lib/known_failures/testdata/growth_trial.ts";
import { assertAsStated } from "../stated_figures.ts";
import { BUGS } from "./testdata/bugs.ts";
import { countCauses } from "./trials.ts";

Deno.test("one bug at a time gives few causes, each with a failing and a passing case", async () => {
  const { bugs, causes, confirmed } = await countCauses(BUGS);
  assert.equal(bugs, BUGS.length);
  assertAsStated("docs/causes.md", "Causes for each bug", causes / bugs);
  assertAsStated("docs/causes.md", "Causes with a confirmed pair", confirmed / causes);
});

Deno.test("most lists stay green when the suite grows, and none hides another bug", async () => {
  const page = "docs/known-failures.md";
  const trial = await runGrowthTrial(BUGS);
  const { lists, failingCases, inWholeSuite, inWithheldCases } = trial;
  assertAsStated(page, "New failing cases that are known ", trial.coveredCases / failingCases);
  assertAsStated(page, "Runs that stay green ", trial.green / lists);
  assertAsStated(page, "With `--no-shrink`, cases", trial.coveredWithoutShrinking / failingCases);
  assertAsStated(page, "With `--no-shrink`, runs", trial.greenWithoutShrinking / lists);
  assert.ok(inWholeSuite.pairs > 250 && inWithheldCases.pairs > 200);
  assertAsStated(
    page,
    "Second bugs that",
    inWholeSuite.hidden.length + inWithheldCases.hidden.length,
  );
});
