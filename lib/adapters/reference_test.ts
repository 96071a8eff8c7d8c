import assert from "node:assert/strict";
import { cli } from "../../tests/support.ts";

Deno.test("the reference passes the whole bundled suite in seven dialects, without a permission", async () => {
  const args = ["--adapter", "reference", "--include-optional", "--reporter", "json"];
  const { code, stdout } = await cli(args, { flags: ["--no-prompt"] });
  const { results } = JSON.parse(stdout);
  assert.equal(code, 0);
  assert.deepEqual(results.filter(({ status }) => status !== "passed"), []);
  assert.equal(new Set(results.map(({ dialect }) => dialect)).size, 7);
});
