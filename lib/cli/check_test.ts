import assert from "node:assert/strict";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import schema from "../../schemas/check-report.schema.json" with { type: "json" };
import { BIN, cli, execute, ROOT, scratch } from "../../tests/support.ts";
import { compileMetaSchema } from "../check/meta_validation.ts";
import { fileText } from "../check/testdata/marked.ts";
import { encode } from "../format/encoding.ts";

const GOOD = fileText({});
const WARNED = fileText({ compatibility: '"4,7"' });

Deno.test("one bad file hides no other, and the JSON report fits its schema", async () => {
  using folder = scratch({
    "a.json": "{,}",
    "optional/b é.json": fileText({ expected: "{}" }),
    "c.json": WARNED,
    "d.txt": "{",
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
    3,
    2,
    1,
  ]);
  const validate = await compileMetaSchema({
    schema,
    dialect: schema.$schema,
    retrievalUri: "urn:test:report",
    externalSchemas: {},
  });
  assert.deepEqual(validate(report), []);
  assert.notDeepEqual(validate({ ...report, summary: {} }), []);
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
    [["new", "b.json"], /needs --description, --schema, --instance/],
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

Deno.test("--watch reports again when a file changes", async () => {
  using folder = scratch({ "a.json": GOOD });
  const args = ["run", "-A", BIN, "check", "--watch", folder.path];
  await using child = new Deno.Command(Deno.execPath(), {
    args,
    stdout: "piped",
    stderr: "null",
    signal: AbortSignal.timeout(120_000),
  }).spawn();
  let seen = "";
  for await (const chunk of child.stdout.pipeThrough(new TextDecoderStream())) {
    if (seen === "") writeFileSync(join(folder.path, "b.json"), "{");
    if (/2 files checked/.test(seen += chunk)) break;
  }
  assert.match(seen, /^1 file checked: 0 errors.*2 files checked: 1 error/s);
});

Deno.test("a suite file that the bundle lacks, or lists in vain, fails the check", async () => {
  using copy = scratch({ "annotations/tests/extra.json": GOOD });
  for (const name of ["annotations", "bin", "lib", "schemas", "deno.json", "deno.lock"]) {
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
});

Deno.test("every command has help with examples, and the version is that of the manifest", async () => {
  const commands = [
    ...(await cli(["--help"])).stdout.split("Options:")[0]!.matchAll(/^ {2}([a-z-]+) /gm),
  ].map(([, name]) => name!);
  assert.equal(commands.length, 9);
  for (const name of commands) {
    assert.match(
      (await cli([name, "--help"], { flags: [] })).stdout,
      new RegExp(`^Usage: annotation-tests ${name}.*Examples:`, "s"),
    );
  }
  const { version } = JSON.parse(readFileSync(join(ROOT, "deno.json"), "utf8"));
  assert.equal((await cli(["--version"], { flags: [] })).stdout, `annotation-tests ${version}\n`);
});
