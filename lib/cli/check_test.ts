import { registerSchema, validate } from "@hyperjump/json-schema/draft-07";
import assert from "node:assert/strict";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import schema from "../../schemas/check-report.schema.json" with { type: "json" };
import { BIN, cli, execute, ROOT, scratch } from "../../tests/support.ts";
import { fileText } from "../check/testdata/marked.ts";
import { encode } from "../json/encoding.ts";

const GOOD = fileText({});
const WARNED = fileText({ compatibility: '"4,7"' });
const OPEN = fileText({
  compatibility: '"7,<=2020"',
  schema: '{ "colour": 1 }',
  keyword: '"colour"',
  expected: '{ "#": 1 }',
});

Deno.test("one bad file hides no other, and the JSON report fits its schema", async () => {
  using folder = scratch({
    "a.json": "{,}",
    "optional/b é.json": fileText({ expected: "{}" }),
    "c.json": WARNED,
    "d.txt": "{",
    "e.json": OPEN,
  });
  const { code, stdout } = await cli(["check", ".", "--reporter", "json"], { cwd: folder.path });
  const report = JSON.parse(stdout);
  assert.equal(code, 1);
  assert.deepEqual(report.problems.map(({ file, line, rule }) => `${file}:${line} ${rule}`), [
    "a.json:1 json-syntax",
    "c.json:5 redundant-constraint",
    "optional/b é.json:9 reference-disagrees",
  ]);
  assert.deepEqual([report.summary.files, report.summary.errors, report.summary.warnings], [
    4,
    2,
    1,
  ]);
  registerSchema(schema, "urn:test:report");
  const fits = await validate("urn:test:report");
  assert.equal(report.unverified.length, 1);
  assert.ok(fits(report).valid);
  assert.ok(!fits({ ...report, unverified: [{}] }).valid);
});

Deno.test("--verbose lists what is unverified, and --fail-unverified fails on it", async () => {
  using folder = scratch({ "a.json": OPEN, "b.json": GOOD });
  const check = (...args: string[]) => cli(["check", ...args], { cwd: folder.path });
  const entry = /^a\.json:9:22: unverified in draft7 and draft2019-09\n {2}.* unknown keyword/;
  const [plain, verbose, failing] = [
    await check("--strict", "a.json"),
    await check("--verbose", "a.json"),
    await check("--fail-unverified", "a.json"),
  ];
  assert.deepEqual([plain.code, verbose.code, failing.code], [0, 0, 1]);
  assert.match(plain.stdout, /--verbose lists each.*unknown keyword.*1 verified in only some/s);
  assert.match(verbose.stdout, entry);
  assert.match(failing.stdout, entry);
  assert.match(
    (await check("--fail-unverified", "--reporter", "github", "a.json")).stdout,
    /^::error .*title=unverified::/,
  );
  assert.equal((await check("--fail-unverified", "b.json")).code, 0);
});

Deno.test("other JSON is never written, and gets one message unless it lies beside tests", async () => {
  const remote = '{ "type": "object", "description": "a", "$schema": "urn:a:b" }';
  const test = { description: "a", data: 1, valid: false };
  const group = { description: "a", schema: { $ref: "http://localhost:1234/a.json" } };
  using folder = scratch({
    "remotes/a.json": { type: "object" },
    "remotes/b.json": remote,
    "package.json": { name: "a", version: "1.0.0" },
    "output/a.json": [{ ...group, tests: [{ data: 1, output: {} }] }],
    "tests/draft7/a.json": [{ ...group, tests: [test] }],
    "apart/draft7/a.json": [{ ...group, tests: [test] }],
  });
  const check = async (...args: string[]) => {
    const { code, stdout } = await cli(["check", "--reporter=json", ...args], { cwd: folder.path });
    const { problems, unverified } = JSON.parse(stdout);
    return [code, problems.map(({ file, rule }) => `${file} ${rule}`), unverified.length];
  };
  assert.deepEqual(await check("--fix", "."), [0, [], 0]);
  assert.deepEqual(await check("--fix", "remotes/b.json", "output", "tests"), [1, [
    "remotes/b.json not-a-test-file",
    "output/a.json not-a-test-file",
  ], 0]);
  assert.deepEqual(await check("tests/draft7/a.json"), [0, [], 0]);
  assert.deepEqual(await check("apart/draft7"), [0, [], 1]);
  assert.deepEqual(await check("apart/draft7", "--remotes", "remotes"), [0, [], 0]);
  assert.equal(readFileSync(join(folder.path, "remotes/b.json"), "utf8"), remote);
});

