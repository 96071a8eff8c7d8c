import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bundledFiles } from "../../lib/format/bundled_suite.ts";
import { blocksIn } from "../doc_pages.ts";
import { cli, ROOT, scratch } from "../support.ts";

const README = readFileSync(join(ROOT, "README.md"), "utf8");
const [CAUSE, MISTAKE] = blocksIn(README).filter(({ language }) => language === "text");

function assertShows(output, { code }) {
  for (const part of code.trimEnd().split(/\n| … /)) {
    assert.ok(output.includes(part), `${part}\n${output}`);
  }
}

Deno.test("the README's cause is what a run prints", async () => {
  using folder = scratch({ "none.json": { knownFailures: [] } });
  const args = ["--adapter", "hyperjump", "--known-failures", "none.json"];
  assertShows((await cli(args, { cwd: folder.path })).stdout, CAUSE);
});

Deno.test("the README's mistake is what check prints", async () => {
  using folder = scratch({
    "any-of.json": `{
  "description": "Unions",
  "suite": [{
    "description": "only matching branches annotate",
    "compatibility": "4",
    "schema": { "anyOf": [{ "type": "string", "title": "Text" }, { "title": "Any" }] },
    "tests": [{
      "instance": 7,
      "assertions": [{
        "location": "",
        "keyword": "title",
        "expected": { "#/anyOf/1": "Any", "#/anyOf/0": "Text" }
      }]
    }]
  }]
}`,
  });
  assertShows((await cli(["check", "any-of.json"], { cwd: folder.path })).stdout, MISTAKE);
});

Deno.test("the README counts the suite's cases", () => {
  const cases = bundledFiles().flatMap(({ read }) => read().value.suite).length;
  assert.ok(README.includes(`${cases.toLocaleString("en")} cases`), String(cases));
});
