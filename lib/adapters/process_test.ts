import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cli, scratch } from "../../tests/support.ts";
import type { RunReport } from "../harness/results.ts";
import { startProcess } from "./process.ts";
import {
  assertNoneLeft,
  assertOnlyLoss,
  casesNamed,
  misbehavingCommand,
  runAndClose,
  withShortLimit,
} from "./testdata/faults.ts";

interface Observed {
  report: RunReport;
  log: string;
  starts: number;
  requests: string;
}

async function observe(suite: unknown, endlessCase = ""): Promise<Observed> {
  using folder = scratch({ "a folder/suite.json": suite });
  const path = join(folder.path, "a folder");
  let log = "";
  const supervision = { label: "it", timeout: 30_000, log: (text: string) => log += text };
  const program = await startProcess(misbehavingCommand(path), supervision);
  const report = await runAndClose(withShortLimit(program, endlessCase), path);
  const starts = await assertNoneLeft(path);
  return { report, log, starts, requests: readFileSync(join(path, "requests"), "utf8") };
}

const FAULTS: [fault: string, cause: RegExp, starts: number][] = [
  ["exit", /exited with code 3/, 2],
  ["signal", /exited with signal SIGKILL/, 2],
  ["half a line", /not a JSON object/, 2],
  ["hang", /Timed out after 1500 ms/, 2],
  ["late reply", /Timed out after 1500 ms/, 2],
  ["not JSON", /wrote "Debug: .*not a JSON object/, 2],
  ["endless line", /a line of more than 32 MiB/, 2],
  ["earlier seq", /the seq 1, but the request had 2/, 2],
  ["no seq", /has no seq/, 2],
  ["too few", /0 results for 1 test/, 1],
  ["too many", /2 results for 1 test/, 1],
  ["no annotations", /no "annotations" array/, 1],
  ["malformed", /annotation 1 has no string "keyword"/, 1],
  ["errored", /^boom$/, 1],
];

for (const [fault, cause, starts] of FAULTS) {
  Deno.test(`a process's fault "${fault}" costs one case and leaves nothing running`, async () => {
    const endlessCase = cause.source.startsWith("Timed") ? fault : undefined;
    const seen = await observe(casesNamed("before", fault, "after"), endlessCase);
    assertOnlyLoss(seen.report, fault, cause);
    assert.equal(seen.starts, starts);
  });
}

Deno.test("chatter, split replies and an ignored stop are harmless", async () => {
  const { report, log, starts } = await observe(casesNamed("chatter", "split é", "ignore stop"));
  assert.deepEqual([report.ok, report.summary.passed, starts], [true, 3, 1]);
  assert.match(log, /chatter\n[^]*ignored "stop", and was killed/);
});

Deno.test("a process may skip a test, with its reason", async () => {
  const { report: { ok, results: [, result] } } = await observe(casesNamed("before", "skipped"));
  assert.deepEqual([ok, result!.status, result!.message], [true, "skipped", "not yet"]);
});

Deno.test("a case is not blamed when the process does not start again", async () => {
  const { report: { results } } = await observe(casesNamed("exit for good", "after"));
  assert.deepEqual(results.map(({ notRun }) => notRun), [undefined, true]);
  assert.match(results[1]!.message!, /did not start again.*code 1/);
  assert.equal(results[1]!.stderr, "No module named x");
});

Deno.test("a process gets numbers as written, one line a request, and no expectations", async () => {
  const { requests, report } = await observe(`{ "suite": [{
    "description": "a\u2028b", "schema": { "title": "t", "const": 1.0 },
    "externalSchemas": { "urn:x:y": { "maximum": 1e400 } },
    "tests": [{ "instance": 12345678901234567890123, "assertions": [
      { "location": "", "keyword": "title", "expected": { "#": "t" } }] }] }] }`);
  assert.ok(report.ok);
  const lines = requests.trim().split(/[\n\u2028]/);
  assert.deepEqual(lines.map((line) => JSON.parse(line).cmd), ["start", "dialect", "run", "stop"]);
  assert.match(lines[2]!, /"const": 1\.0 .*"maximum": 1e400 .*: 12345678901234567890123 /);
  assert.doesNotMatch(requests, /expected|assertions|"valid"/);
});

Deno.test("a process that cannot start gives one message and leaves nothing running", async () => {
  using folder = scratch();
  const supervision = { label: "it", timeout: 30_000, log: assert.fail };
  const refusals: [string, RegExp][] = [
    [
      misbehavingCommand(folder.path, "exit"),
      /^Cannot start it: .*code 1\.\n {2}No module named x$/,
    ],
    [misbehavingCommand(folder.path, "version"), /needs "version": 1/],
    [join(folder.path, "absent"), /absent cannot be run/],
    ["python3 'harness.py", /Close each quote/],
    [" ", /is empty/],
  ];
  for (const [command, message] of refusals) {
    const start = async (): Promise<unknown> => await startProcess(command, supervision);
    await assert.rejects(start, { name: "CannotRun", message });
  }
  assert.equal(await assertNoneLeft(folder.path), 2);
});

Deno.test("replies do not stay in memory, although parts of them are in the report", async () => {
  using folder = scratch({ "suite.json": casesNamed(...Array(150).fill("huge")) });
  const { stdout, stderr } = await cli(
    [
      "--adapter-command",
      misbehavingCommand(folder.path),
      "--dialect=2020",
      "--reporter=json",
      "--no-shrink",
      ".",
    ],
    { cwd: folder.path, flags: ["-A", "--v8-flags=--max-old-space-size=100"] },
  );
  assert.match(stdout, /"failed": 150/, stderr.slice(-2_000));
  assert.match(stdout, /long enough", 12345678901234567890123/);
});
