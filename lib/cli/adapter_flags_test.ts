import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { BIN, cli, scratch } from "../../tests/support.ts";
import {
  assertNoneLeft,
  casesNamed,
  MISBEHAVING_MODULE,
  misbehavingCommand,
} from "../adapters/testdata/faults.ts";
import type { RunReport } from "../harness/results.ts";
import { statuses } from "../harness/testdata/titles.ts";

/** Starts a run, and sends it the signal once `due` resolves. */
async function interrupt(
  args: string[],
  signal: Deno.Signal,
  due: (stderr: ReadableStream<string>) => Promise<void>,
): Promise<{ code: number; stdout: string }> {
  const child = new Deno.Command(Deno.execPath(), {
    args: [
      "run",
      "-A",
      BIN,
      ...args,
      "--timeout",
      "100000",
      "--dialect",
      "2020",
      "--reporter",
      "json",
    ],
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  await due(child.stderr.pipeThrough(new TextDecoderStream()));
  child.kill(signal);
  return { stdout: await new Response(child.stdout).text(), code: (await child.status).code };
}

function printing(wanted: string): (stderr: ReadableStream<string>) => Promise<void> {
  return async (stderr) => {
    let text = "";
    for await (const chunk of stderr) if ((text += chunk).includes(wanted)) return;
    assert.fail(text);
  };
}

function assertCutShort({ code, stdout }: { code: number; stdout: string }): void {
  const report: RunReport = JSON.parse(stdout);
  assert.deepEqual([code, report.interrupted, report.ok, statuses(report)], [130, true, false, [
    "before passed",
  ]]);
}

for (const signal of ["SIGINT", "SIGTERM"] as const) {
  Deno.test(`${signal} prints what was finished, stops the children and updates no file`, async () => {
    using folder = scratch({ "suite.json": casesNamed("before", "hang", "after") });
    const known = join(folder.path, "known.json");
    const args = [
      "--adapter-command",
      misbehavingCommand(folder.path),
      join(folder.path, "suite.json"),
    ];
    const update = ["--known-failures", known, "--update-known-failures"];
    assertCutShort(await interrupt([...args, ...update], signal, printing("working on hang")));
    await assertNoneLeft(folder.path);
    assert.ok(!existsSync(known));
  });
}

Deno.test("Ctrl-C ends a run whose module is in an endless loop", async () => {
  using folder = scratch({ "suite.json": casesNamed("before", "loop", "after") });
  const args = ["--adapter", MISBEHAVING_MODULE, folder.path];
  assertCutShort(await interrupt(args, "SIGINT", printing("working on loop")));
});

Deno.test("Ctrl-C stops each of several programs", async () => {
  using folder = scratch({ "suite.json": casesNamed("hang", "hang") });
  const args = ["--adapter-command", misbehavingCommand(folder.path), "--jobs=2", folder.path];
  const { code } = await interrupt(args, "SIGINT", printing("working on hang\nworking on hang"));
  assert.deepEqual([code, await assertNoneLeft(folder.path)], [130, 2]);
});

Deno.test("Ctrl-C stops an adapter that is still starting", async () => {
  using folder = scratch();
  const args = ["--adapter-command", misbehavingCommand(folder.path, "hang")];
  const { code } = await interrupt(args, "SIGINT", async (stderr) => {
    await stderr.cancel();
    for (let i = 0; i < 600 && !existsSync(join(folder.path, "requests")); i++) await delay(50);
  });
  assert.equal(code, 130);
  await assertNoneLeft(folder.path);
});

Deno.test("an ignored dialect is a caveat, unless --set-schema writes it into the schemas", async () => {
  using folder = scratch({
    "suite.json": `{ "suite": [{
      "description": "a", "schema": { "title": "t", "2": 1.0 },
      "externalSchemas": { "urn:x:a": {}, "urn:x:b": true,
        "urn:x:c": { "$schema": "http://json-schema.org/draft-07/schema#" } },
      "tests": [{ "instance": 1, "assertions": [
        { "location": "", "keyword": "title", "expected": { "#": "t" } }] }] }] }`,
  });
  const adapter = ["--adapter-command", misbehavingCommand(folder.path, "no dialect")];
  async function caveats(...flags: string[]): Promise<string[] | undefined> {
    const args = [...adapter, ...flags, "--reporter", "json", "suite.json"];
    const { code, stdout } = await cli(args, { cwd: folder.path });
    assert.equal(code, 0, stdout);
    return JSON.parse(stdout).caveats;
  }
  assert.match((await caveats())!.join(), /"ok": false .* draft7 and draft2020-12, .*--set-schema/);
  assert.match((await cli(["smoke", ...adapter])).stdout, /"ok": false/);

  assert.deepEqual(await caveats("--set-schema") ?? [], []);
  const request = readFileSync(join(folder.path, "requests"), "utf8").trim().split("\n").at(-2)!;
  const $schema = "https://json-schema.org/draft/2020-12/schema";
  assert.ok(request.includes(`{ "$schema": "${$schema}", "title": "t", "2": 1.0 }`), request);
  assert.deepEqual(Object.values(JSON.parse(request).case.registry), [
    { $schema },
    true,
    { $schema: "http://json-schema.org/draft-07/schema#" },
  ]);
});
