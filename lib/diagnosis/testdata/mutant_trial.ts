// Switches several mutants on together, and finds out which of them is behind each failure.

import * as fc from "fast-check";
import { CATALOGUE } from "../../coverage/catalogue.ts";
import { createMutantImplementation } from "../../coverage/implementation.ts";
import type { Mutant } from "../../coverage/mutant.ts";
import { groupBy } from "../../system/group_by.ts";
import { failuresIn } from "../../harness/failure_kind.ts";
import { isFailure, type Judged } from "../../harness/judge.ts";
import type { Suite } from "../../harness/plan.ts";
import { Run } from "../../run/run.ts";
import type { Labelled } from "./score.ts";

/** Sets of three to ten mutants, drawn from the whole catalogue. */
export async function drawMutants(seed: number, sets: number): Promise<Mutant[][]> {
  const set = fc.integer({ min: 3, max: 10 }).chain((size) =>
    fc.shuffledSubarray([...CATALOGUE], { minLength: size, maxLength: size })
  );
  return await fc.sample(fc.noBias(set), { seed, numRuns: sets });
}

function waysOf(judged: Judged | undefined): string[] {
  return judged ? failuresIn(judged).map(({ fails }) => fails) : [];
}

/** A failure is laid to each mutant that, alone, makes that result fail in the same way. */
export async function mutantTrial(suite: Suite, mutants: readonly Mutant[]): Promise<Labelled[]> {
  const together = new Run(suite, createMutantImplementation(...mutants));
  await together.runAll();
  const causes = await together.findCauses(() => true);
  const failing = new Set(together.judged.filter(isFailure).map((judged) => judged.case));
  const alone = await Promise.all(mutants.map(async (mutant) => {
    const run = new Run(suite, createMutantImplementation(mutant));
    for (const unit of run.units) {
      if (mutant.needs === "several cases" || failing.has(unit.case)) await run.runUnit(unit);
    }
    return groupBy(run.judged, ({ check }) => check);
  }));
  return causes.flatMap(({ summary, members }) =>
    members.map((member) => ({
      cause: summary,
      bugs: mutants.filter((_, i) => {
        const own = alone[i]!.get(member.check)?.find(({ dialect }) => dialect === member.dialect);
        return waysOf(own).some((way) => waysOf(member).includes(way));
      }).map(({ name }) => name),
    }))
  );
}
