// The part of an update that covers new failures: it extends the entry of their bug, or writes one.

import type { KnownFailure, Selector as Written } from "../format/types.generated.ts";
import type { FoundCause } from "../diagnosis/mod.ts";
import { isFailure, type Item } from "../harness/judge.ts";
import type { ItemWay } from "./choose_traits.ts";
import type { ExperimentOptions } from "./failure_diagnoser.ts";
import { findForms } from "./forms.ts";
import type { KnownFailures } from "./list.ts";
import type { Review } from "./review.ts";
import { isCompleteSelector, isExactSelector, ListedBugs } from "./same_bug.ts";
import { Selector } from "./selector.ts";
import { SelectorWriter } from "./selector_writer.ts";
import { tidy, union } from "./shorten.ts";
import { listSignatures, withSignatures, writeSignatures } from "./signatures.ts";
import { sortByCase } from "./ways.ts";

/** The failures of one bug, with what is known about it. */
export interface FoundBug extends Pick<FoundCause, "symptoms" | "diagnoses"> {
  reason: string;
}

/** The failures of a cause that no entry excuses. */
function listNewFailures({ symptoms }: FoundBug, list: KnownFailures): ItemWay[] {
  return symptoms.filter(({ judged, position }) => !list.covers(judged, position))
    .map(({ judged, position }) => ({ item: judged, way: list.ways.actual(judged)[position]! }));
}

/** An entry that also covers what a new selector does. The selector alone is used if that is enough. */
function extendEntry(
  written: KnownFailure,
  selector: Written,
  added: readonly ItemWay[],
  review: Review,
): KnownFailure {
  const { reason, mustFail, signatures: _, ...before } = written;
  const entry = review.list.entries.find((other) => other.written === written);
  const wider = new Selector(selector);
  const failures = entry ? review.coveredBy(entry).failures : [];
  const isReplaced = entry && failures.length > 0 && !review.scope.mayMatterElsewhere(entry) &&
    !entry.anyOf && !written.validityOnly &&
    failures.every((judged) =>
      review.list.ways.actual(judged).every((way) =>
        !entry.covers(judged, way) || wider.covers(judged, way)
      )
    );
  if (isReplaced) return tidy({ reason, mustFail, ...selector });
  // Only an `except` of the entry itself limits its signatures, so it stays there if it can.
  const { except, ...selecting } = before;
  const staysOutside = written.signatures && except &&
    !added.some(({ item, way }) => new Selector({ anyOf: except }).covers(item, way));
  const joined = union([staysOutside ? selecting : before, selector]);
  return tidy({
    reason,
    mustFail,
    ...joined,
    except: [...staysOutside ? except : [], ...joined.except ?? []],
  });
}

/**
 * The entry that describes the bug behind some new failures. The experiments on one small case can
 * miss that a bug is broader than an entry, so the entry's traits must also fit most of the failures.
 */
function findEntryForBug(
  { diagnoses: [main] }: FoundBug,
  failures: readonly ItemWay[],
  bugs: ListedBugs,
): KnownFailure | undefined {
  const entry = main?.isExact && bugs.find(main);
  if (!entry) return undefined;
  const alike = failures.filter(({ way }) => main.signature.fails.includes(way.fails));
  const fitting = alike.filter((failure) => bugs.fits(entry, failure));
  return fitting.length >= alike.length / 2 ? entry : undefined;
}

/** Covers the failures that a list does not, under the entry of their bug or under a new one. */
export async function coverNewFailures(
  review: Review,
  found: readonly FoundBug[],
  experiments: ExperimentOptions | undefined,
): Promise<{ extended: Map<KnownFailure, KnownFailure>; added: KnownFailure[] }> {
  const { list, run, scope } = review;
  const entries = list.entries.map(({ written }) => written);
  const bugs = new ListedBugs(entries, true);
  const writer = new SelectorWriter(scope);
  const allFailures = sortByCase(run.judged.filter(isFailure))
    .flatMap((item) => list.ways.actual(item).map((way) => ({ item, way })));
  const extended = new Map<KnownFailure, KnownFailure>();
  const added: KnownFailure[] = [];
  for (const cause of found) {
    const failures = listNewFailures(cause, list);
    if (failures.length === 0) continue;
    const { reason } = cause;
    const same = entries.find((written) => written.reason === reason) ??
      findEntryForBug(cause, failures, bugs);
    const own = new Set<Item>([
      ...cause.symptoms.map(({ judged }) => judged),
      ...run.judged.filter((judged) => same && list.findEntry(judged)?.written === same),
    ]);
    const selector = writer.write(
      failures,
      cause.diagnoses,
      allFailures.filter(({ item }) => !own.has(item)),
    );
    const forms = experiments ? await findForms(cause, experiments) : [];
    const signatures = writeSignatures(forms, failures[0]!.way.validityOnly, scope);
    const needed = isCompleteSelector(selector, signatures, cause.diagnoses) ? [] : signatures;
    if (same) {
      const before = extended.get(same) ?? same;
      const entry = extendEntry(before, selector, failures, review);
      extended.set(same, withSignatures(entry, [...listSignatures(before), ...needed]));
    } else {
      // `settleMustFail` chooses the tests, once it is known what the other entries cover.
      const mustFail = isExactSelector(selector, cause.diagnoses) ? undefined : [];
      added.push(withSignatures({ reason, ...selector, mustFail }, needed));
    }
  }
  return { extended, added };
}
