// Small faulty implementations, and ways to diagnose one case against them.

import { CATALOGUE } from "../../coverage/catalogue.ts";
import { createMutantImplementation } from "../../coverage/implementation.ts";
import { replaces } from "../../coverage/misevaluate.ts";
import { defineMutants, type FaultyKeyword } from "../../coverage/mutant.ts";
import { DIALECTS, LATEST } from "../../format/dialects.ts";
import type { Adapter } from "../../harness/adapter.ts";
import { DEFAULT_TIMEOUT_MS, type Implementation } from "../../harness/implementation.ts";
import { inProcess } from "../../harness/in_process.ts";
import { faulty } from "../../harness/testdata/faulty.ts";
import type { Json, Schema } from "../../json/json.ts";
import {
  Diagnoser,
  type Diagnosis,
  type Discrepancy,
  Examiner,
  givenSample,
  type Sample,
} from "../mod.ts";

type Annotation = Parameters<Parameters<typeof faulty>[0]>[0];

export function losing(isLost: (annotation: Annotation) => boolean): Adapter {
  return faulty((annotation) => isLost(annotation) ? [] : [annotation]);
}

/** An adapter that throws the message that `messageFor` gives for the text of a schema, if any. */
export function throwing(messageFor: (schema: string) => string | undefined): Adapter {
  const correct = losing(() => false);
  return {
    ...correct,
    compile(input) {
      const message = messageFor(JSON.stringify(input.schema));
      if (message !== undefined) throw new Error(message);
      return correct.compile(input);
    },
  };
}

export function mutant(name: string): Implementation {
  return createMutantImplementation(CATALOGUE.find((candidate) => candidate.name === name)!);
}

/** The first thing that is wrong with the answer to a case, and a diagnoser to hand it to. */
export async function failureIn(
  subject: Adapter | Implementation,
  schema: Schema,
  instances: Json[],
  more: Partial<Sample> = {},
): Promise<{ discrepancy: Discrepancy; diagnoser: Diagnoser }> {
  const examiner = new Examiner(
    "run" in subject ? subject : inProcess(subject, DEFAULT_TIMEOUT_MS),
  );
  const sample = givenSample({ dialect: LATEST, schema, externalSchemas: {}, instances, ...more })!;
  const { discrepancies } = await examiner.examine(sample);
  return { discrepancy: discrepancies[0]!, diagnoser: new Diagnoser(examiner, DIALECTS) };
}

/** The reference, except that some keywords are evaluated by `faulty`. */
export function misevaluating(keywords: string, faulty: FaultyKeyword): Implementation {
  const fault = { fault: `It misevaluates ${keywords}.`, does: replaces(keywords, faulty) };
  return createMutantImplementation(...defineMutants("test", { faulty: fault }));
}

/** The diagnosis of the first thing that is wrong with the answer to a case. */
export async function diagnose(...given: Parameters<typeof failureIn>): Promise<Diagnosis> {
  const { discrepancy, diagnoser } = await failureIn(...given);
  return await diagnoser.diagnose(discrepancy);
}
