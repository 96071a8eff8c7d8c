import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { OPEN_POINTS } from "../../lib/reference/open_points.ts";
import { ROOT } from "../support.ts";

/** The cells of the table under a heading, without the table's header. */
function tableUnder(heading: string): string[][] {
  const sections = readFileSync(join(ROOT, "docs/reference.md"), "utf8").split(/^#+ /m);
  const rows = sections.find((section) => section.startsWith(heading)).match(/^\|.*/gm).slice(2);
  return rows.map((row) => row.split("|").slice(1, -1).map((cell) => cell.trim()));
}

Deno.test("the manual lists each open point under its kind", () => {
  const points = Object.values(OPEN_POINTS);
  const withReading = ({ question, reading, section }) => [question, reading, section];
  assert.deepEqual(
    tableUnder("Two readings"),
    points.filter((point) => !point.undefinedBehaviour && !point.optionalFeature).map(withReading),
  );
  assert.deepEqual(
    tableUnder("Optional features"),
    points.filter((point) => point.optionalFeature)
      .map(({ question, section }) => [question, section]),
  );
  assert.deepEqual(
    tableUnder("Undefined behaviour"),
    points.filter((point) => point.undefinedBehaviour).map(withReading),
  );
});
