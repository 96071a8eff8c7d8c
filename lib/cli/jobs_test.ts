import assert from "node:assert/strict";
import { cli, scratch } from "../../tests/support.ts";
import {
  assertNoneLeft,
  casesNamed,
  MISBEHAVING_MODULE,
  misbehavingCommand,
} from "../adapters/testdata/faults.ts";
import { statuses } from "../harness/testdata/titles.ts";

const RUN = ["--dialect=2020", "--no-shrink", "--reporter=json", "suite.json"];

Deno.test("with several programs or modules, a fault costs one case", async () => {
  using folder = scratch({ "suite.json": casesNamed("a", "exit", "b", "Deno.exit", "c") });
  const kinds = [
    ["exit", "--adapter-command", misbehavingCommand(folder.path)],
    ["Deno.exit", "--adapter", MISBEHAVING_MODULE],
  ];
  for (const [fault, ...adapter] of kinds) {
    const { stdout } = await cli([...adapter, "--jobs=2", ...RUN], { cwd: folder.path });
    const lost = statuses(JSON.parse(stdout)).filter((status) => !status.endsWith(" passed"));
    assert.deepEqual(lost, [`${fault} errored`]);
  }
  assert.ok(await assertNoneLeft(folder.path) >= 2);
});

Deno.test("a built-in adapter gets numbers as written, on threads and without them", async () => {
  const assertion = (value: string) =>
    `{ "location": "", "keyword": "default", "expected": { "#": ${value} } }`;
  using folder = scratch({
    "suite.json": `{ "suite": [{ "description": "a", "schema": { "default": 9007199254740993 },
      "tests": [{ "instance": 1, "assertions": [${assertion("9007199254740992.5")}] }] }] }`,
  });
  for (const [read, warns] of [["--allow-read", false], [`--allow-read=${folder.path}`, true]]) {
    const args = ["--adapter=reference", "--jobs=2", ...RUN];
    const { stdout, stderr } = await cli(args, { cwd: folder.path, flags: [read] });
    assert.match(stdout, /"actual": 9007199254740993/, stderr);
    assert.equal(stderr.includes("needs --allow-read"), warns, stderr);
  }
});

Deno.test("programs that cannot start give one message, and --jobs must be a count", async () => {
  using folder = scratch();
  const adapter = ["--adapter-command", misbehavingCommand(folder.path, "exit")];
  const { code, stderr } = await cli([...adapter, "--jobs=2"]);
  assert.deepEqual([code, stderr.match(/No module named x/g).length], [2, 1]);
  assert.equal(await assertNoneLeft(folder.path), 2);
  assert.match((await cli([...adapter, "--jobs=0"])).stderr, /--jobs cannot be "0"/);
});
