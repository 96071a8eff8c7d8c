import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { split } from "shlex";
import { cli, ROOT } from "../../tests/support.ts";
import { wrapExample } from "./help_layout.ts";

const tooWide = (text: string) => text.split("\n").filter((line) => line.length > 80);

Deno.test("the overview and every command's help, with its examples, fit 80 columns", async () => {
  const { stdout: overview } = await cli(["--help"]);
  const commands = [...overview.split("Options:")[0]!.matchAll(/^ {2}([a-z-]+) /gm)].map((
    [, name],
  ) => name!);
  assert.ok(commands.includes("check") && commands.includes("compare"));
  assert.deepEqual(tooWide(overview), []);
  for (const name of commands) {
    const { stdout } = await cli([name, "--help"], { flags: [] });
    assert.match(stdout, new RegExp(`^Usage: annotation-tests ${name}.*Examples:`, "s"));
    assert.deepEqual(tooWide(stdout), []);
  }
});

Deno.test("a wrapped example means the same to a shell", () => {
  const command = `new a.json ${
    `--description "two  words" --schema '{"a": "b c"}' --dry-run `.repeat(3)
  }x`;
  const wrapped = wrapExample(command);
  assert.deepEqual([split(wrapped.replaceAll("\\\n", "")), tooWide(wrapped)], [split(command), []]);
});

Deno.test("the version is that of the manifest", async () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, "deno.json"), "utf8"));
  assert.equal((await cli(["--version"], { flags: [] })).stdout, `annotation-tests ${version}\n`);
});
