// Runs a suite against mutants, and says which ones it kills.

import type { Dialect } from "../format/dialects.ts";
import { groupBy } from "../system/group_by.ts";
import { jsonEqual } from "../json/json_equal.ts";
import type { Unit } from "../harness/plan.ts";
import type { Judged } from "../harness/judge.ts";
import type { Documents } from "../locations/schema_index.ts";
import { keywordsOf } from "../locations/subschema.ts";
import type { Trace } from "../reference/mod.ts";
import { type Baseline, baselineOf, type LeftAside } from "./baseline.ts";
import { answersOf, outcomeOfAnswer } from "./implementation.ts";
import type { Answer, Mutant } from "./mutant.ts";
import { type CoverageOptions, type Measured, type OnProgress, scopeOf } from "./scope.ts";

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
  /** Whether it breaks no requirement in any of the dialects that were measured. */
  optional: boolean;
  status: "killed" | "survived";
  /** The first assertion that the reference passes and the mutant fails. */
  killedBy?: Killer;
  /** What a survivor first threw, if it did. Throwing kills no mutant. */
  error?: string;
}

export interface MutationReport extends Measured {
  ok: boolean;
  summary: LeftAside & {
    cases: number;
    mutants: number;
    killed: number;
    survived: number;
  };
  mutants: MutantResult[];
}

/** What one case shows of one mutant. */
type Trial = Pick<MutantResult, "killedBy" | "error">;

function killerOf({ case: { file, description }, check, dialect }: Judged): Killer {
  return { file, line: check.line, case: description, dialect: dialect.name };
}

/** A quick test that spares most answers the full comparison. */
function isSame(answer: Answer, { valid, annotations }: Trace): boolean {
  return answer.valid === valid && answer.annotations.length === annotations.length &&
    answer.annotations.every((annotation, i) => {
      const sound = annotations[i]!;
      return annotation === sound || (
        annotation.schemaLocation === undefined && annotation.keyword === sound.keyword &&
        annotation.instanceLocation === sound.instanceLocation &&
        annotation.application.subschema === sound.application.subschema &&
        jsonEqual(annotation.value, sound.value)
      );
    });
}

/** Gives the function that tries a mutant on one case. */
function trialOn(
  { case: documents, dialect }: Unit,
  { index, tests, refute }: Baseline,
  earlier: readonly Documents[],
): (mutant: Mutant) => Promise<Trial> {
  const questions = tests.map(({ test, trace }) => ({
    instance: [test, "instance"] as const,
    trace,
  }));
  const applications = tests.flatMap(({ trace }) => trace.applications);
  const keywordsMet = [...new Set(applications.flatMap(({ subschema }) => keywordsOf(subschema)))];
  return async ({ does }) => {
    if ("keywords" in does && !keywordsMet.some((name) => does.keywords.test(name))) return {};
    const answers = answersOf([does], { documents, index, earlier }, dialect, questions);
    const differs = answers.some((answer, i) =>
      typeof answer !== "string" && !isSame(answer, tests[i]!.trace)
    );
    const refuted = differs && await refute(answers.map(outcomeOfAnswer));
    if (refuted) return { killedBy: killerOf(refuted) };
    const thrown = answers.find((answer) => typeof answer === "string");
    return { error: thrown && `${documents.file}:${documents.line}: ${thrown}` };
  };
}

export async function runMutants(
  catalogue: readonly Mutant[],
  options: CoverageOptions,
  onProgress: OnProgress = () => {},
): Promise<MutationReport> {
  const { suite, dialects, units, cases, measured } = scopeOf(options);
  const isTriedIn = (mutant: Mutant, dialect: Dialect): boolean =>
    (options.includeOptional ? mutant.dialects : mutant.requiredIn).includes(dialect);
  const chosen = catalogue.filter((mutant) =>
    dialects.some((dialect) => isTriedIn(mutant, dialect))
  );
  const killers = new Map<Mutant, Killer>();
  const errors = new Map<Mutant, string>();
  const leftAside = { unusable: 0, uncounted: 0 };
  let done = 0;

  for (const [dialect, unitsOfDialect] of groupBy(units, (unit) => unit.dialect)) {
    const earlier: Documents[] = [];
    for (const unit of unitsOfDialect) {
      onProgress(done++, units.length);
      const baseline = await baselineOf(unit, suite);
      leftAside.unusable += baseline.unusable;
      leftAside.uncounted += baseline.uncounted;
      const attempt = trialOn(unit, baseline, earlier);
      // A case's own `$schema` may select a dialect in which the behaviour is no fault.
      const alive = chosen.filter((mutant) =>
        !killers.has(mutant) && isTriedIn(mutant, dialect) &&
        isTriedIn(mutant, baseline.index.root.dialect)
      );
      for (const mutant of alive) {
        const { killedBy, error } = await attempt(mutant);
        if (killedBy) killers.set(mutant, killedBy);
        else if (error && !errors.has(mutant)) errors.set(mutant, error);
      }
      earlier.push(unit.case);
    }
  }

  const mutants = chosen.map((mutant): MutantResult => {
    const { name, theme, fault, requiredIn } = mutant;
    const optional = !dialects.some((dialect) => requiredIn.includes(dialect));
    const killedBy = killers.get(mutant);
    return killedBy
      ? { name, theme, fault, optional, status: "killed", killedBy }
      : { name, theme, fault, optional, status: "survived", error: errors.get(mutant) };
  });
  const survived = chosen.length - killers.size;
  return {
    ok: survived === 0 && measured.problems.length === 0,
    summary: { cases, mutants: chosen.length, killed: killers.size, survived, ...leftAside },
    ...measured,
    mutants,
  };
}
