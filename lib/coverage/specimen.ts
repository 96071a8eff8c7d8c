// Takes the reference through one case, and judges other answers to it as the harness would.

import { evaluatorFor, hyperjump } from "../adapters/hyperjump/adapter.ts";
import { compileCase, type Compiled } from "../adapters/hyperjump/compile.ts";
import type { CompileInput, Evaluation } from "../harness/adapter.ts";
import { DEFAULT_TIMEOUT_MS, type Implementation } from "../harness/implementation.ts";
import { inProcess } from "../harness/in_process.ts";
import type { Suite, Unit } from "../harness/plan.ts";
import { type Judged, runUnit } from "../harness/run_unit.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import type { Specimen } from "./mutant.ts";
import { traceOf } from "./trace.ts";

export interface Examined {
  /** How the reference fares on each assertion. */
  baseline: readonly Judged[];
  /** Nothing if the reference passes none. */
  specimen?: Specimen;
  /** The first assertion that the reference passes and these answers fail. */
  refute(answers: readonly Evaluation[]): Promise<Judged | undefined>;
}

function answering(answers: readonly Evaluation[]): Implementation {
  const outcomes = answers.map(({ valid, annotations = [] }) => ({
    kind: "evaluated" as const,
    valid,
    annotations,
  }));
  return { ...hyperjump, run: () => Promise.resolve(outcomes), close: () => Promise.resolve() };
}

export async function examine(
  unit: Unit,
  suite: Suite,
  earlier: readonly CompileInput[],
): Promise<Examined> {
  let built: { input: CompileInput; reference: Compiled } | undefined;
  const watched = inProcess({
    ...hyperjump,
    async compile(input) {
      built = { input, reference: await compileCase(input) };
      return evaluatorFor(built.reference);
    },
  }, DEFAULT_TIMEOUT_MS);
  const baseline = await runUnit(unit, watched, suite);
  const passed = baseline.filter(({ verdict }) => verdict.status === "passed");
  // The others cannot kill a mutant, and may be ones that the reference cannot evaluate.
  const tests = unit.tests.filter((test) => passed.some((one) => one.test === test));

  async function refute(answers: readonly Evaluation[]): Promise<Judged | undefined> {
    const judged = await runUnit({ ...unit, tests }, answering(answers), suite);
    return judged.find(({ check, verdict }) =>
      verdict.status === "failed" && passed.some((one) => one.check === check)
    );
  }

  if (!built || tests.length === 0) return { baseline, refute };
  const { input, reference } = built;
  const index = new SchemaIndex(unit.case, unit.dialect);
  const instances = tests.map(({ instance }) => instance);
  const traces = instances.map((instance) => traceOf(reference, index, instance));
  return { baseline, refute, specimen: { input, index, earlier, reference, instances, traces } };
}
