import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { split } from "shlex";
import { cli, ROOT, scratch } from "../../tests/support.ts";
import { EXAMPLES } from "./skeletons/examples.ts";

Deno.test("the TypeScript skeleton passes the smoke command that is printed for it", async () => {
  using folder = scratch();
  const { stdout } = await cli(["init-adapter", "new dir/mine.ts"], { cwd: folder.path });
  const [, command] = /annotation-tests (smoke .*)/.exec(stdout)!;
  const smoke = await cli(split(command!), { cwd: folder.path, flags: ["--allow-read"] });
  assert.match(
    smoke.stdout,
    /^my-implementation: (\d+) of \1 probes pass in draft2020-12\.\n.*suite:\n.* run --adapter '.+'\n$/,
    smoke.stderr,
  );
  assert.equal(smoke.code, 0);
});

Deno.test("init-adapter overwrites nothing, and refuses a name in the wrong language", async () => {
  using folder = scratch({ "harness.py": "mine" });
  const rows: [string[], RegExp][] = [
    [["--language", "python"], /harness\.py exists already/],
    [["--language", "python", "a.ts"], /must end in \.py\./],
    [["a.rb"], /must end in \.ts or \.py\.[^]*adapters\/jschon\/adapter\.py/],
    [["--language", "Kotlin"], /no skeleton[^]*adapters\/networknt\/Adapter\.java/],
    [["--language", "go"], /adapters\/kaptinlin\/adapter\.go/],
    [["--language", "pyton"], /Did you mean "python"/],
  ];
  for (const [args, message] of rows) {
    const { code, stderr } = await cli(["init-adapter", ...args], { cwd: folder.path });
    assert.match(stderr, message);
    assert.equal(code, 2);
  }
  assert.deepEqual(readdirSync(folder.path), ["harness.py"]);
  assert.equal(readFileSync(join(folder.path, "harness.py"), "utf8"), "mine");
});

Deno.test("each example that init-adapter points to exists", () => {
  assert.deepEqual(EXAMPLES.filter(({ file }) => !existsSync(join(ROOT, file))), []);
});