Deno.test("without arguments and with only --allow-read, ./annotations/tests is checked", async () => {
  using folder = scratch({ "annotations/tests/a.json": WARNED });
  const launch = { cwd: folder.path, flags: ["--allow-read", "--no-prompt"] };
  const { code, stdout } = await cli([], launch);
  assert.equal(code, 0);
  assert.match(
    stdout,
    /^annotations\/tests\/a\.json:5:22: warning \[redundant-constraint\].*\n.*\n {2}> 5 \|/,
  );
  assert.equal((await cli(["--strict"], launch)).code, 1);
  assert.match(
    (await cli(["--reporter", "github"], launch)).stdout,
    /^::warning file=annotations\/tests\/a\.json,line=5,col=22,title=redundant-constraint::/,
  );
  assert.match((await cli(["--fix"], launch)).stderr, /^error: Cannot write .* --allow-write/);
});

Deno.test("what cannot be run exits 2 with one line that says why", async () => {
  using folder = scratch({ "empty/notes.txt": "", "a.json": GOOD });
  const calls: [string[], RegExp, string[]?][] = [
    [[], /no \.\/annotations\/tests/],
    [["check", "missing"], /no such file/],
    [["check", "empty"], /no \.json files/],
    [["check", "--stritc"], /Did you mean "--strict"/],
    [["chekc"], /Did you mean "check"/],
    [["check", "a.json"], /--allow-read/, []],
    [["check", "a.json", "--remotes", "missing"], /no such file/],
  ];
  for (const [args, message, flags] of calls) {
    const { code, stdout, stderr } = await cli(args, { cwd: folder.path, flags });
    assert.deepEqual([code, stdout, stderr.split("\n").length], [2, "", 2], stderr);
    assert.match(stderr, message);
  }
});

Deno.test("control characters from a file or its name never reach the terminal", async () => {
  using folder = scratch({
    "\x1b[2J.json": GOOD.replace('"suite"', '"\\u001b[31m\u009b\u202e": 1, "suite"'),
  });
  for (const reporter of ["pretty", "github", "json"]) {
    const { stdout } = await cli(["check", ".", "--reporter", reporter], { cwd: folder.path });
    assert.match(stdout, /unknown-property/);
    assert.doesNotMatch(stdout.replaceAll("\n", ""), /[\p{Cc}\u202e]/u);
  }
});

Deno.test("each rewriting command keeps encoding and line ends, is idempotent and has --dry-run", async () => {
  const stored = (text: string) =>
    encode(text.replaceAll("\n", "\r\n"), { name: "utf-16le", bom: true });
  const rest = { instance: "[1.0, 12345678901234567890]" };
  const right = fileText({ ...rest, compatibility: '"7"' });
  const jobs: [string[], string][] = [
    [["check", "--fix"], fileText({ ...rest, compatibility: '"4,7"' })],
    [["record", "--update"], fileText({ ...rest, compatibility: '"7"', expected: "{}" })],
    [["migrate"], fileText({ ...rest, compatibility: '"7"', expected: '["A"]' })],
  ];
  for (const [args, text] of jobs) {
    using folder = scratch({ "a.json": stored(text) });
    const bytes = () => new Uint8Array(readFileSync(join(folder.path, "a.json")));
    assert.match(
      (await cli([...args, "--dry-run", "a.json"], { cwd: folder.path })).stdout,
      /^-.*\n\+/m,
    );
    assert.deepEqual(bytes(), stored(text));
    for (const _ of ["first", "again"]) {
      assert.equal((await cli([...args, "a.json"], { cwd: folder.path })).code, 0);
      assert.deepEqual(bytes(), stored(right));
    }
  }
});

Deno.test("a suite file that the bundle lacks, or lists in vain, fails the check", async () => {
  using copy = scratch({ "annotations/tests/extra.json": GOOD });
  for (
    const name of ["annotations", "bin", "lib", "schemas", "scripts", "deno.json", "deno.lock"]
  ) {
    cpSync(join(ROOT, name), join(copy.path, name), { recursive: true });
  }
  const check = (file: string) =>
    execute(Deno.execPath(), [
      "run",
      "-R",
      "bin/annotation-tests.ts",
      "check",
      `annotations/tests/${file}`,
    ], { cwd: copy.path });
  assert.match(
    (await check("extra.json")).stdout,
    /extra\.json:1:1: error \[not-bundled\] .*missing from the bundle/,
  );
  assert.equal((await check("keywords/title.json")).code, 0);
  rmSync(join(copy.path, "annotations/tests/keywords/default.json"));
  assert.match((await check("keywords/title.json")).stdout, /\[not-bundled\] .*no longer has/);
  // Without the generator, this is a copy of the program in someone else's repository.
  rmSync(join(copy.path, "scripts"), { recursive: true });
  assert.equal((await check("extra.json")).code, 0);
});

