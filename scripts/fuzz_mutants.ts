// Measures how many mutants `fuzz` finds, and after how many cases. docs/fuzzing.md has the figures.
//
//   deno run --allow-all scripts/fuzz_mutants.ts [SEED]
//
// Until its first finding, a search tries the same cases whatever the implementation. So each case
// is generated once, and put to every mutant that has not been found yet.

import process from "node:process";
import { CATALOGUE } from "../lib/coverage/catalogue.ts";
import { createMutantImplementation } from "../lib/coverage/implementation.ts";
import { Examiner } from "../lib/diagnosis/mod.ts";
import { Random } from "../lib/diagnosis/random.ts";
import { DIALECTS } from "../lib/format/dialects.ts";
import { drawAvoided } from "../lib/fuzz/avoid.ts";
import { generateCase } from "../lib/fuzz/generate/mod.ts";

const CHECKPOINTS = [100, 1_000, 10_000];
const seed = Number(process.argv[2] ?? 1);

const mutants = CATALOGUE.filter(({ needs, requiredIn }) =>
  needs !== "several cases" && requiredIn.length > 0
);
const unfound = new Map(
  mutants.map((mutant) => [mutant.name, new Examiner(createMutantImplementation(mutant))]),
);
for (let number = 1; number <= CHECKPOINTS.at(-1)!; number++) {
  const avoided = drawAvoided({ all: [], hangs: [] }, new Random(seed, -number), number, 1);
  const sample = generateCase(seed, number, DIALECTS, avoided);
  for (const [name, examiner] of unfound) {
    const { discrepancies } = await examiner.examine(sample);
    if (discrepancies.length > 0) unfound.delete(name);
  }
  if (CHECKPOINTS.includes(number)) {
    console.log(`${number} cases: found ${mutants.length - unfound.size} of ${mutants.length}`);
  }
}
console.log(`Not found: ${[...unfound.keys()].join(", ") || "none"}`);
