import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { assertCloneUnchanged, assertCommandWorks, documented, machineWith } from "./machine.ts";

Deno.test("deno install -g gives a command that works anywhere, and leaves the clone alone", async () => {
  using machine = await machineWith("deno");
  await machine.run(documented("deno install"));
  await assertCommandWorks(machine);
  await machine.run("annotation-tests init-adapter; annotation-tests smoke --adapter ./adapter.ts");
  await assertCloneUnchanged(machine);
});

Deno.test("package.json makes Deno download no build tools and change no file", async () => {
  using machine = await machineWith("deno");
  await machine.run(`cd /path/to/clone
    deno --node-modules-dir=auto --allow-read --no-prompt bin/annotation-tests.ts`);
  const installed = readdirSync(join(machine.clone, "node_modules/.deno"));
  assert.ok(installed.some((name) => name.startsWith("@hyperjump")));
  assert.deepEqual(installed.filter((name) => /^(esbuild|sucrase|typescript)@/.test(name)), []);
  await assertCloneUnchanged(machine, /^!! node_modules\/\n$/);
});
