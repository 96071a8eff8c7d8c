// Runs a suite against mutants, and says which ones it kills.

import type { Dialect } from "../format/dialects.ts";
import { groupBy } from "../system/group_by.ts";
import { jsonEqual } from "../json/json_equal.ts";
import type { Unit } from "../harness/plan.ts";
import type { Judged } from "../harness/judge.ts";
import type { Documents } from "../locations/schema_index.ts";
import { listKeywords } from "../locations/subschema.ts";
import type { Trace } from "../reference/mod.ts";
import { type Baseline, computeBaseline, type SkippedAssertions } from "./baseline.ts";
import { evaluateWithFaults, toOutcome } from "./implementation.ts";
import type { Mutant, MutantTrace } from "./mutant.ts";
import { type CoverageOptions, loadScope, type OnProgress, type ReportInput } from "./scope.ts";

/** The assertion that killed a mutant, and the dialect in which it did. */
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

export interface MutationReport extends ReportInput {
  ok: boolean;
  summary: SkippedAssertions & {
    cases: number;
    mutants: number;
    killed: number;
    survived: number;
  };
  mutants: MutantResult[];
}

/** The result of running one case against one mutant. */
type KillAttempt = Pick<MutantResult, "killedBy" | "error">;

function describeKiller({ case: { file, description }, check, dialect }: Judged): Killer {
  return { file, line: check.line, case: description, dialect: dialect.name };
}

/** Whether a mutant's trace has the reference's result. If so, we need not judge it in full. */
function isSame(answer: MutantTrace, { valid, annotations }: Trace): boolean {
  return answer.valid === valid && answer.annotations.length === annotations.length &&
    answer.annotations.every((annotation, i) => {
      const expected = annotations[i]!;
      return annotation === expected || (
        annotation.schemaLocation === undefined && annotation.keyword === expected.keyword &&
        annotation.instanceLocation === expected.instanceLocation &&
        annotation.application.subschema === expected.application.subschema &&
        jsonEqual(annotation.value, expected.value)
      );
    });
}

/** Returns a function that runs one case against a mutant. */
function prepareKillAttempts(
  { case: documents, dialect }: Unit,
  { index, tests, firstFailure }: Baseline,
  earlier: readonly Documents[],
): (mutant: Mutant) => Promise<KillAttempt> {
  const instances = tests.map(({ test, trace }) => ({
    instance: [test, "instance"] as const,
    trace,
  }));
  const applications = tests.flatMap(({ trace }) => trace.applications);
  const keywordsMet = [
    ...new Set(applications.flatMap(({ subschema }) => listKeywords(subschema))),
  ];
  return async ({ does }) => {
    if ("keywords" in does && !keywordsMet.some((name) => does.keywords.test(name))) return {};
    const answers = evaluateWithFaults([does], { documents, index, earlier }, dialect, instances);
    const differs = answers.some((answer, i) =>
      typeof answer !== "string" && !isSame(answer, tests[i]!.trace)
    );
    const failure = differs && await firstFailure(answers.map(toOutcome));
    if (failure) return { killedBy: describeKiller(failure) };
    const thrown = answers.find((answer) => typeof answer === "string");
    return { error: thrown && `${documents.file}:${documents.line}: ${thrown}` };
  };
}

/** Runs the chosen tests against each mutant until one of them kills it. */
export async function runMutants(
  catalogue: readonly Mutant[],
  options: CoverageOptions,
  onProgress: OnProgress = () => {},
): Promise<MutationReport> {
  const { suite, dialects, units, cases, input } = loadScope(options);
  const isTriedIn = (mutant: Mutant, dialect: Dialect): boolean =>
    (options.includeOptional ? mutant.dialects : mutant.requiredIn).includes(dialect);
  const chosen = catalogue.filter((mutant) =>
    dialects.some((dialect) => isTriedIn(mutant, dialect))
  );
  const killers = new Map<Mutant, Killer>();
  const errors = new Map<Mutant, string>();
  const skipped = { unusable: 0, uncounted: 0 };
  let done = 0;

  for (const [dialect, unitsOfDialect] of groupBy(units, (unit) => unit.dialect)) {
    const earlier: Documents[] = [];
    for (const unit of unitsOfDialect) {
      onProgress(done++, units.length);
      const baseline = await computeBaseline(unit, suite);
      skipped.unusable += baseline.unusable;
      skipped.uncounted += baseline.uncounted;
      const attempt = prepareKillAttempts(unit, baseline, earlier);
      // A case's own `$schema` may select a dialect in which the behaviour is correct.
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
    ok: survived === 0 && input.problems.length === 0,
    summary: { cases, mutants: chosen.length, killed: killers.size, survived, ...skipped },
    ...input,
    mutants,
  };
}
