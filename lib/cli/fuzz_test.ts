import { registerSchema, validate } from "@hyperjump/json-schema/draft-07";
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import schema from "../../schemas/fuzz-report.schema.json" with { type: "json" };
import { BIN, cli, ROOT, scratch } from "../../tests/support.ts";
import { fileText } from "../check/testdata/marked.ts";
import type { FuzzReport } from "../fuzz/report.ts";
import faulty from "../fuzz/testdata/faulty_module.ts";
import released from "../fuzz/testdata/report_v1.json" with { type: "json" };
import { search } from "../fuzz/testdata/searches.ts";
import { inProcess } from "../harness/in_process.ts";

const FAULTY = ["--adapter", join(ROOT, "lib/fuzz/testdata/faulty_module.ts")];
const SEARCH = ["fuzz", "--seed", "1", "--timeout", "100000"];
const SCHEMA_URI = "urn:test:fuzz-report";
registerSchema(schema, SCHEMA_URI);

Deno.test("a search of the reference needs no permission, finds nothing and says how to repeat it", async () => {
  const { code, stdout } = await cli(["fuzz", "--adapter", "reference", "--cases", "20"], {
    flags: [],
  });
  assert.equal(code, 0);
  assert.match(stdout, /^reference \S+: nothing found in 20 cases .*\n.* --seed \d+ --cases 20\n$/);
});

Deno.test("the report fits its schema, and --save extends a file once", async () => {
  using folder = scratch({ "found.json": fileText({}) });
  const run = (...args: string[]) => cli(args, { cwd: folder.path });
  const args = [...SEARCH, ...FAULTY, "--cases", "250", "--save", "found.json"];
  const { code, stdout, stderr } = await run(...args, "--reporter", "json");
  const report: FuzzReport = JSON.parse(stdout);
  assert.equal(code, 1);
  assert.deepEqual(report.findings.map(({ example }) => JSON.stringify(example.schema)).sort(), [
    '{"default":null}',
    '{"maxProperties":1}',
  ]);
  assert.ok(report.findings.every(({ contrast }) => contrast));
  assert.deepEqual(await validate(SCHEMA_URI, JSON.parse(stdout)), { valid: true });
  assert.match(stderr, /Added 2 cases to found.json\./);

  assert.equal((await run("check", "--strict", "found.json")).code, 0);
  assert.equal((await run("--adapter", "reference", "found.json")).code, 0);
  const saved = readFileSync(join(folder.path, "found.json"), "utf8");
  assert.equal(JSON.parse(saved).suite.length, 3);

  const again = await run(...args);
  assert.match(
    again.stdout,
    /^FAIL .*\n(.+\n)+ {2}schema +\{ "default": null \}$/m,
  );
  assert.match(again.stderr, /Added 0 cases to found.json\. It had 2 already\./);
  assert.equal(readFileSync(join(folder.path, "found.json"), "utf8"), saved);
});

Deno.test("a report of the first release still fits the schema, and today's has all its fields", async () => {
  assert.deepEqual(await validate(SCHEMA_URI, released), { valid: true });
  const fieldsIn = (value: unknown, path = ""): string[] =>
    typeof value !== "object" || value === null || /\.(schema|expected|case)$/.test(path)
      ? [path]
      : Object.entries(value).flatMap(([key, part]) =>
        fieldsIn(part, `${path}.${key.replace(/^\d+$/, "*")}`)
      );
  const today = fieldsIn(JSON.parse(JSON.stringify(await search(inProcess(faulty, 1e6), 300))));
  assert.deepEqual(fieldsIn(released).filter((field) => !today.includes(field)), []);
});

Deno.test("--jobs and --without reach the search, and the line that repeats it", async () => {
  const args = [...SEARCH, ...FAULTY, "--cases", "30", "--jobs", "2", "--without", "maxProperties"];
  const { code, stdout } = await cli([...args, "--without", "default", "--without", "$id"]);
  assert.equal(code, 0);
  assert.match(
    stdout,
    / --cases 30 --jobs 2 --without maxProperties --without default --without '\$id'\n$/,
  );
});

