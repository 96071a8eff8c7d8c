// Runs the reference with the faults of some mutants switched on.

import { reference, traceToOutcome } from "../adapters/reference.ts";
import { type Dialect, findDialectByUri } from "../format/dialects.ts";
import { errorMessage } from "../system/errors.ts";
import type { Slot } from "../json/written.ts";
import { errored, type Implementation, type Outcome } from "../harness/implementation.ts";
import { type Documents, SchemaIndex } from "../locations/schema_index.ts";
import { evaluate, type EvaluateOptions, type Trace } from "../reference/mod.ts";
import type { Behaviour, CaseSchemas, Mutant, MutantTrace } from "./mutant.ts";

/** An instance, and the reference's trace for it if that is already known. */
export interface Instance {
  instance: Slot;
  trace?: Trace;
}

function misreadIndex(
  faults: readonly Behaviour[],
  original: CaseSchemas,
  dialect: Dialect,
): SchemaIndex {
  return faults.reduce((schemas, does) => {
    const documents = "misread" in does && does.misread(schemas);
    return documents
      ? { ...schemas, documents, index: new SchemaIndex(documents, dialect) }
      : schemas;
  }, original).index;
}

function faultyKeywords(faults: readonly Behaviour[]): EvaluateOptions["replace"] {
  const faulty = faults.filter((does) => "misevaluate" in does)
    .map(({ keywords, misevaluate }) => ({ keywords, run: misevaluate() }));
  if (faulty.length === 0) return undefined;
  return (name, _, standard) =>
    faulty.reduce(
      (inner, { keywords, run }) => keywords.test(name) ? (context) => run(context, inner) : inner,
      standard,
    );
}

/** Evaluates the instances of one case. Each gives a trace, or the message of what was thrown. */
export function evaluateWithFaults(
  faults: readonly Behaviour[],
  schemas: CaseSchemas,
  dialect: Dialect,
  instances: readonly Instance[],
  options: Pick<EvaluateOptions, "assertFormats"> = {},
): (MutantTrace | string)[] {
  const replace = faultyKeywords(faults);
  let index: SchemaIndex | undefined;
  let last: Trace | undefined;
  return instances.map(({ instance, trace: known }) => {
    try {
      index ??= misreadIndex(faults, schemas, dialect);
      const isUnchanged = index === schemas.index && !replace;
      const trace = isUnchanged && known || evaluate(index, instance, { ...options, replace });
      let answer: MutantTrace = trace;
      for (const does of faults) {
        if ("misreport" in does) answer = { ...answer, annotations: does.misreport(answer, last) };
      }
      last = trace;
      return answer;
    } catch (error) {
      return errorMessage(error);
    }
  });
}

/**
 * A mutant's answer as an implementation's. A string is an error message. A schema location that
 * the mutant set replaces the real one.
 */
export function toOutcome(answer: MutantTrace | string): Outcome {
  if (typeof answer === "string") return errored(answer);
  const outcome = traceToOutcome(answer);
  if (outcome.kind !== "evaluated") return outcome;
  for (const [i, { schemaLocation }] of answer.annotations.entries()) {
    if (schemaLocation !== undefined) outcome.annotations[i]!.schemaLocation = schemaLocation;
  }
  return outcome;
}

/** An implementation of every dialect that has the faults of all these mutants together. */
export function createMutantImplementation(...mutants: readonly Mutant[]): Implementation {
  const history = new Map<Dialect, Documents[]>();
  const remembersCases = mutants.some(({ needs }) => needs === "several cases");
  return {
    ...reference,
    name: mutants.map(({ name }) => name).join("+") || reference.name,
    run(job) {
      const dialect = findDialectByUri(job.dialect)!;
      const index = new SchemaIndex(job, dialect);
      const earlier = history.get(dialect) ?? [];
      const answers = evaluateWithFaults(
        mutants.filter(({ dialects }) => dialects.includes(index.root.dialect)).map(({ does }) =>
          does
        ),
        { documents: job, index, earlier },
        dialect,
        job.tests.map((test) => ({ instance: [test, "instance"] })),
        { assertFormats: job.assertFormats || undefined },
      );
      if (remembersCases) history.set(dialect, [...earlier, job]);
      return Promise.resolve(answers.map((answer) => {
        const isFlag = job.output === "flag" && typeof answer !== "string";
        return toOutcome(isFlag ? { ...answer, annotations: [] } : answer);
      }));
    },
  };
}
