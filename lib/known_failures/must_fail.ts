// Chooses the `mustFail` of an entry: a few tests that were seen to fail. An entry whose traits only
// approximate its bug needs them, since those traits may also fit a new test that passes.

import type { KnownFailure } from "../format/types.generated.ts";
import type { Judged } from "../harness/judge.ts";
import { isOptional } from "../harness/layout.ts";
import { isSchemaTest } from "../harness/run_unit.ts";
import { selectTests } from "./by_name.ts";
import type { Entry } from "./entry.ts";
import type { Review } from "./review.ts";
import { joinSelectors, tidy } from "./shorten.ts";

/** How many cases are named at least, so that the entry does not depend on a single one. */
const MIN_CASES = 3;

/**
 * Adds failures to those that are `named`, until each alternative of the entry has one in each
 * dialect. A fix of one alternative, or a run of one dialect, then still shows an unexpected pass.
 */
function chooseFailures(entry: Entry, named: readonly Judged[], review: Review): Judged[] {
  const { list } = review;
  const listParts = (judged: Judged): string[] =>
    list.ways.actual(judged).flatMap((way) =>
      (entry.anyOf ?? [entry]).flatMap((part, i) =>
        entry.covers(judged, way) && part.covers(judged, way) ? `${i} ${judged.dialect.name}` : []
      )
    );
  // A failure that another entry covers too may outlast this entry's bug.
  const needing = new Set(review.failuresNeeding(entry));
  const candidates = review.coveredBy(entry).failures.filter((judged) => !isSchemaTest(judged))
    .sort((a, b) =>
      Number(needing.has(b)) - Number(needing.has(a)) ||
      Number(isOptional(a.case.name)) - Number(isOptional(b.case.name)) ||
      b.case.dialects.length - a.case.dialects.length
    );
  const shown = new Set(named.flatMap(listParts));
  const cases = new Set(named.map((judged) => judged.case.description));
  return candidates.filter((judged) => {
    const parts = listParts(judged);
    const addsCase = cases.size < MIN_CASES && !cases.has(judged.case.description);
    if (!addsCase && parts.every((part) => shown.has(part))) return false;
    for (const part of parts) shown.add(part);
    cases.add(judged.case.description);
    return true;
  });
}

/** An entry whose `mustFail` names tests that fail in this run, or that the run may have left out. */
export function renewMustFail(entry: Entry, review: Review): KnownFailure {
  const { list } = review;
  const { failures } = review.coveredBy(entry);
  const kept = (entry.mustFail ?? []).filter((part) =>
    failures.some((judged) => part.covers(judged)) || review.mayBeElsewhere(part)
  );
  const named = failures.filter((judged) => kept.some((part) => part.covers(judged)));
  const chosen = selectTests(chooseFailures(entry, named, review), list.file!);
  const mustFail = joinSelectors([...kept.map(({ written }) => written), ...chosen]);
  return tidy({ ...entry.written, mustFail: mustFail.length > 0 ? mustFail : undefined });
}
