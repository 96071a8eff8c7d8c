import assert from "node:assert/strict";
import { Ajv } from "ajv";
import reportSchema from "../../schemas/explain-report.schema.json" with { type: "json" };
import runSchema from "../../schemas/run-report.schema.json" with { type: "json" };
import { cli, scratch } from "../../tests/support.ts";
import { largeSchema } from "../explain/testdata/large_schema.ts";

const DRAFT_7 = "http://json-schema.org/draft-07/schema#";
const isReport = new Ajv({ strict: false }).addSchema(runSchema, "run-report.schema.json").compile(
  reportSchema,
);

function explain(schema: unknown, instance: unknown, more: string[] = [], cwd?: string) {
  const inputs = ["--schema", JSON.stringify(schema), "--instance", JSON.stringify(instance)];
  return cli(["explain", ...inputs, ...more], { cwd });
}

async function explainAsJson(...[schema, instance, more = [], cwd]: Parameters<typeof explain>) {
  const { code, stdout } = await explain(schema, instance, [...more, "--reporter=json"], cwd);
  const report = JSON.parse(stdout);
  assert.ok(isReport(report), JSON.stringify(isReport.errors));
  return { code, ...report };
}

Deno.test("the dialect comes from $schema, then --dialect, and is otherwise 2020-12", async () => {
  const schema = { anyOf: [{ title: "A", const: 2 }, { title: "B", colour: 1 }] };
  const reports = await Promise.all([
    explainAsJson({ $schema: DRAFT_7, ...schema }, 1, ["--dialect=4"]),
    explainAsJson(schema, 1, ["--dialect=4"]),
    explainAsJson({ oneOf: [schema.anyOf[0], false] }, 1),
  ]);
  assert.deepEqual(
    reports.map(({ code, dialect, warnings, instances: [{ valid, annotations }] }) =>
      [code, dialect, warnings.length, valid, annotations.length].join()
    ),
    ["0,draft7,1,true,1", "0,draft4,0,true,2", "0,draft2020-12,0,false,0"],
  );
});

Deno.test("missing documents are all named, and stop only an instance that needs one", async () => {
  const schema = { properties: { a: { $ref: "urn:x:a" }, b: { $ref: "b.json" } } };
  const flags = /--external urn:x:a=FILE\n {2}--external b\.json=FILE/;
  const [unneeded, needed, compared] = await Promise.all([
    explain(schema, {}),
    explain(schema, { a: 1 }),
    explain(schema, {}, ["--adapter=reference"]),
  ]);
  assert.deepEqual([unneeded.code, needed.code, compared.code], [0, 2, 2]);
  for (const { stderr } of [unneeded, needed, compared]) assert.match(stderr, flags);
});

Deno.test("a mistake in a schema is shown at its line, and blames no implementation", async () => {
  using folder = scratch({ "s.json": { title: "A", minLength: -1 }, "ci.yml": "on: push\n" });
  const run = (...args: string[]) =>
    cli(["explain", "--schema=s.json", ...args], { cwd: folder.path });
  const [alone, compared, yaml] = await Promise.all([
    run("--instance=1"),
    run("--instance=1", "--adapter=hyperjump"),
    run("--instance=ci.yml"),
  ]);
  assert.deepEqual([alone.code, compared.code, yaml.code], [0, 2, 2]);
  for (const { stderr } of [alone, compared]) {
    assert.match(stderr, /s\.json:3: .*-1 for "minLength"/);
  }
  assert.match(yaml.stderr, /ci\.yml is YAML/);
});

Deno.test("a bug of Hyperjump is shrunk out of a large schema, and saved as a case that it fails", async () => {
  const { schema, instance } = largeSchema(5_000, DRAFT_7, {
    schema: { type: "array", contains: { description: "A mirror.", type: "string" } },
    instance: [404, "eu", "us"],
  });
  using folder = scratch({ "schema.json": schema, "order.json": instance });
  const run = (...args: string[]) => cli(args, { cwd: folder.path });
  const { code, stdout } = await run(
    "explain",
    "--schema=schema.json",
    "--instance=order.json",
    "--adapter=hyperjump",
    "--save=found.json",
    "--reporter=json",
  );
  const report = JSON.parse(stdout);
  assert.ok(isReport(report), JSON.stringify(isReport.errors));
  const { differences: [{ smallest, contrast, occurrences }, ...others], requests } =
    report.comparison;
  assert.deepEqual([code, others], [1, []]);
  assert.deepEqual([Object.keys(smallest.schema), smallest.instance.length], [["contains"], 2]);
  assert.ok(JSON.stringify([smallest.schema, contrast.schema]).length < 100);
  assert.match(occurrences.map(({ location }) => location).join(), /^\/list\d+\/1\/extra\/2$/);
  assert.ok(requests < 400, `${requests} requests`);

  const after = await Promise.all([
    run("check", "--strict", "found.json"),
    run("--adapter=reference", "found.json"),
    run("--adapter=hyperjump", "--no-shrink", "found.json"),
  ]);
  assert.deepEqual(after.map(({ code }) => code), [0, 0, 1]);
});

Deno.test("a refusal that the specification allows is neither a failure nor a pass", async () => {
  const schema = { properties: { a: { pattern: "\\:" } } };
  const { code, ok, comparison } = await explainAsJson(schema, {}, ["--adapter=hyperjump"]);
  assert.deepEqual([code, ok, comparison.differences.map(({ allowed }) => allowed)], [2, false, [
    true,
  ]]);
});

Deno.test("a flag that would be ignored is refused", async () => {
  const results = await Promise.all([
    explain({}, 1, ["--save=a.json"]),
    explain({}, 1, ["--location=/a"]),
    explain({}, 1, ["--applicators", "--adapter=reference"]),
  ]);
  assert.deepEqual(results.map(({ code, stderr }) => [code, /--[a-z]+/.exec(stderr)[0]]), [
    [2, "--save"],
    [2, "--location"],
    [2, "--applicators"],
  ]);
});
