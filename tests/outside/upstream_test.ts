// Follows docs/upstream.md in a copy of the official suite's repository.

import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "yaml";
import { bundledFiles } from "../../lib/format/bundled_suite.ts";
import { blocksIn, showsOutput } from "../doc_pages.ts";
import { cli, execute, outsidePath, ROOT, scratch } from "../support.ts";

const [command, output, step, copying] = blocksIn(
  readFileSync(join(ROOT, "docs/upstream.md"), "utf8"),
);

function repository() {
  const folder = scratch({
    "package.json": { name: "a-suite", version: "1.0.0", description: "Tests" },
    "output-tests/v1/content/a.json": [
      {
        description: "a",
        schema: true,
        tests: [{ description: "b", data: 1, output: { list: {} } }],
      },
    ],
  });
  // The folders of the data may be read-only, and a copy of a whole folder would be too.
  const source = outsidePath("OFFICIAL_SUITE");
  for (const name of readdirSync(source, { recursive: true, encoding: "utf8" })) {
    if (/^(?!\.|tests.latest).*\.json$/.test(name)) {
      cpSync(join(source, name), join(folder.path, name));
    }
  }
  return folder;
}

Deno.test("the command and the workflow step check the whole repository, and find no error", async () => {
  using folder = repository();
  const [{ with: inputs }] = parse(step.code);
  const declared = parse(readFileSync(join(ROOT, "action.yml"), "utf8")).inputs;
  assert.deepEqual(Object.keys(inputs).filter((name) => !(name in declared)), []);
  const args = ["check", "--preset", inputs.preset, inputs.paths];
  assert.equal(command.code, `annotation-tests ${args.join(" ")}\n`);

  const { code, stdout } = await cli([...args, "--reporter", "json"], { cwd: folder.path });
  const { summary, problems, unverified } = JSON.parse(stdout);
  assert.deepEqual([code, summary.errors], [0, 0]);
  assert.deepEqual([...new Set(problems.map(({ rule }) => rule))].sort(), [
    "duplicate-data",
    "ignored-keyword",
    "missing-dialect",
    "missing-in-draft",
    "unportable-behaviour",
    "unused-remote",
  ]);
  assert.ok(showsOutput(output.code, (await cli(args, { cwd: folder.path })).stdout));
  assert.equal((await cli(["check", "--strict", "."], { cwd: folder.path })).code, 0);
  assert.ok(summary.assertions > 11_000);
  assert.deepEqual(unverified.filter(({ file }) => !/\/(optional|proposals)\//.test(file)), []);
  assert.deepEqual(unverified.filter(({ reason }) => reason.includes("--remotes")), []);
});

Deno.test("our required cases, copied as the page says, pass there", async () => {
  using folder = repository();
  const tests = join(folder.path, "annotations/tests");
  const before = readdirSync(tests).length;
  const script = copying.code.replace("/path/to/clone", `'${ROOT}'`);
  assert.equal((await execute("bash", ["-ec", script], { cwd: folder.path })).code, 0);

  const required = bundledFiles().filter(({ name }) => !name.startsWith("optional/"));
  assert.equal(readdirSync(tests).length, before + required.length);
  for (const name of readdirSync(tests)) {
    const { $schema } = JSON.parse(readFileSync(join(tests, name), "utf8"));
    assert.ok(existsSync(join(tests, $schema)), name);
  }
  const metaSchema = pathToFileURL(join(folder.path, "annotations/test-suite.schema.json")).href;
  const shapeOnly = ["run", "-A", join(ROOT, "scripts/bench/minimal_check.ts"), metaSchema, tests];
  assert.equal((await execute(Deno.execPath(), shapeOnly)).code, 0);
  assert.equal(
    (await cli(["check", "--strict", "--preset=official"], { cwd: folder.path })).code,
    0,
  );
});
