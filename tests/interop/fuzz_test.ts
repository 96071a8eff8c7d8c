// Generated cases keep the reference honest: real implementations must agree with it, apart from
// their known failures.

import assert from "node:assert/strict";
import type { FuzzReport } from "../../lib/fuzz/report.ts";
import { cli } from "../support.ts";
import { knownFailures, setUp } from "./implementations.ts";

const CASES = 3_000;

for (const name of ["hyperjump", "jsonschema-rs"]) {
  Deno.test(`a search finds nothing new in ${name}, and meets its known bugs`, async () => {
    await setUp(name);
    const { code, stdout, stderr } = await cli([
      "fuzz",
      ...name === "hyperjump"
        ? ["--adapter", name]
        : ["--adapter-command", `adapters/${name}/run.sh`],
      ...knownFailures(name, "bundled"),
      // A busy machine must not look like a hang.
      ...["--seed", "1", "--cases", String(CASES), "--timeout", "60000", "--reporter", "json"],
    ]);
    assert.ok(code < 2, stderr);
    const { findings, known, summary, validityOnly }: FuzzReport = JSON.parse(stdout);
    assert.deepEqual(findings.map(({ example }) => JSON.stringify(example)), []);
    assert.deepEqual([summary.cases, summary.skipped, validityOnly], [CASES, 0, []]);
    assert.ok(known.length > 0);
  });
}
