import assert from "node:assert/strict";
import { DIALECTS } from "../format/dialects.ts";
import { fileOf, runFiles, statuses, titleCase, titles } from "./testdata/titles.ts";

const EVERY_DIALECT = { ...titles, dialects: DIALECTS.map(({ uri }) => uri) };

const validationCase = (description, more = {}) => ({
  description,
  schema: {},
  tests: [{ description: "a number", data: 1, valid: true }],
  ...more,
});
const unified = (compatibility) => ({
  description: "unified",
  tests: [validationCase("a", { compatibility })],
});

Deno.test("a unified case runs in the dialects that it claims, whatever its folder", async () => {
  const files = { "tests/draft4/a.json": unified("=3,7,<=2020") };
  const { results } = await runFiles(files, {}, EVERY_DIALECT);
  assert.deepEqual(results.map(({ dialect, status }) => `${dialect} ${status}`), [
    "draft3 passed",
    "draft7 passed",
    "draft2019-09 passed",
    "draft2020-12 passed",
  ]);
});

Deno.test("--dialect overrides a folder, and never a compatibility", async () => {
  const options = { dialects: ["2020"] };
  const inFolder = { "tests/draft4/a.json": [validationCase("a")] };
  assert.deepEqual(statuses(await runFiles(inFolder, options)), ["a passed"]);
  await assert.rejects(runFiles({ "tests/a.json": unified("=4") }, options), /Nothing is selected/);
});

Deno.test("in an annotation file, constraints that exclude each other are a problem", async () => {
  const files = { "tests/a.json": fileOf(titleCase("a", "a", { compatibility: "=3,7,<=2020" })) };
  const { results, problems } = await runFiles(files, {}, EVERY_DIALECT);
  assert.deepEqual([results, problems.map(({ rule }) => rule)], [[], ["shape"]]);
});

Deno.test("proposals run only when a path names them or optional tests are asked for", async () => {
  const files = {
    "tests/a.json": [validationCase("settled")],
    "tests/proposals/b.json": [validationCase("proposed")],
  };
  assert.deepEqual(statuses(await runFiles(files)), ["settled passed"]);
  assert.equal((await runFiles(files, { includeOptional: true })).results.length, 2);
  assert.deepEqual(statuses(await runFiles(files, { paths: ["tests/proposals"] })), [
    "proposed passed",
  ]);
});

Deno.test("other JSON is passed over beside test files, and otherwise gets one message", async () => {
  const files = {
    "tests/a.json": fileOf(titleCase("a")),
    "tests/remotes/integer.json": { type: "integer" },
    "tests/output/b.json": [validationCase("b", { tests: [{ data: 1, output: {} }] })],
  };
  const said = async (...paths) =>
    (await runFiles(files, { paths })).problems.map(({ rule, message }) => `${rule} ${message}`);
  assert.deepEqual(await said("tests"), []);
  assert.match((await said("tests/remotes")).join("\n"), /^not-a-test-file .* a schema.*$/);
  assert.match((await said("tests", "tests/output/b.json")).join("\n"), /^.* output tests.*$/);
  const broken = await runFiles({ ...files, "tests/c.json": { description: "c", suit: [] } });
  assert.deepEqual(broken.problems.map(({ rule }) => rule), ["shape"]);
});
