// Changes each part of a smallest case in turn, and notes whether the failure stays.

import type { Dialect } from "../../format/dialects.ts";
import { failsWholeTest, failuresIn } from "../../harness/failure_kind.ts";
import type { Judged } from "../../harness/judge.ts";
import { listKeywords } from "../../locations/subschema.ts";
import {
  type Discrepancy,
  failsInSameWay,
  isComparedIn,
  toSymptom,
  wrongKeyword,
} from "../discrepancies.ts";
import type { PassedVariation, VariedPart } from "../conditions.ts";
import { applyEdit, type SampleEdit } from "../editable_sample.ts";
import { questionKey } from "../expectation.ts";
import type { Experiment, Experiments } from "../experiments.ts";
import { listPossibleFailures } from "../symptoms.ts";
import { countShared } from "../traits.ts";
import { translate } from "./dialects.ts";
import type { Dimension } from "./dimension.ts";
import { listDimensions } from "./dimensions.ts";
import { listLocations } from "./values.ts";

/** A result that could have failed as the smallest case does, and did not. */
interface PassedResult extends PassedVariation {
  experiment: Experiment;
  judged: Judged;
}

/** What the variations of a smallest case showed. */
export interface Variations {
  /** Those that fail in the same way. */
  failures: Discrepancy[];
  passes: PassedResult[];
  /** Every variation that was asked, whether or not it could have failed in that way. */
  experiments: Experiment[];
}

/** Makes a passed result for each keyword and location that rightly has no annotation. */
function unannotatedResults(smallest: Discrepancy, { sample, results }: Experiment): Judged[] {
  const validity = results.findLast(({ check }) => !check.assertion)!;
  const { openQuestions } = sample.expectations.at(-1)!;
  const keywords = new Set(sample.index.subschemas.flatMap(listKeywords));
  const locations = new Set(listLocations(validity.test.instance))
    .add(smallest.judged.check.assertion!.location);
  return [...keywords].filter((keyword) => isComparedIn(sample, keyword)).flatMap((keyword) =>
    [...locations].flatMap((location) => {
      const isAsked = results.some(({ test, check: { assertion } }) =>
        test === validity.test && assertion?.keyword === keyword && assertion.location === location
      );
      if (isAsked || openQuestions.has(questionKey({ keyword, instanceLocation: location }))) {
        return [];
      }
      return [{ ...validity, check: { line: 0, assertion: { keyword, location, expected: {} } } }];
    })
  );
}

/**
 * Finds the results of an experiment that could have had the smallest case's failure, but passed.
 */
function findPasses(smallest: Discrepancy, experiment: Experiment): PassedResult[] {
  const { fails } = smallest;
  const { results, outcomes, discrepancies } = experiment;
  const isAnswered = outcomes.every(({ kind }) => kind === "evaluated") &&
    !discrepancies.some((other) => failsWholeTest(other.fails));
  if (!isAnswered) return [];
  const toPasses = (judged: Judged, kind = fails): PassedResult[] => {
    // A missing annotation shows nothing about its value or its location.
    const hidden = failuresIn(judged).filter((failure) => [kind, "missing"].includes(failure.fails))
      .flatMap(({ expected, reported }) => expected ?? reported ?? []);
    return listPossibleFailures(judged, kind, judged.evidence!, hidden)
      .map((traits) => ({ experiment, judged, traits }));
  };
  if (failsWholeTest(fails)) {
    return toPasses(results.findLast(({ check }) => !check.assertion)!, "error");
  }
  const asked = results.filter(({ check }) => check.assertion);
  if (fails !== "extra") return asked.flatMap((judged) => toPasses(judged));
  // An invalid instance has no annotations anyway, so it shows nothing about a valid one.
  if (smallest.expectation.trace.valid && !experiment.sample.expectations.at(-1)!.trace.valid) {
    return [];
  }
  // An annotation is absent from countless places. Only the one most like the failure's counts.
  const own = toSymptom(smallest).traits;
  const source = [...own].find((trait) => trait.startsWith("source "));
  return [...asked, ...unannotatedResults(smallest, experiment)]
    .flatMap((judged) => toPasses(judged))
    .filter(({ traits }) => source === undefined || traits.has(source))
    .filter(({ traits }) => traits.has("absent") === own.has("absent"))
    .sort((a, b) => countShared(b.traits, own) - countShared(a.traits, own))
    .slice(0, 1);
}

/**
 * Variations that translate the case to the other dialects, the last of them first. There are none
 * if the case assumes an answer, since that may hold only in its own dialect.
 */
function dialectDimension({ sample }: Discrepancy, dialects: readonly Dialect[]): Dimension {
  const { keyword, settled } = sample.assumptions ?? {};
  const others = keyword !== undefined || settled?.size
    ? []
    : dialects.filter((dialect) => dialect !== sample.dialect);
  const edits = others.flatMap((dialect) => translate(sample, dialect) ?? []);
  return { edits: [...edits.splice(-1), ...edits], probes: 2 };
}

/** A variation that switches annotations on or off. Some bugs show in only one of the two modes. */
function outputDimension(smallest: Discrepancy, { examiner }: Experiments): Dimension {
  const canSwitch = wrongKeyword(smallest) === undefined &&
    examiner.comparisonIn(smallest.sample.dialect) !== "validity";
  return { edits: canSwitch ? [({ sample }) => sample.validityOnly = !sample.validityOnly] : [] };
}

/** Varies each part of a smallest case, and tries it in each of `dialects`. */
export async function vary(
  smallest: Discrepancy,
  experiments: Experiments,
  dialects: readonly Dialect[],
): Promise<Variations> {
  const variations: Variations = { failures: [], passes: [], experiments: [] };
  const outcomes = new Map<Experiment, "fails" | "passes" | undefined>();

  /** Runs one variation, and records whether it has the smallest case's failure. */
  async function runVariation(
    edit: SampleEdit,
    part?: VariedPart,
  ): Promise<"fails" | "passes" | undefined> {
    const experiment = await experiments.runEdited(applyEdit(smallest.sample, edit));
    if (!experiment) return undefined;
    if (outcomes.has(experiment)) return outcomes.get(experiment);
    const alike = experiment.discrepancies.filter((other) => failsInSameWay(smallest, other));
    const own = toSymptom(smallest).traits;
    const likeness = (other: Discrepancy): number => countShared(toSymptom(other).traits, own);
    const [failure] = alike.sort((a, b) => likeness(b) - likeness(a));
    const passes = failure && smallest.fails === "extra" ? [] : findPasses(smallest, experiment);
    variations.experiments.push(experiment);
    variations.passes.push(...passes.map((pass) => ({ ...pass, part })));
    if (failure) variations.failures.push(failure);
    outcomes.set(experiment, failure ? "fails" : passes.length > 0 ? "passes" : undefined);
    return outcomes.get(experiment);
  }

  // The case itself may hold a second annotation that is right.
  await runVariation(() => {});
  const dimensions = [
    ...listDimensions(smallest),
    ...smallest.fails === "timeout"
      ? []
      : [dialectDimension(smallest, dialects), outputDimension(smallest, experiments)],
  ];
  for (const { edits, part, probes = Infinity } of dimensions) {
    const seen = { fails: 0, passes: 0 };
    for (const edit of edits) {
      if (experiments.isOver || (seen.fails >= probes && seen.passes === 0)) break;
      const outcome = await runVariation(edit, part);
      if (outcome) seen[outcome]++;
    }
  }
  return variations;
}
