// Reads and rewrites the tables of docs/implementations.md.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execute, ROOT } from "../support.ts";

const PAGE = join(ROOT, "docs/implementations.md");
const TABLE = /(^\|.*\n)+/m;

/** The cells of the first table in some Markdown, without the rule below the header. */
export function firstTable(markdown: string): string[][] {
  const lines = TABLE.exec(markdown)?.[0].trimEnd().split("\n") ?? assert.fail("No table found");
  return lines.toSpliced(1, 1).map((line) =>
    line.split(/(?<!\\)\|/).slice(1, -1).map((cell) => cell.trim())
  );
}

function splitAt(heading: string): [before: string, after: string] {
  const page = readFileSync(PAGE, "utf8");
  const at = page.indexOf(`# ${heading}\n`);
  assert.ok(at >= 0, `${PAGE} has no heading "${heading}"`);
  return [page.slice(0, at), page.slice(at)];
}

export function tableUnder(heading: string): string[][] {
  return firstTable(splitAt(heading)[1]);
}

export async function assertTable(heading: string, rows: string[][]): Promise<void> {
  if (Deno.env.get("UPDATE_DOCS")) {
    const [before, after] = splitAt(heading);
    const lines = rows.toSpliced(1, 0, rows[0]!.map(() => "---"));
    const table = lines.map((cells) => `| ${cells.join(" | ")} |\n`).join("");
    writeFileSync(PAGE, before + after.replace(TABLE, () => table));
    await execute(Deno.execPath(), ["fmt", PAGE]);
  }
  assert.deepEqual(
    tableUnder(heading),
    rows,
    `The table under "${heading}" in ${PAGE} is out of date. Run again with UPDATE_DOCS=1.`,
  );
}
