// Runs the commands in the docs. `docs/architecture.md` lists the comments that steer this.

import assert from "node:assert/strict";
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { execute, ROOT, scratch, withoutProgress } from "./support.ts";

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

/** Whether `shown` is `printed`, where `…` stands for any text and, alone on a line, for any lines. */
export function showsOutput(shown: string, printed: string): boolean {
  const lines = (text: string): string[] =>
    text.trimEnd().split("\n").map((line) => line.trimEnd());
  const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const pattern = lines(shown).map((line) =>
    line.trim() === "…" ? "(?:.*\n)*?" : `${line.split("…").map(literal).join(".*")}\n`
  );
  return new RegExp(`^${pattern.join("")}$`).test(`${lines(printed).join("\n")}\n`);
}

async function runPage(page: string, blocks: readonly Block[]): Promise<void> {
  using folder = scratch({
    "path/annotation-tests":
      '#!/bin/sh\nexec deno run --quiet -A "$(dirname "$0")/../project/bin/annotation-tests.ts" "$@"\n',
  });
  const project = join(folder.path, "project");
  const startsEmpty = blocks.some(({ notes }) => notes.folder === "empty");
  const cwd = startsEmpty ? join(folder.path, "empty") : project;
  mkdirSync(cwd);
  chmodSync(join(folder.path, "path/annotation-tests"), 0o755);
  cpSync(ROOT, project, {
    recursive: true,
    filter: (path) => !/[\\/](\.git|node_modules|dist|\.build)$/.test(path),
  });
  const env = {
    PATH: [join(folder.path, "path"), dirname(Deno.execPath()), Deno.env.get("PATH")].join(
      delimiter,
    ),
  };
  let printed = "";
  for (const { language, code, notes } of blocks) {
    if (notes.output) {
      assert.ok(
        showsOutput(code, printed),
        `${page} shows:\n${code}\nThe command printed:\n${printed.slice(0, 6_000)}`,
      );
    }
    if (notes.file) {
      mkdirSync(dirname(join(cwd, notes.file)), { recursive: true });
      writeFileSync(join(cwd, notes.file), code);
    }
    if (!isCommand({ language, code, notes })) continue;
    const { code: exit, stdout } = await execute("bash", ["-ec", `exec 2>&1\n${code}`], {
      cwd,
      env,
    });
    printed = withoutProgress(stdout);
    assert.equal(exit, Number(notes.exit ?? 0), `${page}:\n${code}\n${printed.slice(-4_000)}`);
  }
}

/** Registers a test for each page with commands that have this need, or that have none. */
export function testPages(need?: "python" | "official" | "npm"): void {
  for (const page of PAGES) {
    const all = blocksIn(readFileSync(join(ROOT, page), "utf8"));
    const needs = all.find(({ notes }) => notes["page needs"])?.notes["page needs"];
    const blocks = all.map((block) => ({
      ...block,
      notes: { needs, ...block.notes } as Block["notes"],
    }))
      .filter(({ notes }) => !notes.needs || notes.needs === need);
    if (
      !blocks.some((block) => isCommand(block) && block.notes.needs === need)
    ) continue;
    Deno.test(`the commands of ${page} work${need ? ` (${need})` : ""}`, () =>
      runPage(page, blocks));
  }
}
