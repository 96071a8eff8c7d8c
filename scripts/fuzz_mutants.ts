// Measures how many mutants `fuzz` finds, and how soon. docs/fuzzing.md has the figures.
//
//   deno run --allow-all scripts/fuzz_mutants.ts [SEED] [THEME]
//
// Until its first finding, a search tries the same cases whatever the implementation. So each case
// is generated once, and each mutant is charged for that and for its own examination.

import process from "node:process";
import { CATALOGUE } from "../lib/coverage/catalogue.ts";
import { implementationOf } from "../lib/coverage/implementation.ts";
import { DIALECTS } from "../lib/format/dialects.ts";
import { Examiner } from "../lib/diagnosis/examiner.ts";
import { Random } from "../lib/diagnosis/random.ts";
import { drawAvoided } from "../lib/fuzz/avoid.ts";
import { generateCase } from "../lib/fuzz/generate/mod.ts";

const SECONDS = 10;
const [seed = "1", theme] = process.argv.slice(2);

/** The processor time of all threads, which a busy machine does not stretch. */
function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

const trials = CATALOGUE
  .filter((mutant) => mutant.needs !== "several cases" && (theme ?? mutant.theme) === mutant.theme)
  .map((mutant) => ({
    mutant,
    examiner: new Examiner(implementationOf(mutant)),
    seconds: 0,
    killedBy: 0,
  }));

let alive = trials;
for (let number = 1; alive.length > 0; number++) {
  const start = cpuSeconds();
  const avoided = drawAvoided({ all: [], hangs: [] }, new Random(Number(seed), -number), number, 1);
  const sample = generateCase(Number(seed), number, DIALECTS, avoided);
  const generating = cpuSeconds() - start;
  for (const trial of alive) {
    const before = cpuSeconds();
    const { discrepancies } = await trial.examiner.examine(sample);
    trial.seconds += generating + cpuSeconds() - before;
    if (discrepancies.length > 0 && trial.seconds <= SECONDS) trial.killedBy = number;
  }
  alive = alive.filter(({ killedBy, seconds }) => !killedBy && seconds <= SECONDS);
}

for (const { mutant, killedBy, seconds } of trials.toSorted((a, b) => a.seconds - b.seconds)) {
  if (seconds < SECONDS / 5) continue;
  const fate = killedBy ? `case ${killedBy}, ${seconds.toFixed(1)} s` : "survived";
  console.log(`${mutant.name}${mutant.requiredIn.length > 0 ? "" : " (optional)"}: ${fate}`);
}
const required = trials.filter(({ mutant }) => mutant.requiredIn.length > 0);
for (
  const [label, group] of [["that break a requirement", required], ["in all", trials]] as const
) {
  const killed = group.filter(({ killedBy }) => killedBy).length;
  const share = (100 * killed / group.length).toFixed(1);
  console.log(`Killed ${killed} of ${group.length} mutants ${label} (${share}%).`);
}
