import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bundledFiles } from "../../lib/format/bundled_suite.ts";
import { ROOT } from "../support.ts";

Deno.test("the README counts the suite's cases", () => {
  const cases = bundledFiles().flatMap(({ read }) => read().value.suite).length;
  const optional = bundledFiles().filter(({ name }) => name.startsWith("optional/"))
    .flatMap(({ read }) => read().value.suite).length;
  const readme = readFileSync(join(ROOT, "README.md"), "utf8");
  assert.ok(readme.includes(`${cases.toLocaleString("en")} cases`), String(cases));
  assert.match(readme, new RegExp(`${optional}\\s+are\\s+optional`));
});
