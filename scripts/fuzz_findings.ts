// How many findings `fuzz` reports for one bug. docs/fuzzing.md has the figures.
//
//   deno run --allow-all scripts/fuzz_findings.ts [FIRST]
//
// Every eighth mutant, counted from FIRST, is searched alone.

import process from "node:process";
import { CATALOGUE } from "../lib/coverage/catalogue.ts";
import { implementationOf } from "../lib/coverage/implementation.ts";
import { buildReport } from "../lib/fuzz/report.ts";
import { Search } from "../lib/fuzz/search.ts";

const STRIDE = 8;
const CASES = 1_000;
const first = Number(process.argv[2] ?? 0);

const counts: number[] = [];
const mutants = CATALOGUE.filter(({ needs }) => needs !== "several cases");
for (const mutant of mutants.filter((_, i) => i % STRIDE === first)) {
  const search = new Search([implementationOf(mutant)], { seed: 1, limit: { cases: CASES } });
  await search.run();
  const { findings } = buildReport(search);
  if (findings.length > 0) counts.push(findings.length);
  if (findings.length < 2) continue;
  console.log(`${mutant.name}: ${findings.length} findings`);
  for (const { fails, example } of findings) {
    console.log(`  ${fails} ${JSON.stringify(example.schema)} ${JSON.stringify(example.instance)}`);
  }
}
const atMost = (limit: number): number => counts.filter((count) => count <= limit).length;
console.log(
  `Of ${counts.length} mutants found, ${atMost(1)} gave one finding and ${
    atMost(2)
  } at most two. ` +
    `The most was ${Math.max(...counts)}.`,
);
