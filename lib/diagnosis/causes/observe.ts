// Turns the results of a run into examples to learn from. Results that differ only in their
// dialect are traced once.

import { DIALECTS } from "../../format/dialects.ts";
import { groupBy } from "../../system/group_by.ts";
import {
  canFail,
  failsWholeTest,
  type FailureKind,
  failuresIn,
} from "../../harness/failure_kind.ts";
import { isFailure, type Judged } from "../../harness/judge.ts";
import { isSchemaTest } from "../../harness/run_unit.ts";
import { describeWrongAnswer, isDisputed } from "../details.ts";
import type { EvidenceSource } from "../evidence.ts";
import type { Finding } from "./finding.ts";
import type { Example } from "./search.ts";
import { chancesOf, symptomsOf } from "../symptoms.ts";

export interface Observations {
  findings: Finding[];
  /** The findings of the cases that a very large run has too many of to learn from. */
  further(): Iterable<Finding>;
  /** The chances to fail that were not taken, for each way in which something did fail. */
  passes: ReadonlyMap<FailureKind, Example[]>;
  /** The keywords that some result expects, and that none has. */
  absentKeywords: ReadonlySet<string>;
}

/**
 * How many checks to learn from: in the cases that fail, and for each way of failing, in the other
 * cases of their files, which are most alike, and elsewhere. More add only time.
 */
const SAMPLE_SIZES = { failing: 4_000, nearby: 500, elsewhere: 300 };

/** The results of one case: those of each test, by how they fail. A pass has no ways. */
type CaseResults = { kind: FailureKind | undefined; results: Judged[] }[][];

function dialectBits(results: readonly Judged[]): number {
  return results.reduce((bits, { dialect }) => bits | 1 << DIALECTS.indexOf(dialect), 0);
}

function arranged(results: readonly Judged[]): CaseResults {
  const waysOf = (judged: Judged): string =>
    failuresIn(judged).map(({ fails, message, expected, reported }) =>
      [fails, message, expected?.schemaLocation, reported?.schemaLocation, judged.verdict.valid]
        .join()
    ).join("\n");
  return [...groupBy(results, ({ test }) => test.number).values()].map((ofTest) =>
    [...groupBy(ofTest, waysOf).values()].flatMap((alike) => {
      const kind = failuresIn(alike[0]!)[0]?.fails;
      if (kind && failsWholeTest(kind)) return [{ kind, results: alike }];
      return [...groupBy(alike, ({ check }) => check).values()].map((results) => ({
        kind,
        results,
      }));
    })
  );
}

/** Divides cases into an even sample with about `size` checks, and the others. */
function sampled(cases: readonly Judged[][], size: number): [Judged[][], Judged[][]] {
  const checks = cases.flatMap(([first]) => first!.case.tests).reduce(
    (sum, test) => sum + test.checks.length,
    0,
  );
  const isTaken = (i: number): boolean =>
    Math.ceil((i + 1) * size / checks) > Math.ceil(i * size / checks);
  return [cases.filter((_, i) => isTaken(i)), cases.filter((_, i) => !isTaken(i))];
}

function findingsOf(tests: CaseResults, evidenceOf: EvidenceSource): Finding[] {
  return tests.flat().filter(({ kind }) => kind).flatMap(({ results }) => {
    const newest = results.at(-1)!;
    const evidence = evidenceOf(newest);
    return symptomsOf(newest, evidence).map((symptom, position) => ({
      symptom,
      position,
      results,
      traits: symptom.traits,
      dialects: dialectBits(results),
      detail: describeWrongAnswer(symptom, newest, evidence),
      isDisputed: isDisputed(symptom, newest, evidence),
    }));
  });
}

