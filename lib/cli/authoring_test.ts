import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cli, scratch } from "../../tests/support.ts";
import { fileText } from "../check/testdata/marked.ts";

const GOOD = fileText({});

Deno.test("new appends once, from inline JSON or files, and refuses a clash", async () => {
  using folder = scratch({ "a.json": GOOD, "s.json": '{ "default": 1.0 }', "i.json": "2.50" });
  const add = (description: string, ...more: string[]) =>
    cli([
      "new",
      "a.json",
      "--description",
      description,
      "--schema",
      "s.json",
      "--instance",
      "i.json",
      "--instance",
      "-1",
      ...more,
    ], { cwd: folder.path });
  const text = () => readFileSync(join(folder.path, "a.json"), "utf8");
  assert.deepEqual([(await add("b", "--dry-run")).code, (await add("a case")).code, text()], [
    0,
    1,
    GOOD,
  ]);
  assert.equal((await add("b")).code, 0);
  const added = text();
  assert.ok(added.startsWith(GOOD.slice(0, GOOD.lastIndexOf("]"))));
  assert.match(added, /"instance": 2\.50.*"#": 1\.0.*"instance": -1/s);
  assert.deepEqual([(await add("b")).code, text()], [0, added]);
  const big = (digit: number) =>
    cli([
      "new",
      "a.json",
      "--description",
      "c",
      "--schema",
      `{"default": 1234567890123456789${digit}}`,
      "--instance",
      "1",
    ], { cwd: folder.path });
  assert.deepEqual([(await big(0)).code, (await big(0)).code, (await big(1)).code], [0, 0, 1]);
  assert.equal((await cli(["check", "--strict", "a.json"], { cwd: folder.path })).code, 0);
});

Deno.test("record and migrate pass over other JSON beside test files, and refuse it when named", async () => {
  const others = {
    "remote.json": '{ "title": "A", "type": "string" }',
    "valid.json": '[{ "title": "a", "schema": {}, "tests": [{ "data": 1, "valid": true }] }]',
  };
  using folder = scratch({ "a.json": GOOD, ...others });
  for (const command of ["record", "migrate"]) {
    assert.equal((await cli([command, "."], { cwd: folder.path })).code, 0);
    const { code, stdout } = await cli([command, ...Object.keys(others)], { cwd: folder.path });
    assert.deepEqual([code, stdout.match(/\[[a-z-]+\] The file/g)?.length], [1, 2]);
  }
  for (const [name, text] of Object.entries(others)) {
    assert.equal(readFileSync(join(folder.path, name), "utf8"), text);
  }
});

Deno.test("what record leaves alone is shown at its line in the file as it is left", async () => {
  const assertions = [{ location: "", keyword: "title" }, { location: "a", keyword: "title" }];
  const suite = [{
    description: "a",
    schema: { title: "A" },
    tests: [{ instance: 1, assertions }],
  }];
  using folder = scratch({ "a.json": { description: "a", suite } });
  for (const flags of [["--dry-run"], []]) {
    const { code, stdout } = await cli(["record", ...flags, "a.json"], { cwd: folder.path });
    const lines = readFileSync(join(folder.path, "a.json"), "utf8").split("\n");
    const line = lines.findIndex((text) => text.includes('"location": "a"'));
    assert.match(stdout, new RegExp(`^a.json:${line}:\\d+: error \\[not-recorded`, "m"));
    assert.equal(code, 1);
  }
});

Deno.test("new says what is wrong with its arguments, and warns of a near miss once", async () => {
  using folder = scratch();
  const add = (schema: string, ...more: string[]) =>
    cli(["new", "a.json", "--description=a", "--instance=1", "--schema", schema, ...more], {
      cwd: folder.path,
    });
  const twice = await add(
    '{"$ref": "urn:a:b"}',
    "--external=urn:a:b={}",
    "--external=urn:a:b=true",
  );
  assert.match(twice.stderr, /names "urn:a:b" twice/);
  assert.match((await add("{}", "--compatibility=>=7")).stderr, /is not a range/);
  assert.match((await add("{}", "--compatibility=<=2")).stderr, /allows no dialect/);
  const { code, stdout, stderr } = await add('{"title": "A", "propertes": {}}');
  assert.deepEqual([code, (stdout + stderr).match(/Did you mean/g).length], [0, 1]);
});
