import assert from "node:assert/strict";
import { cli, scratch } from "../../../tests/support.ts";
import { fileText } from "../../check/testdata/marked.ts";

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
