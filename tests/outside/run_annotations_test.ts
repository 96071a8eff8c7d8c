import assert from "node:assert/strict";
import { join } from "node:path";
import type { RunReport } from "../../lib/harness/results.ts";
import { cli, outsidePath, scratch } from "../support.ts";

async function run(adapter: string): Promise<RunReport & { code: number }> {
  const suite = join(outsidePath("OFFICIAL_SUITE"), "annotations/tests");
  const { code, stdout } = await cli(["--adapter", adapter, "--reporter", "json", suite]);
  return { code, ...JSON.parse(stdout) };
}

Deno.test("Hyperjump passes every assertion of the official annotation suite", async () => {
  const { code, results, summary } = await run("hyperjump");
  const counts = [...Map.groupBy(results, ({ dialect }) => dialect)].map((
    [name, some],
  ) => [name, some.length]);
  assert.deepEqual(Object.fromEntries(counts), {
    "draft4": 17,
    "draft6": 23,
    "draft7": 31,
    "draft2019-09": 62,
    "draft2020-12": 84,
    "v1": 84,
  });
  assert.deepEqual([code, summary.passed], [0, 301]);
});

const CHANGES: [what: string, change: string, kinds: string[]][] = [
  ["changes nothing", "all", []],
  ["drops an annotation", "all.slice(1)", ["missing"]],
  [
    "adds one",
    '[...all, { instanceLocation: "", keyword: "title", schemaLocation: "#", value: 0 }]',
    ["different", "extra"],
  ],
  ["changes a value", "all.map((given) => ({ ...given, value: [given.value] }))", ["different"]],
  ["names the wrong place", 'all.map((given) => ({ ...given, schemaLocation: "#" }))', [
    "extra",
    "missing",
  ]],
];

for (const [what, change, kinds] of CHANGES) {
  const expected = kinds.length > 0 ? 1 : 0;
  Deno.test(`an adapter that ${what} exits ${expected} on the official suite`, async () => {
    using folder = scratch({
      "adapter.ts": `
        import { reworked } from "${import.meta.resolve("../../lib/harness/testdata/reworked.ts")}";
        export default reworked((all) => ${change});`,
    });
    const { code, results, summary } = await run(join(folder.path, "adapter.ts"));
    const seen = new Set(
      results.flatMap(({ differences = [] }) => differences.map(({ kind }) => kind)),
    );
    assert.deepEqual([code, summary.errored, [...seen].sort()], [expected, 0, kinds]);
  });
}
