import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { split } from "shlex";
import { cli, scratch } from "../../tests/support.ts";

Deno.test("the TypeScript skeleton passes the smoke command that is printed for it", async () => {
  using folder = scratch();
  const { stdout } = await cli(["init-adapter", "new dir/mine.ts"], { cwd: folder.path });
  const [, command] = /annotation-tests (smoke .*)/.exec(stdout)!;
  const smoke = await cli(split(command!), { cwd: folder.path, flags: ["--allow-read"] });
  assert.match(
    smoke.stdout,
    /^my-implementation: (\d+) of \1 probes pass in draft2020-12\.\n$/,
    smoke.stderr,
  );
  assert.equal(smoke.code, 0);
});

Deno.test("init-adapter overwrites nothing, and refuses a name in the wrong language", async () => {
  using folder = scratch({ "harness.py": "mine" });
  const rows: [string[], RegExp][] = [
    [["--language", "python"], /harness\.py exists already/],
    [["--language", "python", "a.ts"], /must end in \.py\./],
    [["a.rb"], /must end in \.ts or \.py/],
  ];
  for (const [args, message] of rows) {
    const { code, stderr } = await cli(["init-adapter", ...args], { cwd: folder.path });
    assert.match(stderr, message);
    assert.equal(code, 2);
  }
  assert.deepEqual(readdirSync(folder.path), ["harness.py"]);
  assert.equal(readFileSync(join(folder.path, "harness.py"), "utf8"), "mine");
});
