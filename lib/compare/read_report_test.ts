import assert from "node:assert/strict";
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "../../tests/support.ts";
import { encode } from "../json/encoding.ts";
import { CannotRun } from "../system/errors.ts";
import { MAX_DEPTH, MAX_FILE_BYTES } from "../json/limits.ts";
import { stringify } from "../json/stringify.ts";
import type { RunReport } from "../harness/results.ts";
import { readReport } from "./read_report.ts";
import { reportOf, WRONG } from "./testdata/reports.ts";

const GOOD = reportOf("x", [WRONG]);
const TEXT = JSON.stringify(GOOD);

function read(content: unknown): RunReport {
  using folder = scratch({ "r.json": content });
  return readReport(join(folder.path, "r.json"));
}

function assertRefused(content: unknown, message: RegExp): void {
  assert.throws(() => read(content), CannotRun);
  assert.throws(() => read(content), message);
}

Deno.test("a file of another kind is named for what it is", () => {
  assertRefused({ description: "", suite: [] }, /r.json: .* It is a test file.\n.*--reporter json/);
  assertRefused({ summary: {}, problems: [] }, /a report from `check`/);
  assertRefused({ knownFailures: [] }, /a known-failures file/);
  assertRefused({}, /no "results"/);
  assertRefused([], /not a JSON object/);
  assertRefused("", /r.json:1:1: This is not a run report/);
  assertRefused("\nTAP version 14\n", /r.json:2:1: This is not a run report/);
  assertRefused({ ...GOOD, formatVersion: 2 }, /report format 2/);
  assert.throws(() => readReport("absent.json"), /Cannot read absent.json: no such file/);
});

Deno.test("a damaged report is refused at the damage", () => {
  const withResult = (edit: object): object => ({
    ...GOOD,
    results: [{ ...GOOD.results[0], ...edit }],
  });
  assertRefused(
    withResult({ status: "ok" }),
    /r.json:\d\d: .*\/results\/0\/status must be "passed"/,
  );
  assertRefused(withResult({ testIndex: 1 }), /\/results\/0 must be about a test in "cases"/);
  assertRefused(withResult({ differences: [{ kind: "extra" }] }), /0\/actual must be present/);
  assertRefused({ ...GOOD, cases: null }, /\/cases must be an array/);
  assertRefused(TEXT.slice(0, -9), /r.json:1:\d+: This is not a run report/);
});

Deno.test("numbers keep their digits", () => {
  const { cases } = read(TEXT.replace('"instance":7', '"instance":[12345678901234567891]'));
  assert.equal(stringify(cases[0]!.tests[0]!.instance), "[12345678901234567891]");
});

Deno.test("a report that PowerShell redirected as UTF-16 is read", () => {
  assert.deepEqual(read(encode(TEXT, { name: "utf-16le", bom: true })), JSON.parse(TEXT));
});

Deno.test("a report may be larger and deeper than a test file", () => {
  assert.deepEqual(read(TEXT + " ".repeat(MAX_FILE_BYTES)), JSON.parse(TEXT));
  const nested = (depth: number): string =>
    TEXT.replace('"value":"Wrong"', `"value":${"[".repeat(depth)}${"]".repeat(depth)}`);
  assert.deepEqual(read(nested(MAX_DEPTH)), JSON.parse(nested(MAX_DEPTH)));
  assertRefused(nested(100_000), /nested more than \d+ deep/);
});

Deno.test("a report too large to hold is refused with a remedy", () => {
  using folder = scratch({ "r.json": "" });
  truncateSync(join(folder.path, "r.json"), 2 ** 29);
  assert.throws(() => readReport(join(folder.path, "r.json")), /larger than 500 MiB.*--dialect/);
});
