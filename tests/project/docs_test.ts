import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { blocksIn, PAGES, showsOutput, testPages } from "../doc_pages.ts";
import { ROOT } from "../support.ts";

testPages();

const read = (page: string) => readFileSync(join(ROOT, page), "utf8");
const prose = (page: string) => read(page).replace(/^```[^]*?^```$/gm, "");

Deno.test("links in the docs lead to files and headings that exist", () => {
  for (const page of PAGES) {
    for (
      const [, path, anchor] of prose(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)
    ) {
      const target = path ? join(dirname(page), path) : page;
      assert.ok(existsSync(join(ROOT, target)), `${page} links to ${target}`);
      if (!anchor || /^L\d+$/.test(anchor)) continue;
      const headings = [...prose(target).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title!.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
      );
      assert.ok(headings.includes(anchor), `${page} links to ${target}#${anchor}`);
    }
  }
});

Deno.test("a command that is not run here names a file that runs it", () => {
  for (const page of PAGES) {
    for (const { notes } of blocksIn(read(page))) {
      assert.ok(
        !notes["tested by"] || existsSync(join(ROOT, notes["tested by"])),
        `${page}: ${notes["tested by"]}`,
      );
      assert.ok([undefined, "python", "official"].includes(notes.needs), `${page}: ${notes.needs}`);
    }
  }
});

Deno.test("the README lists every page", () => {
  for (const page of PAGES.filter((name) => name.startsWith("docs/"))) {
    assert.ok(read("README.md").includes(`(${page})`), page);
  }
});

Deno.test("shown output must be what was printed, but for what is marked as left out", () => {
  assert.ok(showsOutput("a (1)\n…\ntook … s\n", "a (1)\nb\nc\ntook 3 s\n"));
  assert.ok(!showsOutput("a\nc\n", "a\nb\nc\n"));
  assert.ok(!showsOutput("a\n", "a\nb\n"));
  assert.ok(!showsOutput("1 passed\n", "11 passed\n"));
});
