// Makes a list agree with a finished run. Entries that are right, or that are about tests outside
// the run, stay as they were written.

import { CannotRun } from "../system/errors.ts";
import { groupBy } from "../system/group_by.ts";
import { Source } from "../json/source.ts";
import type { KnownFailure, Selector as Written } from "../format/types.generated.ts";
import type { Diagnosis, FoundCause } from "../diagnosis/mod.ts";
import type { Item, Judged } from "../harness/judge.ts";
import { isSchemaTest } from "../harness/run_unit.ts";
import { selectByName } from "./by_name.ts";
import type { Entry } from "./entry.ts";
import type { ExperimentOptions } from "./failure_diagnoser.ts";
import { KnownFailures } from "./list.ts";
import { readKnownFailures, readSeenCases } from "./list_file.ts";
import { editList, replaceSeenCases } from "./list_text.ts";
import { renewMustFail } from "./must_fail.ts";
import { coverNewFailures, type FoundBug } from "./new_failures.ts";
import type { Recognition } from "./recognise.ts";
import { Review } from "./review.ts";
import { ListedBugs } from "./same_bug.ts";
import type { JudgedRun } from "./scope.ts";
import { addSeenCases, listUnseenCases } from "./seen_cases.ts";
import { listed } from "./selector.ts";
import { oneOrMany, tidy } from "./shorten.ts";
import { isValidityOnly } from "./ways.ts";

/** A finished run whose implementation can still be asked. */
interface DiagnosableRun extends JudgedRun {
  findCauses(isWanted: (judged: Judged) => boolean): Promise<FoundCause[]>;
  findListedBugs(list: KnownFailures, seenCases: string | undefined): Promise<Recognition[]>;
  prepareExperiments(): Promise<ExperimentOptions | undefined>;
}

/** What an update did. Each entry is given as it was before, unless it is new. */
export interface Update {
  text: string;
  /** Entries for new bugs. */
  added: KnownFailure[];
  /** Entries that now also cover new failures of their bug. */
  extended: KnownFailure[];
  /** Entries that now leave out results that pass, or say how or which results fail. */
  narrowed: KnownFailure[];
  /** Entries whose bugs are fixed. */
  fixed: KnownFailure[];
  stale: KnownFailure[];
  /** How many cases were added to `seenCases`. */
  newCases: number;
}

/** The reason that version 1 gave to new entries. Such an entry is written again. */
const PLACEHOLDER = "Not yet explained.";

async function reviewEntries(
  entries: readonly KnownFailure[],
  file: string,
  run: JudgedRun,
): Promise<Review> {
  const list = new KnownFailures(entries, run.suite, file);
  await list.ways.loadTraits(run.suite.remotes);
  return new Review(list, run, true);
}

/** The selectors that take results out of an entry, but none of those that it must keep. */
function writeExceptions(
  dropped: readonly Judged[],
  kept: readonly Item[],
  { list, scope }: Review,
): Written[] {
  const validityOnly = dropped.every(isValidityOnly) || undefined;
  const keptDialects = new Set(kept.map(({ dialect }) => dialect));
  // With paths, the list may cover other files in those dialects. Validation tests have none.
  const isWhole = !scope.isFiltered &&
    (!list.suite.options.paths?.length || dropped.every((judged) => judged.case.folder));
  const dialects = scope.dialects.filter((dialect) =>
    isWhole && !keptDialects.has(dialect) && dropped.some((judged) => judged.dialect === dialect)
  );
  const byDialect = dialects.length > 0
    ? [{ dialect: oneOrMany(dialects.map(({ name }) => name)) }]
    : [];
  const byName = selectByName(
    dropped.filter(({ dialect }) => !dialects.includes(dialect)),
    kept,
    list.file!,
  );
  return [...byDialect, ...byName].map((exception) => tidy({ ...exception, validityOnly }));
}

/**
 * An entry without the passes that it covers, and without the failures of other bugs. Gives nothing
 * if the entry is then of no more use.
 */
