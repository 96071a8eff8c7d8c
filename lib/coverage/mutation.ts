// Runs a suite against mutants, and says which ones it kills.

import { hyperjump } from "../adapters/hyperjump/adapter.ts";
import { dialectsIn, parseCompatibility } from "../format/compatibility.ts";
import type { Dialect } from "../format/dialects.ts";
import { messageOf } from "../format/errors.ts";
import { groupBy } from "../format/group_by.ts";
import type { CompileInput } from "../harness/adapter.ts";
import type { Judged } from "../harness/run_unit.ts";
import { answersOf, type Mutant } from "./mutant.ts";
import { type CoverageOptions, type Measured, scopeOf } from "./scope.ts";
import { examine } from "./specimen.ts";

/** An assertion in one dialect. */
export interface Killer {
  file: string;
  line: number;
  case: string;
  dialect: string;
}

export interface MutantResult {
  name: string;
  theme: string;
  fault: string;
  optional: boolean;
  status: "killed" | "survived";
  /** The first assertion that the reference passes and the mutant fails. */
  killedBy?: Killer;
  /** What a survivor first threw, if it did. Throwing kills no mutant. */
  error?: string;
}

export interface MutationReport extends Measured {
  ok: boolean;
  summary: {
    cases: number;
    mutants: number;
    killed: number;
    survived: number;
    /** Assertions, once for each dialect, that the reference does not pass. They kill nothing. */
    unusable: number;
  };
  mutants: MutantResult[];
}

function isFaultIn({ compatibility }: Mutant, dialect: Dialect): boolean {
  return dialectsIn(parseCompatibility(compatibility)!).includes(dialect);
}

function killerOf({ case: { file, description }, check, dialect }: Judged): Killer {
  return { file, line: check.line, case: description, dialect: dialect.name };
}

export async function runMutants(
  catalogue: readonly Mutant[],
  options: CoverageOptions,
  onProgress: (done: number, total: number) => void = () => {},
): Promise<MutationReport> {
  const { suite, dialects, units, cases, measured } = scopeOf(options, hyperjump);
  const chosen = catalogue.filter((mutant) =>
    (options.includeOptional || !mutant.optional) &&
    dialects.some((dialect) => isFaultIn(mutant, dialect))
  );
  const killers = new Map<Mutant, Killer>();
  const errors = new Map<Mutant, string>();
  let unusable = 0;
  let done = 0;

  for (const [dialect, some] of groupBy(units, (unit) => unit.dialect)) {
    const faults = chosen.filter((mutant) => isFaultIn(mutant, dialect));
    const earlier: CompileInput[] = [];
    for (const unit of some) {
      onProgress(done++, units.length);
      const { baseline, specimen, refute } = await examine(unit, suite, earlier);
      unusable += baseline.filter(({ verdict }) => verdict.status !== "passed").length;
      if (!specimen) continue;
      // A case's own `$schema` may select a dialect in which the behaviour is no fault.
      const alive = faults.filter((mutant) =>
        !killers.has(mutant) && isFaultIn(mutant, specimen.index.root.dialect)
      );
      for (const mutant of alive) {
        const answers = await answersOf(mutant, specimen).catch((error) => {
          const { file, line } = unit.case;
          if (!errors.has(mutant)) errors.set(mutant, `${file}:${line}: ${messageOf(error)}`);
        });
        const refuted = answers && await refute(answers);
        if (refuted) killers.set(mutant, killerOf(refuted));
      }
      earlier.push(specimen.input);
    }
  }

  const mutants = chosen.map((mutant): MutantResult => {
    const { name, theme, fault, optional = false } = mutant;
    const killedBy = killers.get(mutant);
    return killedBy
      ? { name, theme, fault, optional, status: "killed", killedBy }
      : { name, theme, fault, optional, status: "survived", error: errors.get(mutant) };
  });
  const survived = chosen.length - killers.size;
  return {
    ok: survived === 0 && measured.problems.length === 0,
    summary: { cases, mutants: chosen.length, killed: killers.size, survived, unusable },
    ...measured,
    mutants,
  };
}
