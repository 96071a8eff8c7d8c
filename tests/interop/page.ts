// Checks the tables and lists of docs/implementations.md, or with UPDATE_DOCS rewrites them.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execute, ROOT } from "../support.ts";

const PAGE = join(ROOT, "docs/implementations.md");
const TABLE = /(^\|.*\n)+/m;
const LIST = /^- .*\n(^[- ] .*\n)*/m;

/** Markdown without the padding and line breaks that the formatter chooses. */
function unformatted(markdown: string): string[] {
  return markdown.replaceAll("\n  ", " ").replace(/ +/g, " ").replace(/-{3,}/g, "---").split("\n");
}

function splitAt(heading: string): [before: string, after: string] {
  const page = readFileSync(PAGE, "utf8");
  const at = page.indexOf(`# ${heading}\n`);
  assert.ok(at >= 0, `${PAGE} has no heading "${heading}"`);
  return [page.slice(0, at), page.slice(at)];
}

/** Asserts that the first `block` after a heading has these lines. */
async function assertBlock(heading: string, block: RegExp, lines: string[]): Promise<void> {
  const wanted = lines.map((line) => `${line}\n`).join("");
  if (Deno.env.get("UPDATE_DOCS")) {
    const [before, after] = splitAt(heading);
    writeFileSync(PAGE, before + after.replace(block, () => wanted));
    await execute(Deno.execPath(), ["fmt", PAGE]);
  }
  assert.deepEqual(
    unformatted(block.exec(splitAt(heading)[1])?.[0] ?? ""),
    unformatted(wanted),
    `"${heading}" in ${PAGE} is out of date. Run again with UPDATE_DOCS=1.`,
  );
}

export function assertTable(heading: string, rows: string[][]): Promise<void> {
  const ruled = rows.toSpliced(1, 0, rows[0]!.map(() => "---"));
  return assertBlock(heading, TABLE, ruled.map((cells) => `| ${cells.join(" | ")} |`));
}

export function assertList(heading: string, items: string[]): Promise<void> {
  return assertBlock(heading, LIST, items.map((item) => `- ${item}`));
}
