import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileOf, titleCase } from "../../lib/harness/testdata/titles.ts";
import { cli, type Finished, scratch } from "../support.ts";

/** Writes the Python skeleton, changes it, and runs a command on it beside `suite.json`. */
async function withSkeleton(
  args: string[],
  change = (text: string) => text,
  suite?: unknown,
): Promise<Finished> {
  using folder = scratch(suite ? { "suite.json": suite } : {});
  await cli(["init-adapter", "my harness.py"], { cwd: folder.path });
  const path = join(folder.path, "my harness.py");
  writeFileSync(path, change(readFileSync(path, "utf8")));
  return await cli([...args, "--adapter-command", "python3 'my harness.py'"], { cwd: folder.path });
}

Deno.test("the Python skeleton passes smoke", async () => {
  const { code, stdout, stderr } = await withSkeleton(["smoke"]);
  assert.deepEqual([code, stderr], [0, ""], stdout);
});

Deno.test("smoke tells a process that its keywordLocation lacks the keyword", async () => {
  const { code, stdout } = await withSkeleton(
    ["smoke"],
    (text) => text.replace('"keywordLocation": here', '"keywordLocation": location'),
  );
  assert.equal(code, 1);
  assert.match(stdout, /keywordLocation must end in the keyword/);
});

Deno.test("what the stand-in lacks is an error that says what to fill in", async () => {
  const suite = fileOf(titleCase("é\u2028"), titleCase("a", "a", { schema: { allOf: [true] } }));
  const { stdout } = await withSkeleton(["suite.json"], undefined, suite);
  assert.match(stdout, /the stand-in lacks allOf: put your own in\s+evaluate\(\)/);
  assert.match(stdout, /1 passed, 0 failed, 1 errored/);
});

Deno.test("a big integer goes to Python and back with every digit", async () => {
  const assertions = ["123", "124"].map((end) =>
    `{ "location": "", "keyword": "default", "expected": { "#": 12345678901234567890${end} } }`
  );
  const suite =
    `{ "suite": [{ "description": "big", "schema": { "default": 12345678901234567890123 },
    "tests": [{ "instance": 1, "assertions": [${assertions}] }] }] }`;
  const { stdout } = await withSkeleton(["suite.json"], undefined, suite);
  assert.match(stdout, /expected 12345678901234567890124, got 12345678901234567890123/);
  assert.match(stdout, /1 passed, 1 failed/);
});
