import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { assertCloneUnchanged, assertCommandWorks, documented, machineWith } from "./machine.ts";
import { assertConnects, DENO_REPOSITORY, NODE_REPOSITORY } from "./repositories.ts";

Deno.test("deno install -g gives a command that works anywhere, and leaves the clone alone", async () => {
  using machine = await machineWith("deno");
  await machine.run(documented("deno install"));
  await assertCommandWorks(machine);
  await machine.run("annotation-tests init-adapter; annotation-tests smoke --adapter ./adapter.ts");
  await assertCloneUnchanged(machine);
});

Deno.test("repositories load as they are under Deno, and the clone stays as it is", async (t) => {
  using machine = await machineWith("deno");
  await machine.run(documented("deno install"));
  await t.step("one for Deno", () => assertConnects(machine, "for-deno", DENO_REPOSITORY));
  await t.step("one for Node", () => assertConnects(machine, "for-node", NODE_REPOSITORY));
  await t.step("the skeleton, where its packages are not installed", async () => {
    await machine.run(`cd for-node
      annotation-tests init-adapter; annotation-tests smoke --adapter ./adapter.ts`);
  });
  await t.step("an adapter in no project, with a package of its own", async () => {
    machine.write(
      "lone.ts",
      `import "npm:is-number@7.0.0";
      export default { name: "lone", dialects: ["https://json-schema.org/v1"],
        compile: () => ({ evaluate: () => ({ valid: true }) }) };`,
    );
    const { stdout } = await machine.attempt("annotation-tests --adapter ./lone.ts wrong.json");
    assert.match(stdout, /lone: 0 passed, 1 failed/);
  });
  await t.step("the same adapter, without leave to run Deno", async () => {
    const { stdout } = await machine.attempt(`deno run --allow-read --allow-write \
      /path/to/clone/bin/annotation-tests.ts --adapter ./lone.ts wrong.json`);
    assert.match(stdout, /lone: 0 passed, 1 failed/);
  });
  await assertCloneUnchanged(machine);
});

Deno.test("package.json makes Deno download no build tools and change no file", async () => {
  using machine = await machineWith("deno");
  await machine.run(`cd /path/to/clone
    deno --node-modules-dir=auto --allow-read --no-prompt bin/annotation-tests.ts`);
  const installed = readdirSync(join(machine.clone, "node_modules/.deno"));
  assert.ok(installed.some((name) => name.startsWith("@hyperjump")));
  assert.deepEqual(installed.filter((name) => /^(esbuild|jiti|typescript)@/.test(name)), []);
  await assertCloneUnchanged(machine, /^!! node_modules\/\n$/);
});
