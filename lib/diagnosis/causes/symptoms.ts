// What a result shows: the things that went wrong in it, and those that could have and did not.

import type { Dialect } from "../../format/dialects.ts";
import { jsonEqual } from "../../json/json_equal.ts";
import { keywordValue, type Subschema } from "../../locations/subschema.ts";
import {
  canFail,
  failsWholeTest,
  type Failure,
  type FailureKind,
  failuresIn,
} from "../../harness/failure_kind.ts";
import { type Evidence, isFailure, type Item, type Judged } from "../../harness/judge.ts";
import type { Difference } from "../../harness/results.ts";
import { evidenceSource } from "./evidence.ts";
import { expectedTraits, type Scene, unexpectedTraits } from "./traits/annotations.ts";
import { evaluationTraits } from "./traits/evaluation.ts";

/** One thing that is wrong with a result, with the facts that its cause may depend on. */
export interface Symptom extends Failure {
  keyword: string | undefined;
  dialect: Dialect;
  traits: ReadonlySet<string>;
}

/** A wide schema has a keyword in many places, and a few of them are evidence enough. */
const MAX_SOURCES = 12;

/** The subschemas that have the assertion's keyword and must not give it. */
function unexpectedSources({ index, assertion: { keyword, expected } }: Scene): Subschema[] {
  const wanted = Object.keys(expected).map((key) => index.resolve(key));
  return index.subschemas.filter((subschema) =>
    keywordValue(subschema, keyword) !== undefined && !wanted.includes(subschema)
  );
}

/** The subschema of an extra annotation: the one that it names, or else one with its value. */
export function sourceOf(
  scene: Scene,
  { schemaLocation, actual }: Difference,
): Subschema | undefined {
  const sources = unexpectedSources(scene);
  const named = schemaLocation === undefined ? undefined : scene.index.resolve(schemaLocation);
  return sources.find((source) => source === named) ??
    sources.find((source) => jsonEqual(keywordValue(source, scene.assertion.keyword), actual));
}

export function sceneOf(item: Item, evidence: Evidence): Scene {
  return { ...evidence, item, assertion: item.check.assertion! };
}

/** One symptom for each thing that is wrong with a result; none for a pass or a skip. */
export function symptomsOf(judged: Judged, evidence = evidenceSource()(judged)): Symptom[] {
  if (!isFailure(judged)) return [];
  const { dialect, check: { assertion } } = judged;
  const scene = sceneOf(judged, evidence);
  return failuresIn(judged).map((failure) => {
    const { expected, reported } = failure;
    const traits = expected
      ? expectedTraits(scene, expected.schemaLocation!)
      : reported
      ? unexpectedTraits(scene, sourceOf(scene, reported))
      : evaluationTraits(judged, evidence);
    return { ...failure, keyword: assertion?.keyword, dialect, traits };
  });
}

/** The traits of each chance that an item has to fail in one way, but for those in `taken`. */
export function chancesOf(
  item: Item,
  fails: FailureKind,
  evidence: Evidence,
  taken: readonly Difference[] = [],
): ReadonlySet<string>[] {
  if (!canFail(item.check, fails)) return [];
  if (failsWholeTest(fails)) return [evaluationTraits(item, evidence)];
  const scene = sceneOf(item, evidence);
  if (fails !== "extra") {
    return Object.keys(scene.assertion.expected)
      .filter((key) => !taken.some(({ schemaLocation }) => schemaLocation === key))
      .map((key) => expectedTraits(scene, key));
  }
  const reported = taken.map((difference) => sourceOf(scene, difference));
  const sources = [...unexpectedSources(scene).slice(0, MAX_SOURCES), undefined];
  return sources.filter((source) => !reported.includes(source))
    .map((source) => unexpectedTraits(scene, source));
}