Deno.test("a report may be written again among the tests, unless it is named as an input", async () => {
  using folder = scratch({ "a.json": GOOD });
  const check = (path: string) =>
    cli(["check", path, "--reporter=json", "--output=report.json"], { cwd: folder.path });
  const codes = [
    (await check(".")).code,
    (await check(".")).code,
    (await check("report.json")).code,
  ];
  assert.deepEqual(codes, [0, 0, 2]);
});

Deno.test("a test file may come through a pipe", async () => {
  using folder = scratch({ "a.json": GOOD });
  const script = 'cat a.json | "$0" run -qA "$1" check /dev/stdin';
  const { stdout } = await execute("bash", ["-c", script, Deno.execPath(), BIN], {
    cwd: folder.path,
  });
  assert.match(stdout, /^1 file checked: 0 errors/);
});

Deno.test("large files are checked one after another with --allow-read alone", async () => {
  const large = fileText({ instance: `"€${"a".repeat(50_000_000)}"` });
  using folder = scratch({ "a.json": large, "b.json": large });
  const { stdout } = await cli(["check", "."], { cwd: folder.path, flags: ["-R", "--no-prompt"] });
  assert.match(stdout, /^2 files checked: 0 errors/);
});

const referring = (name: string, valid = true) => [{
  description: "a",
  schema: { $ref: `http://localhost:1234/${name}` },
  tests: [{ description: "b", data: 1, valid }],
}];

async function summarise(cwd: string, ...args: string[]) {
  const { problems, unverified } = JSON.parse(
    (await cli(["check", "--reporter=json", ...args], { cwd })).stdout,
  );
  return [...problems, ...unverified].map(({ file, rule, reason }) => `${file} ${rule ?? reason}`);
}

Deno.test("each checkout is checked with its own remotes, and never with another's", async () => {
  using folder = scratch({
    "a/tests/draft7/x.json": referring("r.json"),
    "a/remotes/r.json": { type: "integer" },
    "b/tests/draft7/x.json": referring("r.json", false),
    "b/remotes/r.json": { type: "string" },
    "c/tests/draft7/x.json": referring("r.json", false),
    "d/tests/draft7/x.json": referring("r.json"),
    "d/remotes/r.json": "{",
  });
  assert.deepEqual(await summarise(folder.path, "a/tests", "b/tests/draft7/x.json"), []);
  const [broken, without, unreadable, ...rest] = await summarise(folder.path, ".");
  assert.deepEqual([broken, rest], ["d/remotes/r.json json-syntax", []]);
  assert.match(without, /^c\/tests.*--remotes/);
  assert.match(unreadable, /^d\/tests.*cannot be read\. d\/remotes\/r\.json:1/);
});

Deno.test("a remote is a schema however much it resembles a broken test file", async () => {
  using folder = scratch({
    "tests/draft7/x.json": referring("empty.json"),
    "tests/draft7/broken.json": {},
    "remotes/empty.json": {},
    "remotes/described.json": { description: "a" },
    "remotes/odd.json": { tests: [], suite: 1 },
    "served/empty.json": {},
  });
  assert.deepEqual(await summarise(folder.path, ".", "--remotes=served"), [
    "tests/draft7/broken.json shape",
  ]);
});

Deno.test("the GitHub report says when GitHub will not show every error", async () => {
  const files = (n: number) =>
    Object.fromEntries(Array.from({ length: n }, (_, i) => [`${i}.json`, "{"]));
  using folder = scratch(files(11));
  const report = async (paths: string[]) =>
    (await cli(["check", "--reporter=github", ...paths], { cwd: folder.path })).stdout;
  assert.match(
    await report(["."]),
    /^- 9\.json:1:.*^::notice::GitHub shows only ten of the 11 e/ms,
  );
  assert.doesNotMatch(await report(Object.keys(files(10))), /::notice/);
});

Deno.test("--preset compares one named file with the others, and --fix sees its own changes", async () => {
  const tests = (...data: number[]) =>
    data.map((n) => ({ description: `${n}`, data: n, valid: true }));
  const schema = { $id: "urn:example:a", $defs: {} };
  using folder = scratch({
    "tests/draft6/a.json": [{ description: "a", schema, tests: tests(1) }],
    "tests/draft7/a.json": [{ description: "a", schema, tests: tests(1, 2) }],
  });
  const check = (...args: string[]) => summarise(folder.path, "--preset=official", ...args);
  assert.deepEqual(await check("--fix", "tests"), ["tests/draft7/a.json missing-in-draft"]);
  assert.deepEqual(await check("tests/draft7/a.json"), ["tests/draft7/a.json missing-in-draft"]);
  const code = async (...args: string[]) =>
    (await cli(["check", ...args, "tests"], { cwd: folder.path })).code;
  assert.deepEqual([await code("--rule=missing-in-draft=error"), await code("--rule=missing")], [
    1,
    2,
  ]);
});
