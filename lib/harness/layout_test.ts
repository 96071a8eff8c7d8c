import assert from "node:assert/strict";
import { liesIn } from "./layout.ts";

Deno.test("a folder counts inside a suite, and not around it", () => {
  assert.ok(liesIn("proposals", "/suite/tests/v1/proposals/idea/more/a.json"));
  assert.ok(liesIn("optional/format", "/mine/optional/format/a.json"));
  assert.ok(liesIn("optional", "/mine/optional/a.json"));
  assert.ok(!liesIn("proposals", "/proposals/tests/a.json"));
  assert.ok(!liesIn("proposals", "/proposals/mine/draft7/a.json"));
  assert.ok(!liesIn("optional", "/optional/mine/cases/a.json"));
});
