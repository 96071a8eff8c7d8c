// Lists the failures of a run, and groups them by their traits without running anything.

import { failsWholeTest, type Failure, failuresIn } from "../harness/failure_kind.ts";
import type { Judged } from "../harness/judge.ts";
import { isSchemaTest } from "../harness/run_unit.ts";
import { groupBy } from "../system/group_by.ts";
import { count, quote } from "../system/text.ts";
import { describeWrongAnswer, isDisputed } from "./details.ts";
import type { EvidenceSource } from "./evidence.ts";
import { writeSentence } from "./sentence.ts";
import { listSymptoms, type Symptom } from "./symptoms.ts";
import { traitName } from "./traits.ts";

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
export function listFailures(failed: readonly Judged[]): RunFailure[] {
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

function sayCases(failures: readonly RunFailure[]): string {
  const cases = new Set(failures.map(({ typical }) => typical.case.description));
  const files = new Set(failures.map(({ typical }) => typical.case.name.replace(/.*\//, "")));
  if (cases.size === 1) return `in the case ${quote([...cases][0]!)}`;
  return `in ${count(cases.size, "case")}${files.size === 1 ? ` of ${[...files][0]}` : ""}`;
}

/** A group of failures and a sentence about them, made without any experiment. */
export interface Proposal {
  sentence: string;
  failures: RunFailure[];
}

/**
 * Groups failures by their kind and by one simple trait, which is usually the keyword. Tests use
 * `title` wherever any keyword would do, so its failures are grouped by the applicator above it.
 * Wrong validity is grouped by file.
 */
export function proposeGroups(
  failures: readonly RunFailure[],
  evidenceOf: EvidenceSource,
): Proposal[] {
  const described = failures.map((own) => {
    const { failure, typical } = own;
    const { fails, message } = failure;
    const evidence = evidenceOf(typical);
    const file = typical.case.name.replace(/.*\//, "");
    if (isSchemaTest(typical) && fails === "rejects") return { own, key: REFUSED };
    if (isDisputed(failure, typical, evidence)) return { own, key: DISPUTED };
    if (typical.verdict.valid === undefined) return { own, key: `${fails} ${message}` };
    if (failsWholeTest(fails)) return { own, key: `${fails} ${file}` };
    const predicate = describeWrongAnswer(failure, typical, evidence);
    const { keyword, traits } = traceFailure(own, evidenceOf);
    const trait = (name: RegExp): string | undefined =>
      [...traits].find((candidate) => name.test(traitName(candidate)));
    const topic = fails === "extra"
      ? trait(/^source$/)
      : predicate ?? (keyword === "title" ? trait(/^directly$/) : keyword);
    return { own, key: `${fails} ${topic}`, predicate, topic };
  });
  return [...groupBy(described, ({ key }) => key)].map(([key, members]) => {
    const own = members.map((member) => member.own);
    const { failure: { fails }, typical } = pickExample(own);
    const extent = sayCases(own);
    if (key === REFUSED) return { sentence: key, failures: own };
    if (key === DISPUTED) return { sentence: `${key} ${extent}`, failures: own };
    const keywords = new Set(own.map((member) => member.typical.check.assertion?.keyword!));
    const { topic, predicate } = members[0]!;
    const signature = {
      fails: [fails],
      keyword: keywords.size === 1 ? [...keywords] : undefined,
      when: /^(source|directly) /.test(topic ?? "") ? [topic!] : [],
    };
    const particulars = fails === "error"
      ? { error: typical.verdict.message }
      : { predicate, extent };
    return { sentence: writeSentence(signature, particulars), failures: own };
  });
}

const REFUSED = "A schema is reported invalid against its meta-schema";
const DISPUTED = "The test may be at fault: the reference does not give its answer either,";
