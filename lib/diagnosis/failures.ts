// Lists the failures of a run, and picks the one that makes the best example.

import { failsWholeTest, type Failure, failuresIn } from "../harness/failure_kind.ts";
import type { Judged } from "../harness/judge.ts";
import { groupBy } from "../system/group_by.ts";
import type { EvidenceSource } from "./evidence.ts";
import { listSymptoms, type Symptom } from "./symptoms.ts";

/** One thing that is wrong with one check, and the results that have it in different dialects. */
export interface RunFailure {
  failure: Failure;
  /** The index of this failure among the failures of each of the results. */
  position: number;
  results: Judged[];
  /** The result that stands for the others: that of the newest published dialect. */
  typical: Judged;
}

/** Lists the failures in some results. One that is the same in several dialects is listed once. */
export function listRunFailures(failed: readonly Judged[]): RunFailure[] {
  const describe = (judged: Judged): string =>
    failuresIn(judged).map((
      { fails, message, expected, reported },
    ) => [fails, message, expected?.schemaLocation, reported?.schemaLocation, judged.verdict.valid])
      .join("\n");
  // Wrong validity and errors are one failure of a test, however many checks it has.
  const subject = (judged: Judged): unknown =>
    failsWholeTest(failuresIn(judged)[0]?.fails ?? "missing") ? judged.test.number : judged.check;
  return [...groupBy(failed, (judged) => judged.case).values()]
    .flatMap((ofCase) => [...groupBy(ofCase, subject).values()])
    .flatMap((ofCheck) => [...groupBy(ofCheck, describe).values()])
    .flatMap((results) => {
      const typical = results.findLast(({ dialect }) => dialect.name !== "v1") ?? results[0]!;
      return failuresIn(typical).map((failure, position) => ({
        failure,
        position,
        results,
        typical,
      }));
    });
}

/** Evaluates a failure's test with the reference, and returns the failure with its traits. */
export function traceFailure(
  { typical, position }: RunFailure,
  evidenceOf: EvidenceSource,
): Symptom {
  return listSymptoms(typical, evidenceOf(typical))[position]!;
}

const sizes = new WeakMap<object, number>();

/** Roughly how many characters there are to read in a result's case and answer. */
export function resultSize({ case: { schema, externalSchemas }, test, verdict }: Judged): number {
  if (!sizes.has(schema as object)) {
    const size = JSON.stringify([schema, externalSchemas]).length;
    if (typeof schema === "boolean") return size;
    sizes.set(schema, size);
  }
  if (!sizes.has(test)) sizes.set(test, JSON.stringify(test.instance).length);
  // Each further difference is as much to read as a short subschema.
  return sizes.get(schema as object)! + sizes.get(test)! + 40 * (verdict.differences?.length ?? 1);
}

/** Picks the failure whose case and answer are the shortest to read. */
export function pickExample(failures: readonly RunFailure[]): RunFailure {
  return failures.reduce((best, next) =>
    resultSize(next.typical) < resultSize(best.typical) ? next : best
  );
}
