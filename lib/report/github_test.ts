import assert from "node:assert/strict";
import { github } from "./github.ts";
import { reportOfMany, VIEW } from "./testdata/causes.ts";

Deno.test("ten annotations go to ten causes, and the notice counts what is left out", () => {
  const lines = github(reportOfMany(12), VIEW).trimEnd().split("\n");
  assert.deepEqual(
    lines.slice(0, -1).map((line) =>
      /^::error file=suite\/a.json,line=1,title=cause (\d+)/.exec(line)![1]
    ),
    ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"],
  );
  assert.match(lines.at(-1)!, /^::notice::.*38 more errors\.%0A- cause 10 /);
});

Deno.test("a file that the repository lacks gets no annotation, and its place is in the text", () => {
  const text = github(reportOfMany(1), { ...VIEW, repositoryPath: () => undefined });
  assert.doesNotMatch(text, /file=|line=|suite\//);
  assert.match(text, /at {8}a\.json:1%0A[^]*::0\.json:1:1: Bad\./);
});
