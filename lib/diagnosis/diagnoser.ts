// Diagnoses one failure by experiment: ask again, shrink, vary, and say what could not change.

import { type Dialect, DIALECTS } from "../format/dialects.ts";
import { failsWholeTest, type FailureKind } from "../harness/failure_kind.ts";
import type { Judged } from "../harness/judge.ts";
import type { Contrast } from "../harness/results.ts";
import { keywordsOf } from "../locations/subschema.ts";
import { findConditions } from "./conditions.ts";
import { describeWrongAnswer } from "./details.ts";
import { type Discrepancy, isSameFailure, sharedMessage, symptomOf } from "./discrepancies.ts";
import type { Examiner } from "./examiner.ts";
import { findContrast } from "./examples.ts";
import { Experiments, type Limits, type Memory, sampleKey } from "./experiments.ts";
import { findMisjudgedBranch, findOtherForms, listStructure } from "./other_forms.ts";
import { IN_SOME_CASES, type Particulars, writeSentence } from "./sentence.ts";
import { shrink } from "./shrink/mod.ts";
import { matchesSignature, type Signature, signatureKey } from "./signature.ts";
import { argumentOf, type Condition, formatCondition, nameOf } from "./traits.ts";
import { type Variations, vary } from "./vary/mod.ts";

/** What shrinking made of a failure. */
export interface Shrunk {
  smallest: Discrepancy;
  /**
   * The smallest case that fails in the first way. It differs from `smallest` where a wrong
   * annotation turned out to come from a branch with the wrong validity.
   */
  reduced: Discrepancy;
  /** False if the case passed when it was asked again. It is then left as it was. */
  isRepeated: boolean;
  /** False if the budget ran out, or the caller said to stop. */
  isComplete: boolean;
}

export interface Diagnosis extends Shrunk {
  /** The nearest case to `smallest` that the implementation gets right, if any was found. */
  contrast?: Contrast;
  signature: Signature;
  /** Whether experiments confirmed the signature, and none that passed fits it. */
  isExact: boolean;
  /** The signature in words. */
  sentence: string;
  /** What the sentence says beside the signature. */
  particulars: Particulars;
  /** The experiments that the signature describes, `smallest` first. */
  failing: Discrepancy[];
  /** The results of experiments that could have failed in the same way, and did not. */
  passing: Judged[];
  /** Smallest cases in which the same bug fails in another way. */
  otherForms: Discrepancy[];
}

/** A hang is shrunk with this share of the time limit, but with no less than these milliseconds. */
const HANG_TIME = { share: 0.1, least: 250 };

/** The way of failing and the dialect are learnt as traits, though entries have fields for them. */
function withContext(traits: ReadonlySet<string>, fails: string, dialect: Dialect): Set<string> {
  return new Set(traits).add(`fails ${fails}`).add(`dialect ${dialect.name}`);
}

function failureTraits(failure: Discrepancy): Set<string> {
  return withContext(symptomOf(failure).traits, failure.fails, failure.sample.dialect);
}

function passTraits(traits: ReadonlySet<string>, judged: Judged, fails: FailureKind): Set<string> {
  const isValidity = fails === "accepts" || fails === "rejects";
  const way = !isValidity ? fails : judged.check.valid ? "rejects" : "accepts";
  return withContext(traits, way, judged.dialect);
}

function toSignature(conditions: readonly Condition[], failing: readonly Discrepancy[]): Signature {
  const field = (name: string): string[] | undefined =>
    conditions.find(([trait]) => nameOf(trait!) === name)?.map(argumentOf).sort();
  const [keyword, dialects] = [field("keyword"), field("dialect")];
  const message = failing.map((other) => sharedMessage(failing[0]!, other))
    .reduce((widest, next) =>
      next?.split("*").length! > widest?.split("*").length! ? next : widest
    );
  return {
    fails: field("fails") as FailureKind[],
    ...keyword && { keyword },
    when: conditions.filter(([trait]) => !/^(fails|keyword|dialect)$/.test(nameOf(trait!)))
      .map((condition) => formatCondition(condition.toSorted())),
    ...dialects &&
      { dialect: DIALECTS.map(({ name }) => name).filter((name) => dialects.includes(name)) },
    ...message !== undefined && { message },
  };
}

/** The keywords that variation adds only to make a case deeper or to make a subschema fail. */
const FILLERS: readonly string[] = ["allOf", "extends", "properties", "type", "minItems"];

