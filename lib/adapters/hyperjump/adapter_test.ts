import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { cli, scratch } from "../../../tests/support.ts";
import {
  DRAFT_2020,
  fileOf,
  runFiles,
  statuses,
  titleCase,
} from "../../harness/testdata/titles.ts";
import { hyperjump } from "./adapter.ts";

const IN_2020 = { dialects: ["2020"] };

Deno.test("the bundled suite runs with no permission, from any folder, and exits 0", async () => {
  using folder = scratch();
  const { code, stdout } = await cli(["--adapter", "hyperjump"], { cwd: folder.path, flags: [] });
  assert.equal(code, 0, stdout);
  assert.match(stdout, /^Known failures$/m);
  assert.match(stdout, /: \d{4,} passed, 0 failed, 0 errored, 0 skipped,\s\d+ known failures\n$/);
});

Deno.test("Hyperjump's locations are translated, and those of property names left out", async () => {
  const { evaluate } = await hyperjump.compile({
    schema: { properties: { "a b": { "x/y": null } }, propertyNames: { title: "name" } },
    retrievalUri: "https://example.invalid/root",
    dialect: DRAFT_2020,
    externalSchemas: {},
  });
  assert.deepEqual((await evaluate({ "a b": 1 })).annotations, [{
    instanceLocation: "/a b",
    keyword: "x/y",
    schemaLocation: "https://example.invalid/root#/properties/a%20b",
    value: null,
  }]);
});

Deno.test("a reference reaches neither an earlier case's schema nor a file", async () => {
  using folder = scratch({ "a.schema.json": { $schema: DRAFT_2020 } });
  const refers = ($ref: string): object => ({ schema: { title: "t", $ref } });
  const file = fileOf(
    titleCase("given", "t", { ...refers("urn:a:b"), externalSchemas: { "urn:a:b": true } }),
    titleCase("earlier", "t", refers("urn:a:b")),
    titleCase("file", "t", refers(`${pathToFileURL(folder.path)}/a.schema.json`)),
    titleCase("endless", "t", refers("#")),
    titleCase("after"),
  );
  assert.deepEqual(statuses(await runFiles({ "tests/a.json": file }, IN_2020, hyperjump)), [
    "given passed",
    "earlier errored",
    "file errored",
    "endless errored",
    "after passed",
  ]);
});

Deno.test("a schema that Hyperjump refuses its users is refused, and leaves no trace", async () => {
  const withId = ($id: string, more = {}): object => ({ schema: { $id, title: "t", ...more } });
  const $vocabulary = { "https://json-schema.org/draft/2020-12/vocab/core": true };
  const file = fileOf(
    titleCase("file", "t", withId("file:///a.json")),
    titleCase("invalid", "t", withId("urn:a:b", { minLength: -1 })),
    titleCase("impostor", "t", withId(DRAFT_2020, { $vocabulary })),
    titleCase("shadow", "t", { externalSchemas: { [DRAFT_2020]: { $id: "urn:a:b" } } }),
    titleCase("after"),
  );
  assert.deepEqual(statuses(await runFiles({ "tests/a.json": file }, IN_2020, hyperjump)), [
    "file errored",
    "invalid errored",
    "impostor errored",
    "shadow errored",
    "after passed",
  ]);
});

Deno.test("formats are asserted in optional/format, and in no case after it", async () => {
  const group = (valid: boolean): object[] => [
    { description: "g", schema: { format: "ipv4" }, tests: [{ data: "x", valid }] },
  ];
  const files = { "tests/optional/format/a.json": group(false), "tests/z.json": group(true) };
  const report = await runFiles(
    files,
    { dialects: ["7", "2020"], includeOptional: true },
    hyperjump,
  );
  assert.deepEqual([report.ok, report.summary.passed], [true, 4]);
});

Deno.test("what Hyperjump logs about a bad host name is not shown", async () => {
  const tests = [{ data: "-", valid: false }];
  using folder = scratch({
    "v1/a.json": [{ description: "g", schema: { format: "idn-hostname" }, tests }],
  });
  const { stdout, stderr } = await cli([
    "--adapter",
    "hyperjump",
    "--reporter",
    "json",
    folder.path,
  ]);
  assert.ok(JSON.parse(stdout).ok);
  assert.equal(stderr, "");
});
