import assert from "node:assert/strict";
import { chmodSync, linkSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { join as joinCommand } from "shlex";
import { BIN, cli, execute, scratch } from "../../tests/support.ts";
import { fileText } from "../check/testdata/marked.ts";
import { guardOutputs } from "./output_guard.ts";
import run from "./run.ts";

const FILES = {
  "tests/broken.json": "{",
  "remotes/a.json": {},
  "elsewhere.json": fileText({}),
  "old-list.json": { knownFailures: [] },
  "harness": "#!/bin/sh",
  "imported.ts": "",
  "report.json": { formatVersion: 1, ok: true, results: [], cases: [] },
  "locked.txt": "",
};

Deno.test("--output may not be an input under any of its names, nor a file that people write", () => {
  using folder = scratch(FILES);
  const at = (name: string) => join(folder.path, name);
  symlinkSync("tests/broken.json", at("soft"));
  symlinkSync("new-list.json", at("dangling"));
  linkSync(at("tests/broken.json"), at("hard"));
  chmodSync(at("locked.txt"), 0o444);
  const guard = (name: string, flag = "output") =>
    guardOutputs(run.flags, {
      [flag]: at(name),
      "known-failures": at("new-list.json"),
      "adapter-command": joinCommand(["sh", at("harness"), at("log.txt")]),
      remotes: at("remotes"),
    }, [at("tests")]);
  const rows = {
    "tests/broken.json": /one of the files to read/,
    "soft": /broken\.json, one of/,
    "hard": /broken\.json, one of/,
    "new-list.json": /--known-failures names/,
    "dangling": /--known-failures names/,
    "harness": /--adapter-command names/,
    "remotes/a.json": /--remotes names/,
    "elsewhere.json": /is a test file/,
    "old-list.json": /is a known-failures file/,
    "imported.ts": /is source code/,
    "locked.txt": /read-only/,
    "tests": /is a folder/,
    "harness/report.json": /not a folder/,
  };
  for (const [name, message] of Object.entries(rows)) {
    assert.throws(() => guard(name), { name: "CannotRun", message }, name);
    assert.throws(() => guard(name, "log"), { name: "CannotRun", message }, name);
  }
  for (const name of ["report.json", "new/report.json", "tests/report.txt", "log.txt"]) guard(name);
  assert.throws(
    () => guardOutputs(run.flags, { output: at("new"), log: at("./new") }, [at("tests")]),
    /--output would overwrite .*new, which --log names/,
  );
});

Deno.test("every command with --output exits with 2 before it touches its input", async () => {
  const text = fileText({ compatibility: '"4,7"' });
  using folder = scratch({ "a.json": text });
  const calls = [
    ["check", "--fix"],
    ["run", "--adapter", "hyperjump"],
    ["coverage"],
    ["compare"],
  ];
  for (const args of calls) {
    const { code, stderr } = await cli([...args, "a.json", "--output", "./a.json"], {
      cwd: folder.path,
    });
    assert.match(stderr, /--output would overwrite a\.json/);
    assert.deepEqual([code, readFileSync(join(folder.path, "a.json"), "utf8")], [2, text]);
  }
});

Deno.test("a descriptor that is appended to a log, and a pipe, are written as streams", async () => {
  using folder = scratch({ "a.json": fileText({}), "log": "before\n" });
  symlinkSync("/dev/stdout", join(folder.path, "link"));
  const check = (...flags: string[]) =>
    joinCommand([Deno.execPath(), "run", "-q", ...flags, BIN, "check", "a.json", "--output"]);
  const { stderr } = await execute("bash", [
    "-ec",
    `
    ${check("-R")} /dev/stdout >> log
    ${check("-A")} link >> log
    ${check("-A")} /dev/fd/7 7>> log
    mkfifo pipe
    cat pipe >> log &
    ${check("-A")} pipe
    wait`,
  ], { cwd: folder.path });
  assert.match(
    readFileSync(join(folder.path, "log"), "utf8"),
    /^before\n(1 file checked.*\n(Of .*\n)?){4}$/,
    stderr,
  );
  assert.ok(statSync(join(folder.path, "pipe")).isFIFO());
});