function narrowEntry(
  entry: Entry,
  review: Review,
  isOtherBug: (judged: Judged) => boolean,
): KnownFailure | undefined {
  const { list, scope } = review;
  const { failures, passes } = review.coveredBy(entry);
  // Cases that are listed by name stay, unless some of the results under those names pass.
  const failingLists = entry.branches.filter((branch) =>
    branch.written.case !== undefined && !passes.some((judged) => branch.covers(judged))
  );
  const isNamed = (judged: Judged): boolean =>
    list.ways.actual(judged).some((way) =>
      failingLists.some((branch) => branch.covers(judged, way))
    );
  const needing = review.failuresNeeding(entry);
  const foreign = new Set(needing.filter((judged) => !isNamed(judged) && isOtherBug(judged)));
  const failsElsewhere = !passes.some((judged) => entry.insistsOn(judged)) &&
    entry.mustFail?.some((part) => review.mayBeElsewhere(part));
  if (needing.length === foreign.size && !failsElsewhere && !scope.mayMatterElsewhere(entry)) {
    return undefined;
  }
  const written = stateKinds(entry, review);
  const dropped = [
    ...passes.filter((judged) => list.expectsFailure(entry, judged, listed(written.fails))),
    ...foreign,
  ];
  const kept = [...failures.filter((judged) => !foreign.has(judged)), ...scope.untriedItems(entry)];
  const except = [...written.except ?? [], ...writeExceptions(dropped, kept, review)];
  return except.length > 0 ? { ...written, except } : written;
}

/** Adds `fails` to an entry that lacks it, if the run saw all of the entry's failures. */
function stateKinds(entry: Entry, review: Review): KnownFailure {
  const { failures } = review.coveredBy(entry);
  if (entry.statesKinds || failures.length === 0 || review.scope.mayMatterElsewhere(entry)) {
    return entry.written;
  }
  const ways = failures.flatMap((judged) => review.list.ways.actual(judged));
  return { ...entry.written, fails: oneOrMany(ways.map(({ fails }) => fails)) };
}

function isPlaceholder(entry: Entry, review: Review): boolean {
  return entry.written.reason === PLACEHOLDER && review.coveredBy(entry).failures.length > 0 &&
    !review.scope.mayMatterElsewhere(entry);
}

/**
 * Takes out of each entry what it should not cover. An entry that is to go becomes `undefined`.
 *
 * An entry's bug is fixed if the entry covers a pass, and each failure that it covers belongs to
 * another bug. A failure does so if another entry covers it too, or if its smallest case lacks this
 * entry's traits. A fixed entry stays, with exceptions, if it covers tests that the run left out.
 */
function reviseEntries(
  review: Review,
  causes: readonly FoundCause[],
): (KnownFailure | undefined)[] {
  const { entries } = review.list;
  const stale = review.staleEntries();
  const bugs = new ListedBugs(entries.map(({ written }) => written), true);
  return entries.map((entry) => {
    if (stale.includes(entry) || isPlaceholder(entry, review)) return undefined;
    const { written, needsTraits } = entry;
    const { failures, passes } = review.coveredBy(entry);
    if (passes.length === 0) return stateKinds(entry, review);
    // If most of what its traits cover now passes, a smaller bug with those traits is what is left.
    const isMostlyFixed = needsTraits && passes.length > failures.length;
    const isOtherBug = (diagnosis: Diagnosis): boolean =>
      isMostlyFixed ? bugs.find(diagnosis) !== written : bugs.rulesOut(written, diagnosis);
    const related = causes.filter(({ diagnoses }) =>
      diagnoses.length === 0 || !diagnoses.every(isOtherBug)
    );
    const own = new Set(related.flatMap(({ symptoms }) => symptoms.map(({ judged }) => judged)));
    return narrowEntry(entry, review, (judged) => !own.has(judged));
  });
}

/**
 * Gives the entries again, with a new `mustFail` where one is needed. That is so in an entry that
 * the update wrote or changed, and in one whose `mustFail` has none of its failures.
 */
