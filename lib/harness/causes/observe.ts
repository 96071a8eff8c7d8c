// Turns the results of a run into examples to learn from. Results that differ only in their
// dialect are traced once.

import { DIALECTS } from "../../format/dialects.ts";
import { groupBy } from "../../format/group_by.ts";
import { canFail, failsWholeTest, type FailureKind, failuresOf } from "../failure_kind.ts";
import { isFailure, type Judged } from "../judge.ts";
import type { LoadedCase } from "../load.ts";
import { isSchemaTest } from "../run_unit.ts";
import { detailOf, isDisputed } from "./details.ts";
import type { EvidenceSource } from "./evidence.ts";
import type { Example } from "./search.ts";
import { chancesOf, type Symptom, symptomsOf } from "./symptoms.ts";

/** One symptom, and the results that have it. */
export interface Finding extends Example {
  symptom: Symptom;
  /** Its place among the symptoms of each of the results. */
  position: number;
  results: Judged[];
  /** What more the answer shows, as the predicate of a sentence. */
  detail: string | undefined;
  /** Whether the reference does not give the expected answer either. */
  isDisputed: boolean;
}

export interface Observations {
  findings: Finding[];
  /** The chances to fail that were not taken, for each way in which something did fail. */
  passes: ReadonlyMap<FailureKind, Example[]>;
}

/** More passes than this add time, and hardly any evidence. */
const MAX_PASSING_CHECKS = 3_000;

function dialectBits(results: readonly Judged[]): number {
  return results.reduce((bits, { dialect }) => bits | 1 << DIALECTS.indexOf(dialect), 0);
}

function waysOf(judged: Judged): string {
  const { verdict, check } = judged;
  if (!isFailure(judged)) return "";
  return failuresOf(verdict, check.assertion?.expected ?? check.valid!)
    .map(({ fails, message, expected, reported }) =>
      [fails, message, expected?.schemaLocation, reported?.schemaLocation, verdict.valid].join()
    ).join("\n");
}

/** Every case with a failure, and an even sample of the others. */
function sampleCases(byCase: ReadonlyMap<LoadedCase, Judged[]>): Judged[][] {
  const checks = [...byCase.keys()].flatMap(({ tests }) => tests)
    .reduce((sum, test) => sum + test.checks.length, 0);
  const share = MAX_PASSING_CHECKS / checks;
  return [...byCase.values()].filter((results, i) =>
    Math.floor((i + 1) * share) > Math.floor(i * share) || results.some(isFailure)
  );
}

export function observe(judged: readonly Judged[], evidenceOf: EvidenceSource): Observations {
  const findings: Finding[] = [];
  const kinds = judged.filter(isFailure).flatMap(({ verdict, check }) =>
    failuresOf(verdict, check.assertion?.expected ?? check.valid!).map(({ fails }) => fails)
  );
  const passes = new Map<FailureKind, Example[]>();
  // An annotation that is right could as well have been missing, changed or misplaced.
  const expected: Example[] = [];
  for (const fails of kinds) {
    passes.set(fails, fails === "extra" || failsWholeTest(fails) ? [] : expected);
  }
  const annotationKinds = [
    ...passes.has("extra") ? ["extra" as const] : [],
    ...[...passes].filter(([, list]) => list === expected).slice(0, 1).map(([fails]) => fails),
  ];

  function addFindings(results: Judged[]): void {
    const newest = results.at(-1)!;
    const evidence = evidenceOf(newest);
    symptomsOf(newest, evidence).forEach((symptom, position) =>
      findings.push({
        symptom,
        position,
        results,
        traits: symptom.traits,
        dialects: dialectBits(results),
        detail: detailOf(symptom, newest, evidence),
        isDisputed: isDisputed(symptom, newest, evidence),
      })
    );
  }

  function addPasses(results: readonly Judged[], fails: FailureKind): void {
    const newest = results.at(-1);
    if (!newest || isSchemaTest(newest) || !canFail(newest.check, fails)) return;
    const dialects = dialectBits(results);
    for (const traits of chancesOf(newest, fails, evidenceOf(newest), newest.verdict.differences)) {
      passes.get(fails)!.push({ traits, dialects });
    }
  }

  function addTest(results: readonly Judged[]): void {
    const answered: Judged[] = [];
    for (const [ways, alike] of groupBy(results, waysOf)) {
      if (ways !== "" && failsWholeTest(ways.slice(0, ways.indexOf(",")) as FailureKind)) {
        addFindings(alike);
        continue;
      }
      answered.push(...alike);
      for (const same of groupBy(alike, ({ check }) => check).values()) {
        if (ways !== "") addFindings(same);
        for (const fails of annotationKinds) addPasses(same, fails);
      }
    }
    for (const fails of passes.keys()) {
      if (failsWholeTest(fails)) {
        addPasses(answered.filter(({ check }) => canFail(check, fails)), fails);
      }
    }
  }

  const tried = judged.filter(({ verdict }) => verdict.status !== "skipped");
  for (const results of sampleCases(groupBy(tried, (result) => result.case))) {
    for (const ofTest of groupBy(results, ({ test }) => test.number).values()) addTest(ofTest);
  }
  return { findings, passes };
}
