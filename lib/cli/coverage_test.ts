import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cli, scratch } from "../../tests/support.ts";

const THIN = {
  description: "a thin suite",
  suite: [{
    description: "a title",
    schema: { title: "A" },
    tests: [{
      instance: 1,
      assertions: [{ location: "", keyword: "title", expected: { "#": "A" } }],
    }],
  }],
};

Deno.test("coverage measures ./annotations/tests, lists its holes and exits 1", async () => {
  using folder = scratch({ "annotations/tests/a.json": THIN });
  const launch = { cwd: folder.path, flags: ["--allow-read"] };
  const { code, stdout } = await cli(["coverage", "--dialect", "7"], launch);
  assert.equal(code, 1);
  assert.match(stdout, /^title +1\/0$/m);
  assert.match(stdout, /^not +-\/0$/m);
  assert.match(stdout, /^ {2}title, negative: draft7$/m);
  assert.match(stdout, /^1 case: 1 of 44 exercised, 43 holes\.$/m);
});

Deno.test("coverage --mutants names the survivors and exits 1", async () => {
  using folder = scratch({ "a.json": THIN });
  const launch = { cwd: folder.path, flags: ["--allow-read"] };
  const { code, stdout } = await cli(["coverage", "--mutants", "--dialect", "7", "."], launch);
  assert.equal(code, 1);
  assert.match(stdout, /^ {2}any-of-leaks: A failed `anyOf` branch annotates\.$/m);
  assert.doesNotMatch(stdout, /scalars-wrapped|dynamic-ref-is-static/);
});

Deno.test("coverage --pairs shows each hole within 80 columns, and exits 1", async () => {
  using folder = scratch({ "a.json": THIN });
  const launch = { cwd: folder.path, flags: ["--allow-read"] };
  const all = await cli(["coverage", "--pairs", "."], launch);
  const latest = await cli(["coverage", "--pairs", "--dialect", "2020", "."], launch);
  assert.deepEqual([all.code, latest.code], [1, 1]);
  assert.match(all.stdout, /^ {2}below extends \(draft3\): extends, type, /m);
  assert.match(latest.stdout, /^a allOf +(0 ){18}0$/m);
  assert.match(latest.stdout, /^draft2020-12 +0\/347 +0\/171$/m);
  assert.doesNotMatch(all.stdout + latest.stdout, /^.{81}/m);
});

Deno.test("a suite without holes exits 0, unless a file cannot be read", async () => {
  using folder = scratch({ "broken.json": "{" });
  const output = join(folder.path, "report.out");
  const args = ["coverage", "--dialect", "3", "annotations/tests"];
  const sound = await cli([...args, "--reporter", "json", "--output", output]);
  assert.deepEqual([sound.code, sound.stdout], [0, ""]);
  assert.deepEqual(JSON.parse(readFileSync(output, "utf8")).dialects, ["draft3"]);
  const broken = await cli([...args, folder.path]);
  assert.equal(broken.code, 1);
  assert.match(broken.stdout, /broken\.json:1:\d+: error[^]*0 holes\. 1 problem in the files/);
});

Deno.test("coverage exits 2 when there is nothing that it can measure", async () => {
  const validation = [{ description: "a", schema: {}, tests: [{ data: 1, valid: true }] }];
  using folder = scratch({ "v.json": validation, "a.json": THIN });
  for (
    const [args, message] of [
      [[], /no \.\/annotations\/tests/],
      [["v.json"], /validation tests/],
      [["--mutants", "--pairs", "a.json"], /one at a time/],
    ] as const
  ) {
    const { code, stderr } = await cli(["coverage", ...args], { cwd: folder.path });
    assert.equal(code, 2);
    assert.match(stderr, message);
  }
});