Deno.test("a hang does not keep a search past its time", async () => {
  using folder = scratch({
    "hanging.js": `export default {
      name: "hanging",
      dialects: ["https://json-schema.org/draft/2020-12/schema"],
      compile: () => ({ evaluate: () => new Promise(() => setInterval(() => {}, 1000)) }),
    };`,
  });
  // The limit for one case is a day, so only the search's own time can end this.
  const args = ["fuzz", "--adapter", "./hanging.js", "--time", "0.1", "--timeout", "86400000"];
  const { code, stderr } = await cli(args, { cwd: folder.path });
  assert.equal(code, 2);
  assert.match(stderr, /The time ran out before a case was answered/);
});

Deno.test("a crash is a finding, and the search goes on", async () => {
  using folder = scratch({
    "crashing.js": `export default {
      name: "crashing",
      dialects: ["https://json-schema.org/draft/2020-12/schema"],
      compile: ({ schema }) =>
        Object.keys(schema).length > 0 ? Deno.exit(1) : { evaluate: () => ({ valid: true }) },
    };`,
  });
  const args = [...SEARCH, "--adapter", "./crashing.js", "--cases", "2", "--reporter", "json"];
  const { code, stdout } = await cli(args, { cwd: folder.path });
  const { findings, summary } = JSON.parse(stdout);
  assert.deepEqual([code, summary.cases, findings[0].fails], [1, 2, "error"]);
  assert.equal(Object.keys(findings[0].example.schema).length, 1);
});

Deno.test("Ctrl-C reports and saves what was found", async () => {
  using folder = scratch({ "none.json": { knownFailures: [] } });
  const file = join(folder.path, "found.json");
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", BIN, ...SEARCH, "--adapter", "hyperjump", "--time", "600", "--save", file]
      .concat("--known-failures", join(folder.path, "none.json")),
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  let progress = "";
  for await (const text of child.stderr.pipeThrough(new TextDecoderStream())) {
    if (/\d+ of 600 seconds, \d+ cases, [1-9]\d* finding/.test(progress += text)) break;
  }
  child.kill("SIGINT");
  const stdout = await new Response(child.stdout).text();
  assert.equal((await child.status).code, 130);
  assert.match(stdout, /^(FAIL|ERROR) [^]* interrupted\n/);
  assert.ok(existsSync(file));
});

Deno.test("bad arguments are refused before the search", async () => {
  using folder = scratch({ "other.json": { type: "string" } });
  const refusals: [args: string[], message: RegExp][] = [
    [["--time", "1", "--cases", "1"], /not both/],
    [["--time", "0"], /--time cannot be "0"/],
    [["--seed", "1.5"], /--seed cannot be "1.5"/],
    [["--save", "other.json"], /not a file of annotation tests/],
    [["--known-failures", "absent.json"], /Cannot read absent.json: no such file/],
    [["--without", "anyof"], /"anyof" is none\. Did you mean "anyOf"/],
    [["--without", "not,if"], /once for each keyword/],
    [["tests"], /takes no path/],
  ];
  for (const [args, message] of refusals) {
    const { code, stdout, stderr } = await cli(["fuzz", "--adapter", "reference", ...args], {
      cwd: folder.path,
    });
    assert.deepEqual([code, stdout], [2, ""]);
    assert.match(stderr, message);
  }
});

Deno.test("--validity-only passes over a bug in annotations, and finds the other", async () => {
  const { stdout } = await cli([
    ...SEARCH,
    ...FAULTY,
    "--cases=250",
    "--validity-only",
    "--reporter=json",
  ]);
  const { findings, validityOnly } = JSON.parse(stdout);
  assert.deepEqual(validityOnly, ["draft2020-12"]);
  assert.deepEqual(findings.map(({ example }) => Object.keys(example.schema)), [["maxProperties"]]);
});
