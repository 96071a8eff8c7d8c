import assert from "node:assert/strict";
import { CATALOGUE } from "../coverage/catalogue.ts";
import { runGrowthTrial } from "./testdata/growth_trial.ts";

/** Two mutants whose traits miss some of their cases, and two that differ only in their extent. */
const NAMES = [
  "failed-if-evaluates",
  "properties-blind-to-nested",
  "false-value-dropped",
  "false-flags-dropped",
];

Deno.test("lists stay green when the suite grows, and hide no other bug", async () => {
  const figures = await runGrowthTrial(CATALOGUE.filter(({ name }) => NAMES.includes(name)), {
    partners: 3,
  });
  const { lists, green, greenWithoutShrinking, inWholeSuite } = figures;
  assert.deepEqual([lists, green, inWholeSuite.hidden], [4, 4, []]);
  assert.ok(greenWithoutShrinking < green && inWholeSuite.pairs >= 10, JSON.stringify(figures));
});
