import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { cli, ROOT, scratch } from "../../tests/support.ts";
import { assertNoneLeft, misbehavingCommand } from "../adapters/testdata/faults.ts";
import { DRAFT_7, fileOf, titleCase } from "../harness/testdata/titles.ts";

const TITLES = ["--adapter", join(ROOT, "lib/harness/testdata/titles.ts")];
const FILES = {
  "good.json": fileOf(titleCase("good")),
  "bad.json": fileOf(titleCase("bad", "other")),
  "old.json": fileOf(titleCase("old", "old", { schema: { $schema: DRAFT_7 } })),
};

Deno.test("every reporter gives the same exit code", async () => {
  using folder = scratch(FILES);
  for (const reporter of ["pretty", "json", "tap", "junit", "github", "markdown"]) {
    const runs = ["good.json", "bad.json"].map((file) =>
      cli([...TITLES, "--reporter", reporter, file], { cwd: folder.path })
    );
    assert.deepEqual((await Promise.all(runs)).map(({ code }) => code), [0, 1], reporter);
  }
});

Deno.test("a run that cannot be made exits 2 with a remedy and no stack trace", async () => {
  using folder = scratch(FILES);
  const rows: [args: string[], message: RegExp, flags?: string[]][] = [
    [["--adapter"], /Built-in adapters:\n {2}--adapter hyperjump/],
    [["--adapter", "hyperjum"], /Did you mean.*hyperjump/],
    [[...TITLES, "--adapter-command", "x"], /not both/],
    [[...TITLES, "--timeout", "5s"], /whole number of milliseconds/],
    [[...TITLES, "old.json"], /nothing was checked/],
    [[...TITLES, "--update-known-failures"], /add --known-failures FILE/],
    [[...TITLES, "--known-failures", "absent.json"], /Add --update-known-failures/],
    [TITLES, /Deno needs --allow-read/, []],
    [TITLES, /--allow-read/, [`--allow-read=${TITLES[1]}`]],
    [["--adapter", "hyperjump", "good.json"], /Deno needs --allow-read/, []],
    [["--adapter-command", "sh"], /Deno needs --allow-run/, []],
    [[...TITLES, "good.json", "--output", "out"], /Deno needs --allow-write/, ["--allow-read"]],
  ];
  for (const [args, message, flags] of rows) {
    const { code, stderr } = await cli(args, { cwd: folder.path, flags });
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /\n\s+at |Internal error/);
    assert.equal(code, 2, stderr);
  }
});

Deno.test("a process adapter needs no permission but --allow-run", async () => {
  using folder = scratch();
  const args = ["--adapter-command", misbehavingCommand(folder.path), "--file", "keywords/title"];
  const { stdout, stderr } = await cli(args, { flags: ["--allow-run"] });
  assert.match(stdout, /faulty: [1-9]\d* passed, \d+ failed, 0 errored/, stderr);
  await assertNoneLeft(folder.path);
});

Deno.test("--output takes the report, and leaves a summary on standard error", async () => {
  using folder = scratch(FILES);
  const args = [...TITLES, "good.json", "--reporter", "json", "--output", "new/report.json"];
  const { stdout, stderr } = await cli(args, { cwd: folder.path });
  assert.deepEqual([stdout, stderr], ["", "titles: 1 passed, 0 failed, 0 errored, 0 skipped\n"]);
  assert.ok(JSON.parse(readFileSync(join(folder.path, "new/report.json"), "utf8")).ok);
});

Deno.test("--update-known-failures creates a file that the next run accepts", async () => {
  using folder = scratch(FILES);
  const run = (...more: string[]): ReturnType<typeof cli> =>
    cli([...TITLES, "bad.json", "--known-failures", "known.json", ...more], { cwd: folder.path });
  const dry = await run("--update-known-failures", "--dry-run");
  assert.match(dry.stderr, /^\+.*"case": "bad"/m);
  assert.deepEqual([dry.code, existsSync(join(folder.path, "known.json"))], [1, false]);
  assert.match(
    (await run("--update-known-failures")).stderr,
    /Wrote 1 entry.*\n.*"bad".*\n.* now has 1 entry/,
  );
  const { code, stdout } = await run();
  assert.equal(code, 0);
  assert.match(stdout, /1 known failure\n$/);
});
