import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { OPEN_POINTS } from "../../lib/reference/open_points.ts";
import { ROOT } from "../support.ts";

Deno.test("the manual lists each open point with the reading chosen", () => {
  const rows = readFileSync(join(ROOT, "docs/reference.md"), "utf8").match(/^\|.*/gm).slice(2);
  assert.deepEqual(
    rows.map((row) => row.split("|").slice(1, 3).map((cell) => cell.trim())),
    Object.values(OPEN_POINTS).map((
      { question, reading, undefinedBehaviour },
    ) => [question + (undefinedBehaviour ? " †" : ""), reading]),
  );
});
