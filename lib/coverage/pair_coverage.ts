// Counts the cases that exercise each pair of applicators in each dialect, and finds the holes.

import { computeBaseline, type SkippedAssertions } from "./baseline.ts";
import { exercisedPairs } from "./exercised_pairs.ts";
import { type Pair, pairKey, possiblePairs } from "./pairs.ts";
import { type CoverageOptions, loadScope, type OnProgress, type ReportInput } from "./scope.ts";

export interface PairHole extends Pair {
  dialect: string;
}

export interface PairCount extends PairHole {
  /** The number of cases with assertions that depend on the pair. */
  cases: number;
}

export interface PairReport extends ReportInput {
  ok: boolean;
  summary: SkippedAssertions & {
    cases: number;
    /** The combinations of pair and dialect that a suite can exercise. */
    possible: number;
    exercised: number;
    holes: number;
  };
  pairs: PairCount[];
  holes: PairHole[];
}

export async function measurePairs(
  options: CoverageOptions,
  onProgress: OnProgress = () => {},
): Promise<PairReport> {
  const { suite, dialects, units, cases, input } = loadScope(options);
  const counts = new Map<string, number>();
  const skipped = { unusable: 0, uncounted: 0 };
  for (const [done, unit] of units.entries()) {
    onProgress(done, units.length);
    const baseline = await computeBaseline(unit, suite);
    skipped.unusable += baseline.unusable;
    skipped.uncounted += baseline.uncounted;
    for (const pair of exercisedPairs(unit.dialect, baseline.tests)) {
      const key = `${unit.dialect.name} ${pair}`;
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
  }

  const pairs = dialects.flatMap((dialect) =>
    possiblePairs(dialect).map((pair): PairCount => ({
      ...pair,
      dialect: dialect.name,
      cases: counts.get(`${dialect.name} ${pairKey(pair)}`) ?? 0,
    }))
  );
  const holes = pairs.filter((pair) => pair.cases === 0).map(({ cases: _, ...hole }) => hole);
  const possible = pairs.length;
  return {
    ok: holes.length === 0 && input.problems.length === 0,
    summary: {
      cases,
      possible,
      exercised: possible - holes.length,
      holes: holes.length,
      ...skipped,
    },
    ...input,
    pairs,
    holes,
  };
}
