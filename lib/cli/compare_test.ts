import assert from "node:assert/strict";
import { cli, type Finished, scratch } from "../../tests/support.ts";
import { reportOf, WRONG } from "../compare/testdata/reports.ts";
import stored from "../compare/testdata/report_0.1.0.json.txt" with { type: "text" };
import { DRAFT_2020, fileOf, titleCase } from "../harness/testdata/titles.ts";

Deno.test("compare exits with 1 only for a regression, whatever the reporter", async () => {
  using folder = scratch({
    "good.json": reportOf("x", [{}]),
    "bad.json": reportOf("x", [WRONG]),
    "other.json": reportOf("y", [WRONG]),
  });
  const calls: [args: string, code: number, output: RegExp][] = [
    ["good.json bad.json", 1, /^REGRESSED/],
    ["good.json bad.json --reporter markdown", 1, /^## Regressed/m],
    ["good.json bad.json --reporter html", 1, /^<!doctype html>/],
    ["bad.json good.json", 0, /^FIXED/],
    ["good.json other.json", 0, /1 disagreement/],
    ["", 2, /^error: Name the reports/],
  ];
  await Promise.all(calls.map(async ([args, expected, output]) => {
    const { code, stdout, stderr } = await cli(["compare", ...args.split(" ").filter(Boolean)], {
      cwd: folder.path,
      flags: ["--allow-read"],
    });
    assert.match(stdout + stderr, output);
    assert.equal(code, expected, args);
  }));
});

Deno.test("compare matches real runs made from different folders", async () => {
  const assertions = [{ location: "", keyword: "title", expected: { "#": "T" } }];
  const suite = [{
    description: "d",
    schema: { title: "T" },
    tests: [{ instance: 1, assertions }],
  }];
  using folder = scratch({ "tests/inner/a.json": { description: "a", suite } });
  const run = (cwd: string, path: string, name: string): Promise<unknown> =>
    cli(
      ["run", path, "--adapter=hyperjump", "--dialect=7", "--reporter=json", `--output=${name}`],
      { cwd: `${folder.path}/${cwd}` },
    );
  await Promise.all([run("", "tests", "1.json"), run("tests/inner", "a.json", "../../2.json")]);
  const { stdout } = await cli(["compare", "1.json", "2.json"], { cwd: folder.path });
  assert.match(stdout, /\n\n0 regressed, 0 fixed, of 1 result in both reports/);
});

Deno.test("a report that version 0.1.0 stored opens whole, and compares with a later run", async () => {
  const descriptions = ["right", "wrong", "throws", "hangs", "known", "mended"];
  using folder = scratch({
    "stored.json": stored,
    "titles.json": fileOf(...descriptions.map((title) => titleCase(title))),
    "adapter.js": `export default {
      name: "titles",
      dialects: ["${DRAFT_2020}"],
      compile: () => ({ evaluate() { throw new Error("No title."); } }),
    };`,
  });
  const run = (args: string): Promise<Finished> => cli(args.split(" "), { cwd: folder.path });
  for (const reporter of ["pretty", "markdown", "html"]) {
    const { code, stdout } = await run(`compare stored.json --reporter ${reporter}`);
    assert.match(stdout, /1 report, 7 results: 0 disagreements, 5 passed by none/);
    assert.equal(code, 0);
  }
  await run("--adapter ./adapter.js titles.json --reporter json --output later.json");
  const { code, stdout } = await run("compare stored.json later.json");
  assert.deepEqual(
    stdout.match(/(?<=^REGRESSED titles.json › )\w+/gm),
    descriptions.filter((description) => description !== "throws"),
  );
  assert.match(stdout, /was error: Timed out after 1000 ms\.\n {2}now error: .*No title/);
  assert.equal(code, 1);
});
