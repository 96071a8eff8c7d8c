// Measures how many findings `fuzz` reports for one bug. docs/fuzzing.md has the figures.
//
//   deno run --allow-all scripts/fuzz_findings.ts [FIRST]
//
// It searches every eighth mutant alone, counting from FIRST.

import process from "node:process";
import { CATALOGUE } from "../lib/coverage/catalogue.ts";
import { createMutantImplementation } from "../lib/coverage/implementation.ts";
import { buildReport } from "../lib/fuzz/report.ts";
import { Search } from "../lib/fuzz/search.ts";
import { stringify } from "../lib/json/stringify.ts";

const STRIDE = 8;
const CASES = 1_000;
const first = Number(process.argv[2] ?? 0);

const counts: number[] = [];
const mutants = CATALOGUE.filter(({ needs, requiredIn }) =>
  needs !== "several cases" && requiredIn.length > 0
).filter((_, i) => i % STRIDE === first);
for (const mutant of mutants) {
  const search = new Search([createMutantImplementation(mutant)], {
    seed: 1,
    limit: { cases: CASES },
  });
  await search.run();
  const { findings } = buildReport(search);
  if (findings.length > 0) counts.push(findings.length);
  if (findings.length === 1) continue;
  console.log(`${mutant.name}: ${findings.length} findings`);
  for (const { summary, example } of findings) {
    console.log(`  ${summary}\n    ${stringify(example.schema)} ${stringify(example.instance)}`);
  }
}
const total = counts.reduce((sum, count) => sum + count, 0);
console.log(
  `Found ${counts.length} of ${mutants.length} mutants, with ${total} findings: ` +
    `${(total / counts.length).toFixed(2)} for each, and at most ${Math.max(...counts)}.`,
);