function hasNewKeyword({ sample }: Discrepancy, smallest: Discrepancy): boolean {
  const known = new Set([...FILLERS, ...smallest.sample.index.subschemas.flatMap(keywordsOf)]);
  return sample.dialect === smallest.sample.dialect &&
    sample.index.subschemas.flatMap(keywordsOf).some((name) => !known.has(name));
}

/** Whether any annotation keyword could stand in the place of the one that is wrong. */
function isOrdinary(smallest: Discrepancy): boolean {
  const { traits } = symptomOf(smallest);
  return !["source silent", "source none", "kind applicator"].some((trait) => traits.has(trait)) ||
    traits.has("no-vocabulary");
}

/** Turns the experiments on a smallest case into its signature, its contrast and its sentence. */
function conclude(shrunk: Shrunk, variations: Variations, otherForms: Discrepancy[]): Diagnosis {
  const { smallest, isRepeated, isComplete } = shrunk;
  const { failures, passes } = variations;
  const wasVaried = isRepeated && variations.experiments.length > 1;
  const { conditions, described, isExact } = findConditions(
    failureTraits(smallest),
    failures.map((failure) => ({
      traits: failureTraits(failure),
      mayBeOtherBug: hasNewKeyword(failure, smallest),
    })),
    passes.map(({ traits, judged, part }) => ({
      traits: passTraits(traits, judged, smallest.fails),
      part,
    })),
    ["fails", "source", "skipped", ...wasVaried && isOrdinary(smallest) ? [] : ["keyword"]],
  );
  const failing = [...new Set([smallest, ...described.map((i) => failures[i]!)])];
  const signature = toSignature(conditions, failing);
  const predicates = new Set(
    failing.map((failure) =>
      describeWrongAnswer(failure, failure.judged, failure.judged.evidence!)
    ),
  );
  const isConfirmed = isExact && wasVaried && isComplete;
  const extent = !isRepeated
    ? "in a case that passes when it is asked again"
    : isConfirmed || (failsWholeTest(smallest.fails) && smallest.judged.verdict.valid === undefined)
    ? undefined
    : IN_SOME_CASES;
  const particulars = {
    error: smallest.judged.verdict.message,
    predicate: predicates.size === 1 ? [...predicates][0] : undefined,
    extent,
  };
  return {
    ...shrunk,
    contrast: findContrast(smallest, variations, (traits, { results }) => {
      const all = passTraits(
        traits,
        results.findLast(({ check }) => !check.assertion)!,
        smallest.fails,
      );
      return conditions.filter((condition) => !condition.some((trait) => all.has(trait))).length;
    }),
    signature,
    isExact: isConfirmed,
    sentence: writeSentence(signature, particulars),
    particulars,
    failing,
    passing: [...new Set(passes.map(({ judged }) => judged))],
    otherForms,
  };
}

/** Diagnoses the failures of one implementation. It remembers answers, so a repeat is cheap. */
export class Diagnoser {
  /** How many requests it has sent. */
  requests = 0;
  readonly #memory: Memory = new Map();
  readonly #diagnoses = new Map<string, Diagnosis>();

  /** `dialects` are those in which each smallest case is also tried. */
  constructor(readonly examiner: Examiner, readonly dialects: readonly Dialect[] = []) {}

  /** Shrinks a failure, and leaves it at that. */
  shrink(discrepancy: Discrepancy, limits: Limits = {}): Promise<Shrunk> {
    return this.#within(limits, (experiments) => shrinkFailure(discrepancy, experiments));
  }

  /** Shrinks a failure and varies its smallest case. */
  diagnose(discrepancy: Discrepancy, limits: Limits = {}): Promise<Diagnosis> {
    return this.#within(
      limits,
      async (experiments) => this.#vary(await shrinkFailure(discrepancy, experiments), experiments),
    );
  }

  /** Varies a failure that is shrunk already. */
  vary(shrunk: Shrunk, limits: Limits = {}): Promise<Diagnosis> {
    return this.#within(limits, (experiments) => this.#vary(shrunk, experiments));
  }

  async #within<T>(limits: Limits, work: (experiments: Experiments) => Promise<T>): Promise<T> {
    const experiments = new Experiments(this.examiner, this.#memory, limits);
    const result = await work(experiments);
    this.requests += experiments.requests;
    return result;
  }

  async #vary(shrunk: Shrunk, experiments: Experiments): Promise<Diagnosis> {
    const { smallest, reduced } = shrunk;
    if (!shrunk.isRepeated || !shrunk.isComplete) {
      return conclude(shrunk, { failures: [], passes: [], experiments: [] }, []);
    }
    const key = `${
      sampleKey(smallest.sample)
    } ${smallest.fails} ${smallest.judged.check.assertion?.keyword}`;
    const earlier = this.#diagnoses.get(key);
    if (earlier) return { ...earlier, reduced };
    experiments.timeout = hangTime(smallest);
    const variations = await vary(smallest, experiments, this.dialects);
    const isComplete = !experiments.isOver;
    const otherForms = await findOtherForms(smallest, experiments);
    const diagnosis = conclude({ ...shrunk, isComplete }, variations, otherForms);
    if (isComplete) this.#diagnoses.set(key, diagnosis);
    return diagnosis;
  }
}

