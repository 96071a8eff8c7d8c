// Finds out by experiment whether a failure that no entry covers comes from a listed bug. The
// failure is shrunk and varied, and the outcome is compared with the `signatures` of each entry.

import { listRunFailures } from "../diagnosis/failures.ts";
import type { Diagnosis } from "../diagnosis/mod.ts";
import type { Judged } from "../harness/judge.ts";
import { groupBy } from "../system/group_by.ts";
import type { Entry } from "./entry.ts";
import { type ExperimentOptions, FailureDiagnoser } from "./failure_diagnoser.ts";
import type { Review } from "./review.ts";
import { ListedBugs } from "./same_bug.ts";
import { Selector } from "./selector.ts";

/** One way in which a result fails, and the entry whose bug an experiment showed it to be. */
export interface Recognition {
  judged: Judged;
  /** The index of this way among the failures of `judged`. */
  position: number;
  entry: Entry;
  diagnosis: Diagnosis;
}

/** No further failure is shrunk after this many requests. */
const BUDGET = 10_000;

/**
 * Recognises those of some failures that come from listed bugs. A result is recognised only if each
 * of its ways of failing is, or is covered by an entry.
 */
export async function recogniseFailures(
  failed: readonly Judged[],
  review: Review,
  options: ExperimentOptions,
): Promise<Recognition[]> {
  const { list } = review;
  await list.ways.loadTraits(options.remotes);
  // The bug of an entry that is stale, or that covers a pass, may be fixed.
  const stale = review.staleEntries();
  const entries = list.entries.filter((entry) =>
    !stale.includes(entry) &&
    !review.coveredBy(entry).passes.some((judged) => entry.insistsOn(judged))
  );
  const bugs = new ListedBugs(entries.map(({ written }) => written));
  const diagnoser = new FailureDiagnoser(options, BUDGET);
  const found: Recognition[] = [];
  for (const failure of listRunFailures(failed)) {
    const { position } = failure;
    const open = failure.results.filter((judged) => !list.covers(judged, position));
    const diagnosis = open.length > 0 &&
      await diagnoser.diagnoseTest(failure, (shrunk) => bugs.fitsSomeSignature(shrunk));
    if (!diagnosis) continue;
    const matches = entries.flatMap((entry) =>
      bugs.matchSignatures(entry.written, diagnosis).map(({ dialect, validityOnly }) => ({
        entry,
        limits: new Selector({ dialect, validityOnly }),
      }))
    );
    for (const judged of open) {
      const way = list.ways.actual(judged)[position]!;
      const match = matches.find(({ entry, limits }) =>
        limits.covers(judged, way) && !entry.leavesOut(judged, way)
      );
      if (match) found.push({ judged, position, entry: match.entry, diagnosis });
    }
  }
  return [...groupBy(found, ({ judged }) => judged)].flatMap(([judged, own]) =>
    list.ways.actual(judged).every((_, i) =>
        list.covers(judged, i) || own.some(({ position }) => position === i)
      )
      ? own
      : []
  );
}
