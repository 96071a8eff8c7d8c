import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import manifest from "../../deno.json" with { type: "json" };
import { cli, ROOT, scratch } from "../../tests/support.ts";
import { DRAFT_2020 } from "../harness/testdata/titles.ts";
import { startModule } from "./module.ts";
import {
  assertOnlyLoss,
  casesNamed,
  MISBEHAVING_MODULE,
  runAndClose,
  withShortLimit,
} from "./testdata/faults.ts";

const FAULTS: Record<string, RegExp> = {
  "throw in compile": /^compile threw: boom/,
  "throw": /^evaluate threw: boom/,
  "throw null": /^evaluate threw: null/,
  "throw in dispose": /^dispose threw: boom/,
  "reject": /^evaluate threw: boom/,
  "stray rejection": /Uncaught error in the module: boom/,
  "throw in a timer": /Uncaught error in the module: .*JSON/,
  "overflow": /call stack/,
  "Deno.exit": /exited with code 0/,
  "process.exit": /exited with code 3/,
  "hang": /Timed out after 1500 ms/,
  "loop": /Timed out after 1500 ms/,
  "no verdict": /boolean "valid"/,
  "annotations as a map": /"annotations" is an object/,
  "no value": /has no "value"/,
  "value is no JSON": /"value" that is not JSON/,
  "location is no pointer": /no plain JSON Pointer/,
  "mutate schema": /mutated the schema/,
  "mutate instance": /mutated the instance/,
};

const IN_PROJECT = {
  "deno.json": { imports: { mine: pathToFileURL(MISBEHAVING_MODULE).href } },
  "adapter.ts": 'export { default } from "mine";',
};

for (const [fault, cause] of Object.entries(FAULTS)) {
  Deno.test(`a module's fault "${fault}" costs one case, in a worker and in a process`, async () => {
    using folder = scratch({ "suite.json": casesNamed("before", fault, "after"), ...IN_PROJECT });
    const endlessCase = cause.source.startsWith("Timed") ? fault : "";
    for (const path of [MISBEHAVING_MODULE, join(folder.path, "adapter.ts")]) {
      const module = await startModule(path, { label: "it", timeout: 30_000, log() {} });
      const report = await runAndClose(withShortLimit(module, endlessCase), folder.path);
      assertOnlyLoss(report, fault, cause);
    }
  });
}

// In a process of its own, because this loop keeps its thread until the program exits.
Deno.test("a module's loop after an await costs one case, and the program still ends", async () => {
  using folder = scratch({ "suite.json": casesNamed("before", "loop after await", "after") });
  const flags = ["--timeout", "1500", "--no-shrink", "--reporter", "json"];
  const { code, stdout } = await cli(["--adapter", MISBEHAVING_MODULE, ...flags, folder.path]);
  assert.equal(code, 1);
  assertOnlyLoss(JSON.parse(stdout), "loop after await", /Timed out after 1500 ms/);
});

Deno.test("whatever a module prints goes to standard error, as plain text", async () => {
  using folder = scratch({ "suite.json": casesNamed("print"), ...IN_PROJECT });
  for (const path of [MISBEHAVING_MODULE, "adapter.ts"]) {
    const args = ["--adapter", path, "--reporter", "json", "suite.json"];
    const { code, stdout, stderr } = await cli(args, { cwd: folder.path });
    assert.deepEqual([code, JSON.parse(stdout).summary.passed], [0, 1]);
    assert.ok(stderr.includes("log \\u001b]0;title\\u0007\nstream\nbytes\n"), stderr);
  }
});

Deno.test("a flood of printing is cut short, for that case alone", async () => {
  using folder = scratch({ "suite.json": casesNamed("flood", "after") });
  let printed = "";
  const supervision = { label: "it", timeout: 30_000, log: (text: string) => printed += text };
  assert.ok(
    (await runAndClose(await startModule(MISBEHAVING_MODULE, supervision), folder.path)).ok,
  );
  assert.ok(printed.endsWith("x\n[Further output is left out.]\nworking on after\n"));
});

Deno.test("a module that is no adapter gives one message", async () => {
  const modules: Record<string, [text: string, message: RegExp]> = {
    "named.ts": ["export const adapter = {};", /exports it as its default/],
    "nameless.ts": ["export default { compile() {} };", /no "name"/],
    "no_dialects.js": ['export default { name: "x", compile() {} };', /needs "dialects"/],
    "throws.ts": ['throw new Error("boom");', /^Cannot start it: boom\n {2}at .*throws\.ts:1:7$/],
    "exits.ts": ["Deno.exit(4);", /exited with code 4/],
    "syntax.ts": ["let = = 1;", /syntax\.ts:1:7/],
  };
  using folder = scratch(Object.fromEntries(Object.entries(modules).map(([n, [t]]) => [n, t])));
  const supervision = { label: "it", timeout: 30_000, log: assert.fail };
  for (const [name, [, message]] of Object.entries(modules)) {
    const starting = startModule(join(folder.path, name), supervision);
    await assert.rejects(starting, { name: "CannotRun", message });
  }
  assert.throws(() => startModule(join(folder.path, "absent.ts"), supervision), /no such file/);
});

