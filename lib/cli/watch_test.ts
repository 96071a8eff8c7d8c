import assert from "node:assert/strict";
import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BIN, scratch } from "../../tests/support.ts";
import { fileText } from "../check/testdata/marked.ts";

/** What `check --watch` prints in each round, when one of `changes` is made after each. */
async function rounds(cwd: string, args: string[], changes: [file: string, text: string][]) {
  await using child = new Deno.Command("bash", {
    args: [
      "-c",
      'exec "$@" 2>&1',
      "-",
      Deno.execPath(),
      "run",
      "-qA",
      BIN,
      "check",
      "--watch",
      ...args,
    ],
    cwd,
    stdout: "piped",
    signal: AbortSignal.timeout(120_000),
  }).spawn();
  let [seen, made] = ["", 0];
  for await (const chunk of child.stdout.pipeThrough(new TextDecoderStream())) {
    const finished = (seen += chunk).split("Watching for changes").slice(0, -1);
    if (finished.length > changes.length) return finished;
    if (finished.length === made) continue;
    const [file, text] = changes[made++];
    writeFileSync(join(cwd, ".draft"), text);
    renameSync(join(cwd, ".draft"), join(cwd, file));
  }
  assert.fail(`The watch ended: ${seen}`);
}

Deno.test("--watch reports again when a file is added", async () => {
  using folder = scratch({ "a.json": fileText({}) });
  const [first, second] = await rounds(folder.path, ["."], [["b.json", "{"]]);
  assert.match(first, /^1 file checked: 0 errors/m);
  assert.match(second, /^2 files checked: 1 error/m);
});

Deno.test("--watch follows the remotes, and outlasts a broken one", async () => {
  const tests = [{ description: "a", data: 1, valid: true }];
  using folder = scratch({
    "draft7/a.json": [{
      description: "a",
      schema: { $ref: "http://localhost:1234/a.json" },
      tests,
    }],
    "served/a.json": {},
  });
  const [first, broken, changed] = await rounds(folder.path, ["draft7", "--remotes=served"], [
    ["served/a.json", "{"],
    ["served/a.json", '{ "type": "string" }'],
  ]);
  assert.match(first, /0 errors/);
  assert.match(broken, /error: served\/a\.json:1/);
  assert.match(changed, /reference-disagrees/);
});
