import assert from "node:assert/strict";
import { join } from "node:path";
import { DIALECTS } from "../../lib/format/dialects.ts";
import { cli, outsidePath } from "../support.ts";

const official = (name) => join(outsidePath("OFFICIAL_SUITE"), name);
const VALIDATION = ["--remotes", official("remotes"), official("tests")];

/** Runs the reference, which must exit 0 and skip nothing, and gives the passes of each dialect. */
async function passes(...args) {
  const { code, stdout, stderr } = await cli([
    "--adapter",
    "reference",
    "--reporter",
    "json",
    ...args,
  ]);
  assert.equal(code, 0, stderr);
  const { results, summary } = JSON.parse(stdout);
  assert.equal(summary.skipped, 0);
  return DIALECTS.map(({ name }) =>
    results.filter(({ dialect, status }) => dialect === name && status === "passed").length
  );
}

Deno.test("the reference passes every official annotation test", async () => {
  assert.deepEqual(await passes(official("annotations/tests")), [11, 17, 23, 31, 62, 84, 84]);
});

Deno.test("the reference passes every required official validation test", async () => {
  assert.deepEqual(await passes(...VALIDATION), [435, 618, 839, 927, 1259, 1299, 1891]);
});

Deno.test("each optional validation test that the reference fails is explained", async () => {
  const known = join(import.meta.dirname!, "reference_known_failures.json");
  assert.deepEqual(await passes("--include-optional", "--known-failures", known, ...VALIDATION), [
    554,
    937,
    1270,
    1717,
    2160,
    2211,
    2173,
  ]);
});
