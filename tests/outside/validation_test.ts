import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { requireDialect } from "../../lib/format/dialects.ts";
import { loadRemotes, withRemotes } from "../../lib/harness/remotes.ts";
import type { RunReport } from "../../lib/harness/results.ts";
import { cli, execute, outsidePath } from "../support.ts";

const REMOTES = join(outsidePath("OFFICIAL_SUITE"), "remotes");
const KNOWN = join(import.meta.dirname!, "validation_known_failures.json");
const ALONE = join(import.meta.dirname!, "validation_alone.ts");

const FIGURES: Record<string, [passed: number, knownFailures: number]> = {
  "draft4": [610, 8],
  "draft6": [831, 8],
  "draft7": [919, 8],
  "draft2019-09": [1255, 4],
  "draft2020-12": [1295, 4],
  "v1": [1880, 11],
};

/** Counted without the loader, so that a test that it passes over shows. */
function requiredTests(folder: string): number {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".json") && !/(optional|proposals)\//.test(name))
    .flatMap((name) => JSON.parse(readFileSync(join(folder, name), "utf8")))
    .flatMap(({ tests }) => tests).length;
}

for (const [name, figures] of Object.entries(FIGURES)) {
  Deno.test(`each required ${name} validation test passes, or fails in Hyperjump alone too`, async () => {
    const folder = join(outsidePath("OFFICIAL_SUITE"), "tests", name);
    const flags = ["--remotes", REMOTES, "--known-failures", KNOWN, "--reporter", "json"];
    const { code, stdout } = await cli(["--adapter", "hyperjump", ...flags, folder]);
    const { summary, results, cases }: RunReport = JSON.parse(stdout);
    assert.deepEqual([code, summary.passed, summary.knownFailures], [0, ...figures]);
    assert.equal(summary.passed + summary.knownFailures, requiredTests(folder));

    const dialect = requireDialect(name);
    for (const result of results.filter(({ status }) => status === "knownFailure")) {
      const { schema, tests } = cases[result.caseIndex]!;
      const input = JSON.stringify({
        schema,
        instance: tests[result.testIndex]!.instance,
        dialect: dialect.uri,
        remotes: withRemotes({ schema }, dialect, loadRemotes(REMOTES)).externalSchemas,
      });
      const alone = await execute(Deno.execPath(), ["run", ALONE, input]);
      const ours = String(result.valid ?? result.message!.replace(/^\w+ threw: /, ""));
      assert.equal(alone.stdout.trim(), ours, `${result.case}: ${result.test} ${alone.stderr}`);
    }
  });
}
