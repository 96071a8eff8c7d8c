import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CATALOGUE } from "../../lib/coverage/catalogue.ts";
import { measureKeywords } from "../../lib/coverage/keyword_coverage.ts";
import { runMutants } from "../../lib/coverage/mutation.ts";
import { measurePairs } from "../../lib/coverage/pair_coverage.ts";
import { outsidePath, ROOT } from "../support.ts";

function official(): string[] {
  return [join(outsidePath("OFFICIAL_SUITE"), "annotations/tests")];
}

async function scoresOf(paths: string[]): Promise<string[]> {
  const scores = [measureKeywords({ paths }), await measurePairs({ paths })]
    .map(({ summary: { exercised, possible } }) => `${exercised} of ${possible}`);
  for (const includeOptional of [false, true]) {
    const { killed, mutants } = (await runMutants(CATALOGUE, { paths, includeOptional })).summary;
    scores.push(`${killed} of ${mutants}`);
  }
  return scores;
}

Deno.test("the scores in the docs are those of the two suites", async () => {
  const rows = readFileSync(join(ROOT, "docs/coverage.md"), "utf8").split("\n")
    .filter((line) => line.startsWith("| `coverage"))
    .map((line) => line.split("|").map((cell) => cell.trim()));
  assert.deepEqual(
    rows.map((cells) => cells[2]),
    await scoresOf([join(ROOT, "annotations/tests")]),
  );
  assert.deepEqual(rows.map((cells) => cells[3]), await scoresOf(official()));
});

Deno.test("the official suite kills a fault that it tests for, and not one that it lacks", async () => {
  const { mutants, problems } = await runMutants(CATALOGUE, { paths: official() });
  const statusOf = (wanted: string): unknown => mutants.find(({ name }) => name === wanted)?.status;
  assert.deepEqual([problems, mutants.filter(({ error }) => error)], [[], []]);
  assert.equal(statusOf("names-annotate-values"), "killed");
  assert.equal(statusOf("external-uri-lost"), "survived");
});
