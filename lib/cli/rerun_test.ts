import assert from "node:assert/strict";
import { join } from "node:path";
import { cli, execute, type Launch, ROOT, scratch } from "../../tests/support.ts";
import { misbehavingCommand } from "../adapters/testdata/faults.ts";
import type { RunReport } from "../harness/results.ts";
import { fileOf, titleCase, titleTest } from "../harness/testdata/titles.ts";

const LONG = "of a description that is too long for a line of the report to hold";

/** Gives the first printed commands to a shell, and returns the reports. */
async function rerun(args: string[], launch: Launch, limit: number): Promise<RunReport[]> {
  const { stdout } = await cli([...args, "--verbose"], launch);
  const printed = stdout.match(/(?<=^ {2}rerun +)\S(.*\\\n)*.*/gm);
  const commands = printed!.slice(0, limit);
  return await Promise.all(commands.map(async (command) => {
    const { stdout, stderr } = await execute("sh", ["-c", `${command} --reporter json`], launch);
    assert.ok(stdout, stderr);
    return JSON.parse(stdout);
  }));
}

Deno.test("a rerun command runs just its test, whatever the names", async () => {
  const descriptions = [
    "*",
    "--help",
    'it\'s $(x) `y` "z" \\ !',
    "two\nlines",
    "",
    ...["first", "second"].flatMap((
      word,
    ) => [`${word} ${LONG}`, `${LONG} ${word}`, `${LONG} ${word} ${LONG}`]),
  ];
  const tests = [titleTest("t"), titleTest("other")];
  using folder = scratch({
    "-a b/c.json": fileOf(
      ...descriptions.map((description) => titleCase("t", "t", { description, tests })),
    ),
    "-a b/d.json": fileOf(titleCase("known", "other")),
    "known.json": { knownFailures: [{ case: "known", reason: "A bug." }] },
  });
  const args = [
    "--adapter-command",
    misbehavingCommand(folder.path),
    "--known-failures",
    "known.json",
  ];
  const launch = { cwd: folder.path, flags: ["--allow-read=.", "--allow-run"] };
  const reports = await rerun([...args, "./-a b"], launch, descriptions.length);
  assert.deepEqual(
    reports.map((
      { results, staleEntries },
    ) => [...results.map((result) => [result.case, result.test, result.status]), ...staleEntries]),
    descriptions.map((description) => [[description, "test 2", "failed"]]),
  );
});

Deno.test("a rerun command finds an optional test of the bundled suite from any folder", async () => {
  using folder = scratch();
  const args = ["--adapter", join(ROOT, "lib/harness/testdata/titles.ts"), "--include-optional"];
  const [report] = await rerun([...args, "--file", "optional"], { cwd: folder.path }, 1);
  assert.equal(
    new Set(report!.results.map(({ caseIndex, testIndex }) => `${caseIndex} ${testIndex}`)).size,
    1,
  );
  assert.ok(report!.summary.failed > 0);
});
