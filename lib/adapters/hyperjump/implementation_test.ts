import assert from "node:assert/strict";
import { cli, scratch } from "../../../tests/support.ts";
import { fileText } from "../../check/testdata/marked.ts";
import { LATEST } from "../../format/dialects.ts";
import { hyperjumpInProcess } from "./implementation.ts";

Deno.test("a pattern that backtracks for ever costs its case, in a run and in a check", async () => {
  const endless = {
    description: '"endless"',
    schema: '{ "pattern": "^(a+)+$" }',
    instance: `"${"a".repeat(80)}b"`,
    expected: "{}",
  };
  using folder = scratch({
    "a.json": fileText({ ...endless, compatibility: '"=7"' }, { compatibility: '"=7"' }),
  });
  const summary = async (...args: string[]) =>
    JSON.parse((await cli([...args, "--reporter", "json", folder.path])).stdout).summary;
  const { passed, errored } = await summary("--adapter", "hyperjump", "--timeout", "2000");
  const { errors, unverified } = await summary("check");
  assert.deepEqual({ passed, errored, errors, unverified }, {
    passed: 1,
    errored: 1,
    errors: 0,
    unverified: 1,
  });
});

/** Definitions that each refer twice to the next, so that the last is applied 2 ** levels times. */
function doubling(levels: number): object {
  const next = (level: number): object => ({ $ref: `#/$defs/${level + 1}` });
  const chain = Array.from({ length: levels }, (_, i) => ({ allOf: [next(i), next(i)] }));
  return { $ref: "#/$defs/0", $defs: { ...[...chain, true] } };
}

Deno.test("a long evaluation gets its answer, and one without end costs its case", async () => {
  const outcome = async (levels: number, timeout: number) => {
    const job = {
      schema: doubling(levels),
      externalSchemas: {},
      dialect: LATEST.uri,
      tests: [{ instance: 1 }],
    };
    return (await hyperjumpInProcess(timeout).run(job))[0];
  };
  assert.deepEqual(await outcome(14, 60_000), { kind: "evaluated", valid: true, annotations: [] });
  assert.equal((await outcome(60, 500)).message, "Timed out after 500 ms.");
});
