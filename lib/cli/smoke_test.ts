import assert from "node:assert/strict";
import { cli, scratch } from "../../tests/support.ts";
import { misbehavingCommand } from "../adapters/testdata/faults.ts";

Deno.test("smoke shows a mistake once for all dialects, with its evidence, and exits 1", async () => {
  using folder = scratch();
  const { code, stdout } = await cli([
    "smoke",
    "--adapter-command",
    misbehavingCommand(folder.path),
  ]);
  assert.equal(code, 1);
  assert.match(stdout, /^FAIL valid and invalid instances \[draft7, draft2020-12\]\n/);
  assert.match(
    stdout,
    /instance {2}1\n {2}expected {2}\{ "valid": false \}\n {2}got +\{ "valid": true/,
  );
  assert.match(stdout, /"keywordLocation": "#\/title",\s+"annotation": null/);
  assert.doesNotMatch(stdout, /schemaLocation|"value"/);
  assert.match(
    stdout,
    /\n\nfaulty: 0 of 1 probes pass in draft7, draft2020-12\.\nEach FAIL .*again\.\n$/,
  );
});

Deno.test("smoke lets a library without external schemas go on to the suite", async () => {
  using folder = scratch({
    "alone.js": `export default {
      name: "alone",
      dialects: ["https://json-schema.org/draft/2020-12/schema"],
      compile({ schema }) {
        if (schema.$ref) throw new Error("No other documents.");
        return { evaluate: (instance) => ({ valid: instance !== 1 }) };
      },
    };`,
  });
  const { stdout } = await cli(["smoke", "--adapter", "./alone.js"], { cwd: folder.path });
  assert.match(stdout, /Fix the FAIL if the library has that feature[^]*--validity-only\n$/);
});
