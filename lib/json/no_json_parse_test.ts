import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../tests/support.ts";

Deno.test("only parseValue calls JSON.parse, which can misread escaped keys", () => {
  const callers = readdirSync(join(ROOT, "lib"), { recursive: true })
    .map((name) => String(name).replaceAll("\\", "/"))
    .filter((name) => /\.(ts|js)(\.txt)?$/.test(name) && !/_test\.ts$|testdata\//.test(name))
    .filter((name) => /(?<!`)JSON\.parse\b/.test(readFileSync(join(ROOT, "lib", name), "utf8")));
  // The data of the comparison page has fixed keys only. Keys from reports are inside its strings.
  assert.deepEqual(callers.sort(), ["json/parse_value.ts", "report/compare/page/state.js"]);
});
