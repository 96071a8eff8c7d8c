import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import manifest from "../../deno.json" with { type: "json" };
import { JITI } from "../../lib/adapters/module/jiti.ts";
import tools from "../../scripts/build/tools/package.json" with { type: "json" };
import {
  assertCloneUnchanged,
  assertCommandWorks,
  documented,
  type Machine,
  machineWith,
} from "./machine.ts";
import { assertConnects, NODE_REPOSITORY } from "./repositories.ts";
import consumer from "./testdata/consumer.mts.txt" with { type: "text" };
import harness from "./testdata/harness.mjs" with { type: "text" };

/** The last major version that runs on Node 20. */
const VITEST = "vitest@4";

async function commands({ run, project }: Machine): Promise<void> {
  const names = (await run("annotation-tests --help")).match(/(?<=^ {2})[a-z][a-z-]+(?= {2})/gm)!;
  assert.ok(names.includes("compare"));
  for (const name of names) await run(`annotation-tests ${name} --help`);
  // Each dialect's code is a chunk that must work without the others.
  for (const dialect of ["4", "6", "7", "2019", "2020", "v1"]) {
    await run(`annotation-tests --adapter hyperjump --dialect ${dialect} annotations/tests \
      --reporter json --output ${dialect}.json`);
  }
  await run("annotation-tests compare 4.json 7.json v1.json --reporter html --output page.html");
  assert.match(readFileSync(join(project, "page.html"), "utf8"), /<dialog.*a title.*drawMatrix/s);
}

async function plainJson({ run }: Machine): Promise<void> {
  await run(`diff -r /path/to/clone/annotations node_modules/annotation-tests/annotations
    diff -r /path/to/clone/schemas node_modules/annotation-tests/schemas`);
  const types = await run(`node -p "[
    typeof require('annotation-tests/annotations/tests/keywords/title.json').description,
    typeof require('annotation-tests/schemas/file.schema.json').properties,
  ].join()"`);
  assert.equal(types, "string,object\n");
}

async function moduleAdapters({ run, attempt, write }: Machine): Promise<void> {
  await run("annotation-tests init-adapter; annotation-tests smoke --adapter ./adapter.ts");
  write(
    "plain.mjs",
    `export default { name: "plain", dialects: ["https://json-schema.org/v1"],
      compile: () => ({ evaluate: () => ({ valid: true, annotations: [] }) }) };`,
  );
  const plain = await attempt("annotation-tests --adapter ./plain.mjs annotations/tests");
  assert.match(plain.stdout, /plain: 0 passed, 1 failed, 0 errored/);
  write("needy.ts", 'import "npm:not-installed@1.0.0/part";');
  const needy = await attempt("annotation-tests --adapter ./needy.ts");
  assert.match(needy.stderr, /Run: npm install --save-dev not-installed@1.0.0\n/);
  assert.equal(needy.code, 2);
}

async function processAdapters({ run, write }: Machine): Promise<void> {
  write("harness.mjs", harness);
  const report = await run(
    "annotation-tests --adapter-command 'node harness.mjs' annotations/tests",
  );
  assert.match(report, /1 passed, 0 failed/);
}

async function library({ run, write }: Machine): Promise<void> {
  write("consumer.mts", consumer);
  await run(`npm install --save-dev typescript@${tools.dependencies.typescript}
    tsc --strict --module nodenext --target es2022 consumer.mts`);
  assert.equal(await run("node consumer.mjs"), "passed,failed\n");
}

async function vitest({ run, attempt, write, project }: Machine): Promise<void> {
  const packages = (["@hyperjump/browser", "@hyperjump/json-schema"] as const)
    .map((name) => manifest.imports[name].replace("npm:", ""));
  await run(`npm install --save-dev ${VITEST} ${packages.join(" ")}`);
  const skeleton = readFileSync(join(project, "adapter.ts"), "utf8");
  const adapter = skeleton.replace(/npm:(@hyperjump\/[a-z-]+)@[\d.]+/g, "$1");
  write("adapter.ts", adapter);
  write("annotations.test.ts", documented("registerTests"));
  assert.match(await run(documented("vitest run")), /Tests +\d{3,} passed/);
  write("adapter.ts", adapter.replace("{ valid, annotations }", "{ valid, annotations: [] }"));
  const broken = await attempt("vitest run");
  assert.match(broken.stdout, /Tests +\d{3,} failed/);
  assert.equal(broken.code, 1);
}

Deno.test("the tarball from npm pack works without Deno", async (t) => {
  using machine = await machineWith("node");
  assert.notEqual((await machine.attempt("command -v deno")).code, 0);
  await machine.run(documented("npm pack"));
  await assertCloneUnchanged(machine, /^(!! (dist\/|.*\.tgz)\n)+$/);
  await t.step("it checks files and runs the suite", () => assertCommandWorks(machine));
  await t.step("every command and dialect loads", () => commands(machine));
  await t.step("the suite and the schemas are plain JSON", () => plainJson(machine));
  await t.step("module adapters run, the skeleton among them", () => moduleAdapters(machine));
  await t.step("a TypeScript repository loads as it is, from a .ts or a .mjs adapter", async () => {
    await assertConnects(machine, "for-node", NODE_REPOSITORY);
    machine.write("for-node/test/plain.mjs", 'export { default } from "./adapter";');
    await machine.run("annotation-tests --adapter for-node/test/plain.mjs annotations/tests");
  });
  await t.step("process adapters run", () => processAdapters(machine));
  await t.step("the library runs, and its types need no others", () => library(machine));
  await t.step("the suite runs under Vitest, and fails a wrong adapter", () => vitest(machine));
});

Deno.test("Deno downloads the version of the loader that the npm package carries", () => {
  assert.equal(JITI, `npm:jiti@${tools.dependencies.jiti}`);
});

Deno.test("an install from Git works without Deno", async () => {
  using machine = await machineWith("node");
  await machine.run(documented("git+file"));
  await assertCommandWorks(machine);
});
