// Runs the commands in the docs. `docs/architecture.md` lists the comments that steer this.

import assert from "node:assert/strict";
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { execute, ROOT, scratch } from "./support.ts";

export const PAGES = [
  "README.md",
  "annotations/README.md",
  "adapters/README.md",
  ...readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md")).map((name) =>
    `docs/${name}`
  ),
];

export interface Block {
  language: string;
  code: string;
  notes: Record<string, string>;
}

export function blocksIn(markdown: string): Block[] {
  return [...markdown.matchAll(/((?:^<!--.*-->\n+)*)^```(\w*)\n([^]*?)^```$/gm)].map((
    [, comments, language, code],
  ) => ({
    language: language!,
    code: code!,
    notes: Object.fromEntries(
      [...comments!.matchAll(/<!-- ([a-z ]+): (.*?) -->/g)].map(([, name, value]) => [name, value]),
    ),
  }));
}

function isCommand({ language, notes }: Block): boolean {
  return language === "sh" && !notes.file && !notes["tested by"] && !notes["not run"];
}

async function runPage(page: string, blocks: readonly Block[]): Promise<void> {
  using folder = scratch({
    "path/annotation-tests":
      '#!/bin/sh\nexec deno run --quiet -A "$(dirname "$0")/../project/bin/annotation-tests.ts" "$@"\n',
  });
  const cwd = join(folder.path, "project");
  chmodSync(join(folder.path, "path/annotation-tests"), 0o755);
  cpSync(ROOT, cwd, {
    recursive: true,
    filter: (path) => !/[\\/](\.git|node_modules|dist|\.build)$/.test(path),
  });
  const env = {
    PATH: [join(folder.path, "path"), dirname(Deno.execPath()), Deno.env.get("PATH")].join(
      delimiter,
    ),
  };
  for (const { language, code, notes } of blocks) {
    if (notes.file) {
      mkdirSync(dirname(join(cwd, notes.file)), { recursive: true });
      writeFileSync(join(cwd, notes.file), code);
    }
    if (!isCommand({ language, code, notes })) continue;
    const { code: exit, stdout, stderr } = await execute("bash", ["-ec", code], { cwd, env });
    assert.equal(
      exit,
      Number(notes.exit ?? 0),
      `${page}:\n${code}\n${stdout.slice(-2_000)}${stderr.slice(-2_000)}`,
    );
  }
}

/** Registers a test for each page with commands that have this need, or that have none. */
export function testPages(need?: "python" | "official"): void {
  for (const page of PAGES) {
    const blocks = blocksIn(readFileSync(join(ROOT, page), "utf8")).filter(({ notes }) =>
      !notes.needs || notes.needs === need
    );
    if (
      !blocks.some((block) => isCommand(block) && block.notes.needs === need)
    ) continue;
    Deno.test(`the commands of ${page} work${need ? ` (${need})` : ""}`, () =>
      runPage(page, blocks));
  }
}