async function settleMustFail(
  entries: readonly KnownFailure[],
  before: Review,
): Promise<Map<KnownFailure, KnownFailure>> {
  if (!entries.some(({ mustFail }) => mustFail)) return new Map();
  const review = await reviewEntries(entries, before.list.file!, before.run);
  const needsRenewal = (entry: Entry): boolean => {
    if (!entry.mustFail) return false;
    const failures = review.coveredBy(entry).failures.filter((judged) => !isSchemaTest(judged));
    return !before.list.entries.some(({ written }) => written === entry.written) ||
      (failures.length > 0 && !failures.some((judged) => entry.insistsOn(judged)));
  };
  return new Map(
    review.list.entries.filter(needsRenewal)
      .map((entry) => [entry.written, renewMustFail(entry, review)]),
  );
}

/** One item for each entry whose bug was recognised in failures that it does not cover. */
function groupByEntry(recognitions: readonly Recognition[]): FoundBug[] {
  return [...groupBy(recognitions, ({ entry }) => entry)].map(([entry, symptoms]) => ({
    reason: entry.written.reason,
    symptoms,
    diagnoses: [...new Set(symptoms.map(({ diagnosis }) => diagnosis))],
  }));
}

/** Adds the cases of a run to `seenCases`. A list needs that field only if it has signatures. */
function recordCases(source: Source, run: JudgedRun): Pick<Update, "text" | "newCases"> {
  if (!readKnownFailures(source).some(({ signatures }) => signatures)) {
    return { text: replaceSeenCases(source, undefined), newCases: 0 };
  }
  const before = readSeenCases(source) ?? "";
  const asked = run.judged.filter(({ verdict }) => verdict.status !== "skipped");
  const cases = listUnseenCases(before, new Set(asked.map((judged) => judged.case)));
  return { text: replaceSeenCases(source, addSeenCases(before, cases)), newCases: cases.length };
}

/** Gives the new text of a list, and what changed. */
export async function updateKnownFailures(source: Source, run: DiagnosableRun): Promise<Update> {
  const untried = run.judged.find(({ verdict }) => verdict.notRun);
  if (untried) {
    throw new CannotRun(
      `Cannot update ${source.file}, since some tests were never tried. ${untried.verdict.message}`,
    );
  }
  const before = readKnownFailures(source);
  const review = await reviewEntries(before, source.file, run);
  const { list } = review;
  const hasPasses = (entry: Entry): boolean => review.coveredBy(entry).passes.length > 0;
  const reliable = list.entries.filter((entry) =>
    !hasPasses(entry) && !isPlaceholder(entry, review)
  );
  const recognitions = await run.findListedBugs(list, readSeenCases(source));
  const recognised = groupBy(recognitions, ({ judged }) => judged);
  const isExplained = (judged: Judged, position: number): boolean =>
    !!list.match(judged).excusing[position]?.some((entry) => reliable.includes(entry)) ||
    !!recognised.get(judged)?.some((one) => one.position === position);
  const causes = await run.findCauses((judged) =>
    !(list.findEntry(judged) || recognised.has(judged)) ||
    !list.ways.actual(judged).every((_, position) => isExplained(judged, position))
  );
  const revised = reviseEntries(review, causes);
  const kept = revised.filter((written) => written !== undefined);
  const { extended, added } = await coverNewFailures(await reviewEntries(kept, source.file, run), [
    ...groupByEntry(recognitions),
    ...causes.map((cause) => ({ ...cause, reason: `${cause.summary}.` })),
  ], await run.prepareExperiments());
  const after = revised.map((written) => written && (extended.get(written) ?? written));
  const renewed = await settleMustFail(
    [...after.filter((written) => written !== undefined), ...added],
    review,
  );
  const settle = (written: KnownFailure): KnownFailure => renewed.get(written) ?? written;
  const settled = after.map((written) => written && settle(written));
  return {
    ...recordCases(new Source(source.file, editList(source, settled, added.map(settle))), run),
    added: added.map(settle),
    extended: before.filter((_, i) => after[i] !== revised[i]),
    narrowed: before.filter((written, i) =>
      revised[i] && (revised[i] !== written || (after[i] === written && settled[i] !== written))
    ),
    fixed: before.filter((_, i) => !after[i] && hasPasses(list.entries[i]!)),
    stale: review.staleEntries().map(({ written }) => written),
  };
}
