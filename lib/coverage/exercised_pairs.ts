// Finds the pairs of applicators on which the assertions of a case depend. A step is one keyword
// applying one subschema. An assertion depends on a step if it would fail without the annotations
// that come through that step. A barrier is a keyword such as `not`, which drops all annotations.
// An assertion depends on a barrier if it would fail with those annotations kept.

import type { Dialect } from "../format/dialects.ts";
import { groupBy } from "../system/group_by.ts";
import type { Assertion } from "../format/types.generated.ts";
import { annotationsForAssertion } from "../harness/compare.ts";
import { NEVER_ANNOTATE } from "../locations/keywords.ts";
import {
  canonicalKey,
  ignoresSiblings,
  keywordValue,
  type Subschema,
} from "../locations/subschema.ts";
import { type Application, pathTo, type Trace } from "../reference/mod.ts";
import type { TracedTest } from "./baseline.ts";
import { besidePairs, needsTwoValues, type Pair, pairKey, unevaluatedMadeIdleBy } from "./pairs.ts";

/** The applications that lead to an annotation, without that of the root. */
type ApplicationPath = readonly Application[];

/** A subschema whose annotation an assertion lists or omits. */
interface AssertedSource {
  keyword: string;
  /** The paths on which the annotation is kept. If it is not kept, those where only barriers drop it. */
  paths: readonly ApplicationPath[];
  kept: boolean;
}

function isBarrier({ keyword }: Application): boolean {
  return NEVER_ANNOTATE.has(keyword);
}

/**
 * Whether a step passes, or is a barrier's own subschema, which may fail. Up to draft 7 a `$ref`
 * stands for its target, so the target of a barrier's `$ref` may fail too.
 */
function passesOrIsBarrier(step: Application): boolean {
  const { valid, parent } = step;
  return valid || isBarrier(step) || (isBarrier(parent!) && ignoresSiblings(parent!.subschema));
}

/** The subschemas that produced an annotation for an assertion's keyword and location. */
function findSources({ produced }: Trace, assertion: Assertion): AssertedSource[] {
  const bySubschema = groupBy(
    annotationsForAssertion(produced, assertion),
    ({ application }) => application.subschema,
  );
  return [...bySubschema.values()].map((annotations) => {
    const paths = annotations.map(({ application }) => pathTo(application).slice(1))
      .filter((path) => path.every(passesOrIsBarrier));
    const open = paths.filter((path) => !path.some(isBarrier));
    const kept = open.length > 0;
    return { keyword: assertion.keyword, paths: kept ? open : paths, kept };
  });
}

/**
 * The segments of `length` steps that decide whether a source annotates. For a kept annotation they
 * lie on every path to it. For a dropped one they hold all the barriers of some path.
 */
function decisiveSegments(
  { paths, kept }: AssertedSource,
  length: number,
  segmentKey: (segment: ApplicationPath) => string,
): ApplicationPath[] {
  const segments = paths.map((path) =>
    path.slice(length - 1).map((_, i) => path.slice(i, i + length))
  );
  if (kept) {
    const keys = segments.map((ofPath) => new Set(ofPath.map(segmentKey)));
    const common = new Set([...keys[0]!].filter((key) => keys.every((other) => other.has(key))));
    return segments.flat().filter((segment) => common.has(segmentKey(segment)));
  }
  return paths.flatMap((path, i) => {
    const barriers = path.filter(isBarrier);
    return segments[i]!.filter((segment) => barriers.every((barrier) => segment.includes(barrier)));
  });
}

/** Identifies a step by its keyword and the subschema that has the keyword. */
function stepKey([step]: ApplicationPath): string {
  return `${step!.keyword} ${canonicalKey(step!.parent!.subschema)}`;
}

function belowPair([outer, inner]: ApplicationPath): Pair {
  return { relation: "below", first: outer!.keyword, second: inner!.keyword };
}

/** Groups steps, and gives the "beside" pairs of the keywords within each group. */
function besideWithin(
  dialect: Dialect,
  steps: readonly Application[],
  groupKey: (step: Application) => Application | Subschema,
): Pair[] {
  return [...groupBy(steps, groupKey).values()].flatMap((group) =>
    besidePairs(dialect, group.map(({ keyword }) => keyword))
  );
}

/** The pair of a step's keyword and an `unevaluated*` beside it that would otherwise have annotated. */
function idleUnevaluatedPairs(
  dialect: Dialect,
  { parent, keyword }: Application,
  source: AssertedSource,
): Pair[] {
  const unevaluated = unevaluatedMadeIdleBy(dialect, keyword);
  const [subschema] = (unevaluated && parent!.subschema.children.get(unevaluated)) || [];
  const isSeen = source.kept && subschema && keywordValue(subschema, source.keyword) !== undefined;
  return isSeen ? besidePairs(dialect, [keyword, unevaluated!]) : [];
}

/** The keys of the pairs on which the tests of one case depend. */
export function exercisedPairs(dialect: Dialect, tests: readonly TracedTest[]): Set<string> {
  // A resource with a `$schema` of its own does not count for the dialect under test.
  const isInDialect = (segment: ApplicationPath): boolean =>
    segment.every(({ parent }) => parent!.subschema.dialect === dialect);
  const sources = tests.filter(({ trace }) => trace.valid)
    .flatMap(({ trace, assertions }) =>
      assertions.flatMap((assertion) => findSources(trace, assertion))
    );
  const decisiveSteps = (source: AssertedSource): Application[] =>
    decisiveSegments(source, 1, stepKey).filter(isInDialect).flat();

  const below = sources
    .flatMap((source) => decisiveSegments(source, 2, (segment) => pairKey(belowPair(segment))))
    .filter(isInDialect).map(belowPair);
  const steps = sources.flatMap(decisiveSteps);
  const beside = [
    ...besideWithin(dialect, steps, ({ parent }) => parent!),
    ...besideWithin(dialect, steps, ({ parent }) => parent!.subschema)
      .filter((pair) => needsTwoValues(dialect, pair)),
    ...sources.flatMap((source) =>
      decisiveSteps(source).flatMap((step) => idleUnevaluatedPairs(dialect, step, source))
    ),
  ];
  return new Set([...below, ...beside].map(pairKey));
}
