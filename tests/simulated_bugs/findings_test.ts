// The figures that docs/causes.md gives for `fuzz`, on bugs that it was not tuned on.

import assert from "node:assert/strict";
import { assertAsStated } from "../stated_figures.ts";
import { BUGS } from "./testdata/bugs.ts";
import { countFindings, countHeadings } from "./trials.ts";

const PAGE = "docs/causes.md";

Deno.test("one bug at a time gives few findings", async () => {
  const { bugs, findings, similar } = await countFindings(BUGS);
  assertAsStated(PAGE, "Bugs that `fuzz` finds", bugs / BUGS.length);
  assertAsStated(PAGE, "Findings for each bug", findings / bugs);
  assertAsStated(PAGE, "Findings and similar failures", (findings + similar) / bugs);
});

Deno.test("of five bugs at a time, most head a finding of their own", async () => {
  const { shown, headings } = await countHeadings(BUGS);
  assert.ok(shown >= 45, `${shown} bugs were shown`);
  assertAsStated(PAGE, "Bugs that head a finding", headings / shown);
});
