// What a mutant is, and how one answers for a case.

import type { EvaluationPlugin, ValidationContext } from "@hyperjump/json-schema/experimental";
import { evaluatorFor } from "../adapters/hyperjump/adapter.ts";
import { compileCase, type Compiled } from "../adapters/hyperjump/compile.ts";
import type { Json } from "../format/json.ts";
import type { Annotation, CompileInput, Evaluation } from "../harness/adapter.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import type { Trace } from "./trace.ts";

/** The schemas of one case in one dialect. */
export interface Setting {
  input: CompileInput;
  index: SchemaIndex;
  /** The cases that ran before it in this dialect. */
  earlier: readonly CompileInput[];
}

/** What the reference passes from keyword to keyword. Each part is there only if a keyword needs it. */
export interface Context extends ValidationContext {
  /** What the keyword being evaluated has covered. */
  evaluatedProperties?: Set<string | number>;
  evaluatedItems?: Set<string | number>;
  /** What the whole schema object has covered. */
  schemaEvaluatedProperties?: Set<string | number>;
  schemaEvaluatedItems?: Set<string | number>;
  /** The location that each dynamic anchor stands for in the present scope. */
  dynamicAnchors?: Record<string, string>;
}

export type Meddler = EvaluationPlugin<Context>;

/** The three ways to be wrong. */
export type Behaviour =
  /** Reports something else of a sound evaluation. `earlier` has the case's earlier instances. */
  | { report(trace: Trace, earlier: readonly Trace[]): readonly Annotation[] }
  /** Evaluates other schemas; nothing where the fault does not touch the case. */
  | { rewrite(setting: Setting): CompileInput | undefined }
  /** Upsets the evaluator's own state. One plugin serves all the instances of a case. */
  | { meddle(setting: Setting): Meddler };

export interface Fault {
  /** What the faulty implementation does, as a sentence. */
  fault: string;
  does: Behaviour;
  /** The releases in which a suite is expected to expose it, written as for a case. */
  compatibility?: string;
  /** It concerns only a recommendation, an open point or the value of an applicator. */
  optional?: true;
}

/** Faults by name. */
export type Theme = Readonly<Record<string, Fault>>;

export interface Mutant extends Fault {
  name: string;
  theme: string;
}

/** A case that the reference has been through. */
export interface Specimen extends Setting {
  reference: Compiled;
  instances: readonly Json[];
  traces: readonly Trace[];
}

function withMeddler({ compiled, configured }: Compiled, meddler: Meddler): Compiled {
  const plugins = new Set([...compiled.ast.plugins, meddler]);
  const ast = Object.assign({}, compiled.ast, { plugins });
  return { compiled: { ...compiled, ast }, configured };
}

/** A mutant's answer for each instance; nothing where it is the reference's. */
export async function answersOf(
  { does }: Fault,
  specimen: Specimen,
): Promise<Evaluation[] | undefined> {
  const { traces, instances, reference } = specimen;
  if ("report" in does) {
    const reports = traces.map((trace, i) => does.report(trace, traces.slice(0, i)));
    const isSound = traces.every(({ kept }, i) =>
      reports[i]!.length === kept.length && kept.every((one, at) => one === reports[i]![at])
    );
    if (isSound) return undefined;
    return traces.map(({ valid }, i) => ({ valid, annotations: [...reports[i]!] }));
  }
  let compiled: Compiled;
  if ("meddle" in does) {
    compiled = withMeddler(reference, does.meddle(specimen));
  } else {
    const input = does.rewrite(specimen);
    if (!input) return undefined;
    compiled = await compileCase(input, true);
  }
  const evaluator = evaluatorFor(compiled);
  const answers: Evaluation[] = [];
  for (const instance of instances) answers.push(await evaluator.evaluate(instance));
  return answers;
}
