// How well causes match the bugs that are known to be behind some failures.

import { groupBy } from "../../system/group_by.ts";

/** A failure, with the cause that it was given and the bugs that each bring it about. */
export interface Labelled {
  cause: string;
  bugs: readonly string[];
}

export interface Score {
  failures: number;
  /** How many lie in a cause of a single bug: one that brings about nine tenths of its failures. */
  pure: number;
  /** How many lie in one of the three largest causes of one of their bugs. */
  covered: number;
}

export function scoreOf(failures: readonly Labelled[]): Score {
  const pairs = failures.flatMap(({ cause, bugs }) => bugs.map((bug) => ({ cause, bug })));
  const sizes = groupBy(failures, ({ cause }) => cause);
  const pure = new Set<string>();
  const largest = new Map<string, string[]>();
  for (const [bug, own] of groupBy(pairs, ({ bug }) => bug)) {
    const causes = [...groupBy(own, ({ cause }) => cause)].sort(([, a], [, b]) =>
      b.length - a.length
    );
    largest.set(bug, causes.slice(0, 3).map(([cause]) => cause));
    for (const [cause, some] of causes) {
      if (some.length >= 0.9 * sizes.get(cause)!.length) pure.add(cause);
    }
  }
  return {
    failures: failures.length,
    pure: failures.filter(({ cause }) => pure.has(cause)).length,
    covered:
      failures.filter(({ cause, bugs }) => bugs.some((bug) => largest.get(bug)!.includes(cause)))
        .length,
  };
}

/** The shares of all failures that are `pure` and `covered`. */
export function sharesOf(scores: readonly Score[]): { pure: number; covered: number } {
  const total = (field: keyof Score): number =>
    scores.reduce((sum, score) => sum + score[field], 0);
  return { pure: total("pure") / total("failures"), covered: total("covered") / total("failures") };
}
