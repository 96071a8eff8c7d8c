import assert from "node:assert/strict";
import { join } from "node:path";
import { execute, ROOT, scratch } from "../tests/support.ts";
import type { RunOptions } from "./harness/plan.ts";
import { DRAFT_7, fileOf, titleCase, titles } from "./harness/testdata/titles.ts";
import { registerTests } from "./register_tests.ts";

const FILES = {
  "tests/a.json": fileOf(
    ...["good", "mended"].map((title) => titleCase(title)),
    ...["bad", "known"].map((title) => titleCase(title, "other")),
    titleCase("old", "old", { schema: { $schema: DRAFT_7 } }),
  ),
  "tests/broken.json": "[",
  "known.json": {
    knownFailures: ["mended", "known", "gone"].map((description) => ({
      file: "tests/a.json",
      case: description,
      reason: "A bug.",
    })),
  },
};

/** The registered bodies by name. A skipped test has none. */
function collect(options: RunOptions): Map<string, (() => Promise<void>) | undefined> {
  const bodies: ReturnType<typeof collect> = new Map();
  const test = (name: string, body?: () => Promise<void>): unknown => bodies.set(name, body);
  registerTests(Object.assign(test, { skip: (name: string) => test(name) }), titles, options);
  return bodies;
}

Deno.test("each registered test stands alone, in any order", async () => {
  using folder = scratch(FILES);
  const knownFailures = join(folder.path, "known.json");
  const bodies = collect({ paths: [join(folder.path, "tests")], knownFailures });
  const outcomes: string[] = [];
  for (const [name, body] of [...bodies].reverse()) {
    const outcome = await body?.().then(() => "ok", ({ message }) => message) ?? "skipped";
    outcomes.unshift(`${name}: ${outcome}`);
  }
  const expected = [
    /^a\.json › good \[draft2020-12\]: ok$/,
    /mended.*It passes, but is listed/s,
    /bad.*tests\/a\.json:\d+.*different #: expected "other", got "bad"$/s,
    /known.*: ok$/,
    /old.*needs draft7.*: skipped$/,
    /broken\.json:1:2 can be run: .*hint/s,
    /^every known failure matches a test: [^\n]*"gone"[^\n]*$/,
  ];
  assert.equal(outcomes.length, expected.length);
  expected.forEach((pattern, i) => assert.match(outcomes[i]!, pattern));
});

Deno.test("registering nothing but skipped tests is refused", () => {
  using folder = scratch(FILES);
  const paths = [join(folder.path, "tests/a.json")];
  assert.throws(() => collect({ paths, cases: ["old"] }), /nothing would be checked/);
});

for (const [runner, test] of [["Deno.test", "Deno.test"], ["node:test", "nodeTest"]]) {
  Deno.test(`${runner} counts the registered tests as its own`, async () => {
    using folder = scratch({
      ...FILES,
      "suite_test.ts": `
        import { test as nodeTest } from "node:test";
        import { registerTests } from "${import.meta.resolve("./mod.ts")}";
        import adapter from "${import.meta.resolve("./harness/testdata/titles.ts")}";
        registerTests(${test}, adapter, { paths: ["tests"], knownFailures: "known.json" });`,
    });
    const args = ["test", "--allow-read", "--no-check", "--config", join(ROOT, "deno.json")];
    const launch = { cwd: folder.path, env: { NO_COLOR: "1" } };
    const { stdout, stderr } = await execute(Deno.execPath(), [...args, "suite_test.ts"], launch);
    assert.match(stdout + stderr, /2 passed \| 4 failed \| 1 ignored/);
  });
}
