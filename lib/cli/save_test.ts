import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cli, execute, scratch } from "../../tests/support.ts";
import { readSource } from "../json/files.ts";
import { Source } from "../json/source.ts";
import { lockPath } from "../system/write_file.ts";
import { ChangedMeanwhile, retryingOnChange, save } from "./save.ts";

const textOf = (path: string) => readFileSync(path, "utf8");

Deno.test("a file that was edited, emptied, deleted or made meanwhile is left as it is", async () => {
  for (const theirs of ["[2]", "", undefined]) {
    using folder = scratch({ "a.json": "[1]" });
    const file = join(folder.path, "a.json");
    const source = readSource(file);
    if (theirs === undefined) rmSync(file);
    else writeFileSync(file, theirs);
    await assert.rejects(save(source, "[3]"), ChangedMeanwhile);
    if (theirs) await assert.rejects(save(new Source(file, ""), "[3]"), ChangedMeanwhile);
    const left = readdirSync(folder.path).map((name) => textOf(join(folder.path, name)));
    assert.deepEqual(left, theirs === undefined ? [] : [theirs]);
  }
});

Deno.test("work that is repeated keeps both its change and an editor's", async () => {
  using folder = scratch({ "a.json": "[1]" });
  const file = join(folder.path, "a.json");
  await retryingOnChange(async () => {
    const source = readSource(file);
    if (source.text === "[1]") writeFileSync(file, "[1, 2]");
    await save(source, source.text.replace("]", ", 3]"));
  });
  assert.equal(textOf(file), "[1, 2, 3]");
});

Deno.test("saving waits for another command's lock", async () => {
  using folder = scratch({ "a.json": "[1]" });
  const file = join(folder.path, "a.json");
  writeFileSync(lockPath(file), "");
  const saving = save(readSource(file), "[2]");
  assert.equal(textOf(file), "[1]");
  rmSync(lockPath(file));
  await saving;
  assert.equal(textOf(file), "[2]");
});

Deno.test("eight commands that add a case to one file at once all keep theirs", async () => {
  using folder = scratch();
  const names = [..."abcdefgh"];
  const runs = await Promise.all(
    names.map((name) =>
      cli(
        ["new", "a.json", "--description", name, "--schema", '{"title": "A"}', "--instance", "1"],
        {
          cwd: folder.path,
        },
      )
    ),
  );
  assert.deepEqual(runs.map(({ code }) => code), names.map(() => 0));
  const { suite } = JSON.parse(textOf(join(folder.path, "a.json")));
  assert.deepEqual(suite.map(({ description }) => description).sort(), names);
  assert.deepEqual(readdirSync(folder.path), ["a.json"]);
});

Deno.test("Ctrl-C in the middle of a write ends the program after it, and leaves no draft", async () => {
  using folder = scratch({
    "a.json": "old",
    "main.ts": `
      import { uninterrupted } from "${import.meta.resolve("./interruption.ts")}";
      import { writeFile } from "${import.meta.resolve("../system/write_file.ts")}";
      await uninterrupted(() =>
        writeFile(import.meta.dirname + "/a.json", [new TextEncoder().encode("new")], () => {
          Deno.kill(Deno.pid, "SIGINT");
          Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
          return true;
        })
      );`,
  });
  const { code } = await execute(Deno.execPath(), [
    "run",
    "-A",
    "--config",
    "deno.json",
    join(folder.path, "main.ts"),
  ]);
  assert.deepEqual(
    [code, textOf(join(folder.path, "a.json")), readdirSync(folder.path).sort()],
    [130, "new", ["a.json", "main.ts"]],
  );
});

Deno.test("a text that could not be read again is not saved", async () => {
  using folder = scratch({ "a.json": "[1]" });
  const file = join(folder.path, "a.json");
  await assert.rejects(save(readSource(file), "[".repeat(300) + "]".repeat(300)), /pass a limit/);
  assert.equal(textOf(file), "[1]");
});
