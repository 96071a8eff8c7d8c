// Says on which pairs of applicators the assertions of a case depend. An assertion depends on a
// step of the evaluation if it would fail with that step's annotations lost or, where the step is
// a barrier such as `not`, let through.

import type { Dialect } from "../format/dialects.ts";
import { groupBy } from "../system/group_by.ts";
import type { Assertion } from "../format/types.generated.ts";
import { relevant } from "../harness/compare.ts";
import { NEVER_ANNOTATE } from "../locations/keywords.ts";
import {
  canonicalKey,
  ignoresSiblings,
  keywordValue,
  type Subschema,
} from "../locations/subschema.ts";
import { type Application, pathTo, type Trace } from "../reference/mod.ts";
import type { TracedTest } from "./baseline.ts";
import { besidePairs, needsTwoValues, type Pair, pairKey, shutOutBy } from "./pairs.ts";

/** The applications that lead to an annotation, without that of the root. */
type Way = readonly Application[];

/** A subschema whose annotation an assertion lists or omits. */
interface Source {
  keyword: string;
  /** The ways on which it is kept or, with none, those on which only barriers drop it. */
  ways: readonly Way[];
  kept: boolean;
}

function isBarrier({ keyword }: Application): boolean {
  return NEVER_ANNOTATE.has(keyword);
}

/** Whether a step passes, or fails as a barrier wants. Up to draft 7, a `$ref` is its target. */
function isSound(step: Application): boolean {
  const { valid, parent } = step;
  return valid || isBarrier(step) || (isBarrier(parent!) && ignoresSiblings(parent!.subschema));
}

function sourcesOf({ produced }: Trace, assertion: Assertion): Source[] {
  const bySubschema = groupBy(
    relevant(produced, assertion),
    ({ application }) => application.subschema,
  );
  return [...bySubschema.values()].map((annotations) => {
    const ways = annotations.map(({ application }) => pathTo(application).slice(1))
      .filter((way) => way.every(isSound));
    const open = ways.filter((way) => !way.some(isBarrier));
    const kept = open.length > 0;
    return { keyword: assertion.keyword, ways: kept ? open : ways, kept };
  });
}

/** The runs of `length` steps on a source's ways that decide whether it annotates. */
function decisiveRuns({ ways, kept }: Source, length: number, keyOf: (run: Way) => string): Way[] {
  const runs = ways.map((way) => way.slice(length - 1).map((_, i) => way.slice(i, i + length)));
  if (kept) {
    const keys = runs.map((ofWay) => new Set(ofWay.map(keyOf)));
    const common = new Set([...keys[0]!].filter((key) => keys.every((other) => other.has(key))));
    return runs.flat().filter((run) => common.has(keyOf(run)));
  }
  return ways.flatMap((way, i) => {
    const barriers = way.filter(isBarrier);
    return runs[i]!.filter((run) => barriers.every((barrier) => run.includes(barrier)));
  });
}

/** Tells steps apart by their keyword and the schema object in which that stands. */
function stepKey([step]: Way): string {
  return `${step!.keyword} ${canonicalKey(step!.parent!.subschema)}`;
}

function belowPair([outer, inner]: Way): Pair {
  return { relation: "below", first: outer!.keyword, second: inner!.keyword };
}

/** The pairs among the keywords that made the steps of each group. */
function besideWithin(
  dialect: Dialect,
  steps: readonly Application[],
  groupOf: (step: Application) => Application | Subschema,
): Pair[] {
  return [...groupBy(steps, groupOf).values()].flatMap((group) =>
    besidePairs(dialect, group.map(({ keyword }) => keyword))
  );
}

/** The pair of a step and an unevaluated keyword that would have annotated but for that step. */
function shutOutPairs(dialect: Dialect, { parent, keyword }: Application, source: Source): Pair[] {
  const rival = shutOutBy(dialect, keyword);
  const [subschema] = (rival && parent!.subschema.children.get(rival)) || [];
  const isSeen = source.kept && subschema && keywordValue(subschema, source.keyword) !== undefined;
  return isSeen ? besidePairs(dialect, [keyword, rival!]) : [];
}

/** The keys of the pairs on which the tests of one case depend. */
export function exercisedPairs(dialect: Dialect, tests: readonly TracedTest[]): Set<string> {
  // A resource with a `$schema` of its own says nothing of the dialect under test.
  const isInDialect = (run: Way): boolean =>
    run.every(({ parent }) => parent!.subschema.dialect === dialect);
  const sources = tests.filter(({ trace }) => trace.valid)
    .flatMap(({ trace, assertions }) =>
      assertions.flatMap((assertion) => sourcesOf(trace, assertion))
    );
  const stepsOf = (source: Source): Application[] =>
    decisiveRuns(source, 1, stepKey).filter(isInDialect).flat();

  const below = sources
    .flatMap((source) => decisiveRuns(source, 2, (run) => pairKey(belowPair(run))))
    .filter(isInDialect).map(belowPair);
  const steps = sources.flatMap(stepsOf);
  const beside = [
    ...besideWithin(dialect, steps, ({ parent }) => parent!),
    ...besideWithin(dialect, steps, ({ parent }) => parent!.subschema)
      .filter((pair) => needsTwoValues(dialect, pair)),
    ...sources.flatMap((source) =>
      stepsOf(source).flatMap((step) => shutOutPairs(dialect, step, source))
    ),
  ];
  return new Set([...below, ...beside].map(pairKey));
}