function passesOf(tests: CaseResults, fails: FailureKind, evidenceOf: EvidenceSource): Example[] {
  return tests.flatMap((test) => {
    const answered = test.filter(({ kind, results }) =>
      !(kind && failsWholeTest(kind)) && canFail(results[0]!.check, fails)
    )
      .map(({ results }) => results);
    return (failsWholeTest(fails) ? [answered.flat()] : answered).flatMap((results) => {
      const newest = results.at(-1);
      if (!newest || isSchemaTest(newest)) return [];
      const dialects = dialectBits(results);
      return chancesOf(newest, fails, evidenceOf(newest), newest.verdict.differences).map((
        traits,
      ) => ({ traits, dialects }));
    });
  });
}

function absentKeywordsOf(judged: readonly Judged[]): Set<string> {
  const [expected, reported] = [new Set<string>(), new Set<string>()];
  for (const { check, verdict, sightings } of judged) {
    if (!check.assertion || reported.has(check.assertion.keyword) || !canFail(check, "missing")) {
      continue;
    }
    expected.add(check.assertion.keyword);
    const isReported = verdict.status === "passed" || verdict.actual?.length || sightings?.length;
    if (isReported) reported.add(check.assertion.keyword);
  }
  return new Set([...expected].filter((keyword) => !reported.has(keyword)));
}

/** An annotation that is right could as well have been missing, changed or misplaced. */
function chanceOf(fails: FailureKind): FailureKind {
  return fails === "value" || fails === "location"
    ? "missing"
    : fails === "timeout"
    ? "error"
    : fails;
}

/** The cases from which to take the passes that bear on one way of failing. */
function witnessesOf(cases: readonly Judged[][], failing: readonly Judged[][]): Set<Judged[]> {
  const witnesses = new Set(failing);
  const files = new Set(failing.map(([first]) => first!.case.file));
  const others = groupBy(
    cases.filter((results) => !witnesses.has(results)),
    ([first]) => files.has(first!.case.file) ? "nearby" : "elsewhere",
  );
  const [nearby] = sampled(others.get("nearby") ?? [], SAMPLE_SIZES.nearby);
  const [elsewhere] = sampled(others.get("elsewhere") ?? [], SAMPLE_SIZES.elsewhere);
  return new Set([...witnesses, ...nearby, ...elsewhere]);
}

export function observe(judged: readonly Judged[], evidenceOf: EvidenceSource): Observations {
  const tried = judged.filter(({ verdict }) => verdict.status !== "skipped");
  const cases = [...groupBy(tried, (result) => result.case).values()];
  const [failing, surplus] = sampled(
    cases.filter((results) => results.some(isFailure)),
    SAMPLE_SIZES.failing,
  );
  const kindsIn = new Map(
    failing.map((results) => [
      results,
      new Set(results.flatMap(failuresIn).map(({ fails }) => fails)),
    ]),
  );
  const kinds = new Set([...kindsIn.values()].flatMap((some) => [...some]));
  const chances = [...new Set([...kinds].map(chanceOf))].map((fails) => {
    const showing = failing.filter((results) =>
      [...kindsIn.get(results)!].map(chanceOf).includes(fails)
    );
    return { fails, witnesses: witnessesOf(cases, showing), examples: [] as Example[] };
  });
  const findings = cases.flatMap((results) => {
    const witnessed = chances.filter(({ witnesses }) => witnesses.has(results));
    const tests = witnessed.length > 0 ? arranged(results) : [];
    for (const { fails, examples } of witnessed) {
      for (const example of passesOf(tests, fails, evidenceOf)) examples.push(example);
    }
    return kindsIn.has(results) ? findingsOf(tests, evidenceOf) : [];
  });
  const passesFor = (kind: FailureKind): Example[] =>
    chances.find(({ fails }) => fails === chanceOf(kind))!.examples;
  return {
    findings,
    *further() {
      for (const results of surplus) yield* findingsOf(arranged(results), evidenceOf);
    },
    passes: new Map([...kinds].map((kind) => [kind, passesFor(kind)])),
    absentKeywords: absentKeywordsOf(tried),
  };
}