Deno.test("a module elsewhere imports npm packages, its own files and the library", async () => {
  using folder = scratch({
    "suite.json": casesNamed("a"),
    "my #1/name.js": 'export default "mine";',
    "my #1/adapter.ts": `
      import { append } from "${manifest.imports["@hyperjump/json-pointer"]}";
      import { annotationsFromOutput } from "${pathToFileURL(join(ROOT, "lib/mod.ts"))}";
      import name from "./name.js";
      export default { name, dialects: ["${DRAFT_2020}"], compile: (input) => ({
        evaluate: () => ({ valid: true, annotations: annotationsFromOutput({ valid: true,
          annotations: [{ keywordLocation: append("title", ""), annotation: input.schema.title }],
        }, input) }),
      }) };`,
  });
  const launch = { cwd: folder.path, flags: ["--allow-read"] };
  const { code, stdout, stderr } = await cli(
    ["--adapter", "my #1/adapter.ts", "suite.json"],
    launch,
  );
  assert.equal(code, 0, stderr);
  assert.match(stdout, /mine: 1 passed/);
});

Deno.test("without leave to run Deno, a project that is not read is named", async () => {
  using folder = scratch({
    "suite.json": casesNamed("a"),
    ...IN_PROJECT,
    "plain.ts": `export { default } from "${pathToFileURL(MISBEHAVING_MODULE)}";`,
  });
  const launch = { cwd: folder.path, flags: ["--allow-read"] };
  const refused = await cli(["--adapter", "adapter.ts", "suite.json"], launch);
  assert.equal(refused.code, 2);
  assert.match(refused.stderr, /"mine" not a dependency[^]*--allow-run .* with .*deno\.json/);
  assert.doesNotMatch(refused.stderr, /deno add/);
  const plain = await cli(["--adapter", "plain.ts", "--reporter", "json", "suite.json"], launch);
  assert.equal(plain.code, 0);
  assert.match(JSON.parse(plain.stdout).caveats[0], /--allow-run/);
});

Deno.test("a module in a project hands over output, and has no more permissions there", async () => {
  using folder = scratch({
    "suite.json": casesNamed("a"),
    "deno.json": {},
    "test/adapter.ts": `
      if (import.meta.main) throw new Error("run as a script");
      const { state } = Deno.permissions.querySync({ name: "write" });
      export default { name: state, dialects: ["${DRAFT_2020}"], compile: ({ schema }) => ({
        evaluate: () => ({ valid: true, output: { valid: true, evaluationPath: "",
          instanceLocation: "", annotations: { title: schema.title } } }),
      }) };`,
  });
  const launch = { cwd: folder.path, flags: ["--allow-read", "--allow-run"] };
  const { stdout, stderr } = await cli(["--adapter", "test/adapter.ts", "suite.json"], launch);
  assert.match(stdout, /^prompt: 1 passed/m, stderr);
});

Deno.test("a module in a project may import this library by its path", async () => {
  using folder = scratch({
    "suite.json": casesNamed("a"),
    "deno.json": {},
    "adapter.ts": `import "${pathToFileURL(join(ROOT, "lib/mod.ts"))}";
      export { default } from "${pathToFileURL(MISBEHAVING_MODULE)}";`,
  });
  const { code, stderr } = await cli(["--adapter", "adapter.ts", "suite.json"], {
    cwd: folder.path,
  });
  assert.equal(code, 0, stderr);
});

Deno.test("a module in a project has the run's limited permissions, and no others", async () => {
  using folder = scratch({
    "suite.json": casesNamed("a", "b"),
    "deno.json": { imports: { mine: "./mine.ts" } },
    "mine.ts": "",
    "out/.keep": "",
    "adapter.ts": `
      import "mine";
      const read = (name) => { try { return Deno.env.get(name); } catch { return "refused"; } };
      export default { name: read("MINE") + " " + read("OTHER"), dialects: ["${DRAFT_2020}"],
        compile({ schema }) {
          Deno.writeTextFileSync("out/" + crypto.randomUUID(), "");
          if (schema.title === "b") Deno.writeTextFileSync("elsewhere", "");
          const annotation = { instanceLocation: "", keyword: "title", schemaLocation: "#" };
          const annotations = [{ ...annotation, value: schema.title }];
          return { evaluate: () => ({ valid: true, annotations }) };
        } };`,
  });
  const { stdout, stderr } = await cli(["--adapter", "adapter.ts", "suite.json"], {
    cwd: folder.path,
    flags: [`--allow-read=.,${ROOT}`, "--allow-run", "--allow-env=MINE", "--allow-write=out"],
    env: { MINE: "granted", OTHER: "granted" },
  });
  assert.match(stdout, /^granted refused: 1 passed, 0 failed, 1 errored/m, stderr);
  assert.match(stdout, /Requires write access to\s+"elsewhere"/);
});
