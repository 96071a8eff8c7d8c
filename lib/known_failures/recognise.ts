// Finds out by experiment whether a failure that no entry covers comes from a listed bug. The
// failure is shrunk and varied, and the outcome is compared with the `signatures` of each entry.

import type { Dialect } from "../format/dialects.ts";
import { evidenceSource } from "../diagnosis/evidence.ts";
import { listRunFailures, type RunFailure } from "../diagnosis/failures.ts";
import {
  Diagnoser,
  type Diagnosis,
  type Examiner,
  isSameBug,
  matchesSignature,
  toSymptom,
} from "../diagnosis/mod.ts";
import { reproduce } from "../diagnosis/suite_sample.ts";
import type { Judged } from "../harness/judge.ts";
import { groupBy } from "../system/group_by.ts";
import type { Entry } from "./entry.ts";
import type { Review } from "./review.ts";
import { ListedBugs } from "./same_bug.ts";
import { Selector } from "./selector.ts";

/** The means to send an implementation further cases. */
export interface ExperimentOptions {
  examiner: Examiner;
  /** The dialects in which each smallest case is also tried. */
  dialects: readonly Dialect[];
}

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
  { examiner, dialects }: ExperimentOptions,
): Promise<Recognition[]> {
  const { list } = review;
  const { remotes } = list.suite;
  await list.ways.loadTraits(remotes);
  // The bug of an entry that is stale, or that covers a pass, may be fixed.
  const stale = review.staleEntries();
  const entries = list.entries.filter((entry) =>
    !stale.includes(entry) &&
    !review.coveredBy(entry).passes.some((judged) => entry.insistsOn(judged))
  );
  const bugs = new ListedBugs(entries.map(({ written }) => written));
  const diagnoser = new Diagnoser(examiner, dialects);
  const evidenceOf = evidenceSource(remotes);

  /** Gives nothing if the experiments cannot be finished, or show that no entry has the bug. */
  async function diagnose({ typical, failure }: RunFailure): Promise<Diagnosis | undefined> {
    if (failure.fails === "timeout" || diagnoser.requests++ >= BUDGET) return undefined;
    const discrepancy = await reproduce(typical, failure, evidenceOf(typical), {
      examiner,
      remotes,
    });
    if (typeof discrepancy === "string") return undefined;
    const shrunk = await diagnoser.shrink(discrepancy);
    if (!shrunk.isRepeated || !shrunk.isComplete || !bugs.fitsSomeSignature(shrunk)) {
      return undefined;
    }
    const diagnosis = await diagnoser.vary(shrunk);
    return diagnosis.isComplete ? diagnosis : undefined;
  }

  const found: Recognition[] = [];
  for (const failure of listRunFailures(failed)) {
    const { position } = failure;
    const open = failure.results.filter((judged) => !list.covers(judged, position));
    const diagnosis = open.length > 0 ? await diagnose(failure) : undefined;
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

/**
 * Diagnoses the other forms of a bug, in which the suite may not show it yet. A bug that rejects a
 * valid instance, for example, may also report an annotation that it should not.
 */
export async function diagnoseOtherForms(
  diagnoses: readonly Diagnosis[],
  { examiner, dialects }: ExperimentOptions,
): Promise<Diagnosis[]> {
  const diagnoser = new Diagnoser(examiner, dialects);
  const found: Diagnosis[] = [];
  for (const diagnosis of diagnoses) {
    for (const form of diagnosis.otherForms) {
      const isDescribed = [...diagnoses, ...found].some(({ signature }) =>
        matchesSignature(signature, toSymptom(form))
      );
      const other = isDescribed ? undefined : await diagnoser.diagnose(form);
      if (other && isSameBug(diagnosis, other)) found.push(other);
    }
  }
  return found;
}