/** The milliseconds that each experiment on a hang is given; nothing for another failure. */
function hangTime({ fails, judged }: Discrepancy): number | undefined {
  if (fails !== "timeout") return undefined;
  const limit = Number(/\d+/.exec(judged.verdict.message!)![0]);
  return Math.min(limit, Math.max(HANG_TIME.least, Math.round(limit * HANG_TIME.share)));
}

/** Asks a case again with the full time limit. Gives the same failure, if it has it again. */
async function askAgain(
  discrepancy: Discrepancy,
  examiner: Examiner,
): Promise<Discrepancy | undefined> {
  const { discrepancies } = await examiner.examine(discrepancy.sample);
  return discrepancies.find((other) => isSameFailure(discrepancy, other));
}

async function shrinkFailure(original: Discrepancy, experiments: Experiments): Promise<Shrunk> {
  const asItIs = { smallest: original, reduced: original };
  experiments.timeout = hangTime(original);
  const again = await experiments.ask(original.sample);
  if (!again) return { ...asItIs, isRepeated: true, isComplete: false };
  if (!again.discrepancies.some((other) => isSameFailure(original, other))) {
    return { ...asItIs, isRepeated: false, isComplete: true };
  }
  let reduced = await shrink(original, experiments);
  if (original.fails === "timeout" && reduced !== original) {
    // A case that is only slow fails within the shorter limit too.
    const confirmed = await askAgain(reduced, experiments.examiner);
    if (!confirmed) return { ...asItIs, isRepeated: true, isComplete: false };
    reduced = confirmed;
  }
  const branch = await findMisjudgedBranch(reduced, experiments);
  const smallest = branch ? await shrink(branch, experiments) : reduced;
  return { smallest, reduced, isRepeated: true, isComplete: !experiments.isOver };
}

/**
 * Whether a diagnosis describes a smallest case. A signature that is not exact also fits cases that
 * pass, so there the case must have the same structure too.
 */
export function describes(diagnosis: Diagnosis, shrunk: Discrepancy): boolean {
  const { signature, isExact, isRepeated, isComplete, smallest } = diagnosis;
  if (!isRepeated || !isComplete || !matchesSignature(signature, symptomOf(shrunk))) return false;
  const structure = listStructure(shrunk);
  return isExact || diagnosis.failing.some((failure) => {
    const own = listStructure(failure);
    return own.size > 0 ? [...own].every((name) => structure.has(name)) : failure === smallest &&
      structure.size === 0;
  });
}

function covers(diagnosis: Diagnosis, other: Diagnosis): boolean {
  return other.isRepeated && other.isComplete &&
    [other.smallest, other.reduced, ...other.otherForms].some((form) => describes(diagnosis, form));
}

/** Whether two diagnoses have one signature, or the signature of one describes the other's case. */
export function isSameBug(a: Diagnosis, b: Diagnosis): boolean {
  const isEqual = a.isRepeated === b.isRepeated &&
    signatureKey(a.signature) === signatureKey(b.signature);
  return isEqual || covers(a, b) || covers(b, a);
}

/** Puts together the items whose diagnoses are of one bug, directly or by way of others. */
export function groupByBug<T>(items: readonly T[], diagnosisOf: (item: T) => Diagnosis): T[][] {
  let groups: T[][] = [];
  for (const item of items) {
    const linked = groups.filter((group) =>
      group.some((other) => isSameBug(diagnosisOf(other), diagnosisOf(item)))
    );
    groups = [...groups.filter((group) => !linked.includes(group)), [...linked.flat(), item]];
  }
  return groups;
}
