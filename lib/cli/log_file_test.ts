import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cli, scratch } from "../../tests/support.ts";
import { casesNamed, MISBEHAVING_MODULE, misbehavingCommand } from "../adapters/testdata/faults.ts";

/** The entries of a run's log by kind, and its report. */
async function logged(folder: string, ...adapter: string[]) {
  const args = ["--dialect=2020", "--no-shrink", "--reporter=json", "--log=new/log", "suite.json"];
  const { stdout } = await cli([...adapter, ...args], { cwd: folder });
  const entries = readFileSync(join(folder, "new/log"), "utf8").trimEnd().split("\n")
    .map((line) => JSON.parse(line));
  const all = (kind: string) =>
    entries.filter((entry) => kind in entry).map((entry) => entry[kind]);
  return { all, report: JSON.parse(stdout) };
}

Deno.test("--log has a program's requests, replies, other output and faults", async () => {
  using folder = scratch({ "suite.json": casesNamed("a", "not JSON"), "new/log": "old" });
  const { all } = await logged(folder.path, "--adapter-command", misbehavingCommand(folder.path));
  const received = readFileSync(join(folder.path, "requests"), "utf8").trim().split("\n");
  assert.deepEqual(all("request"), received.map((line) => JSON.parse(line)));
  assert.equal(all("reply")[2].results[0].annotations[0].annotation, "a");
  assert.deepEqual(all("stderr"), ["working on a", "working on not JSON"]);
  assert.deepEqual(all("stdout"), ["Debug: \x1b[2J"]);
  assert.match(all("fault")[0], /not a JSON object/);
});

Deno.test("--log has a module's input, answers and stack, and leaves the report alone", async () => {
  using folder = scratch({ "suite.json": casesNamed("a", "throw") });
  const { all, report } = await logged(folder.path, "--adapter", MISBEHAVING_MODULE);
  assert.deepEqual(all("request").map(({ schema }) => schema.title), ["a", "throw"]);
  const [[answer], [error]] = all("reply").map(({ results }) => results);
  assert.equal(answer.annotations[0].value, "a");
  assert.equal(error.errored, "evaluate threw: boom");
  assert.match(error.stderr, /^working on throw(\nat .*misbehaving_module\.ts:\d+:\d+\)?){2}$/);
  assert.deepEqual(all("stderr"), ["working on a", "working on throw"]);
  assert.equal(report.results[1].stderr, error.stderr);
  assert.ok(!JSON.stringify(report).includes('"answer"'));
});

Deno.test("a log that cannot be written to gives one warning, and the work goes on", {
  ignore: Deno.build.os !== "linux",
}, async () => {
  const { code, stderr } = await cli(["smoke", "--adapter=reference", "--log=/dev/full"]);
  assert.equal(code, 0);
  assert.match(stderr, /^warning: Cannot write \/dev\/full: .* The log ends here\.\n$/);
});
