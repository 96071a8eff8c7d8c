// Compares each entry of a list with the results of a run, and says what is to be done about it.

import { count } from "../system/text.ts";
import { canFail, failuresIn } from "../harness/failure_kind.ts";
import { isFailure, type Judged } from "../harness/judge.ts";
import { Entry } from "./entry.ts";
import type { KnownFailures } from "./list.ts";
import { positionInList } from "./list_file.ts";
import { type JudgedRun, RunScope } from "./scope.ts";
import type { Selector } from "./selector.ts";
import { sortByCase } from "./ways.ts";

/** The results that one entry covers. */
interface Covered {
  failures: Judged[];
  passes: Judged[];
}

/** What to do about an entry that covers a pass, where its other results are not known yet. */
export function adviseWithoutReview({ written }: Entry): string {
  const position = positionInList(written);
  return position === undefined
    ? "The entry ships with the adapter. Use a list of your own with --known-failures."
    : `Remove or narrow the entry at ${position}.`;
}

/** How the entries of a list fared in a run. */
export class Review {
  readonly scope: RunScope;
  readonly #covered: Map<Entry, Covered>;
  readonly #advice = new Map<Entry, string>();

  /** With `countsEveryPass`, the passes that `mustFail` allows count too, as an update needs. */
  constructor(readonly list: KnownFailures, readonly run: JudgedRun, countsEveryPass = false) {
    this.scope = new RunScope(list, run);
    this.#covered = new Map(list.entries.map((entry) => [entry, { failures: [], passes: [] }]));
    for (const judged of list.entries.length > 0 ? sortByCase(run.judged) : []) {
      const { excusing, contradicted } = list.match(judged);
      for (const entry of new Set(excusing.flat())) this.coveredBy(entry).failures.push(judged);
      for (const entry of contradicted) this.coveredBy(entry).passes.push(judged);
    }
    // Once a test in `mustFail` passes, the entry's other passes tell how much of its bug is fixed.
    for (const [entry, covered] of this.#covered) {
      if (entry.mustFail && (countsEveryPass || covered.passes.length > 0)) {
        covered.passes = this.#listPasses(entry);
      }
    }
  }

  coveredBy(entry: Entry): Covered {
    return this.#covered.get(entry)!;
  }

  /** The entries that cover no result, and that no other run can need. */
  staleEntries(): Entry[] {
    const { scope } = this;
    return this.#unusedEntries().filter((entry) =>
      scope.namesNothing(entry) ||
      ((this.#isDisproved(entry) || this.#hasLostMustFail(entry)) &&
        !scope.mayMatterElsewhere(entry))
    );
  }

  /** Whether a selector of `mustFail` may name tests that this run did not try. */
  mayBeElsewhere({ written }: Selector): boolean {
    return this.scope.mayMatterElsewhere(new Entry({ reason: "", ...written }));
  }

  /** The failures that would be new without this entry. Entries with passes are not relied on. */
  failuresNeeding(entry: Entry): Judged[] {
    const isSound = (other: Entry): boolean =>
      other !== entry && this.coveredBy(other).passes.length === 0;
    return this.coveredBy(entry).failures.filter((judged) =>
      this.list.match(judged).excusing.some((some) => some.includes(entry) && !some.some(isSound))
    );
  }

  /** What to do about an entry that covers passes. */
  advise(entry: Entry): string {
    if (!this.#advice.has(entry)) this.#advice.set(entry, this.#writeAdvice(entry));
    return this.#advice.get(entry)!;
  }

  #writeAdvice(entry: Entry): string {
    const position = positionInList(entry.written);
    if (position === undefined) return adviseWithoutReview(entry);
    const name = `the entry at ${position}`;
    const needing = this.failuresNeeding(entry).length;
    const { failures, passes } = this.coveredBy(entry);
    const lacksKinds = !entry.statesKinds &&
      failures.flatMap(failuresIn).every(({ fails }) => fails === "missing") &&
      passes.every(({ check }) => !canFail(check, "missing"));
    if (needing > 0 && lacksKinds) {
      return `Add "fails": "missing" to ${name}, so that it leaves out tests that expect no annotation.`;
    }
    if (needing > 0) {
      return `Narrow ${name}, which also covers ${
        count(needing, "failure")
      }. --update-known-failures does that.`;
    }
    const why = failures.length === 0
      ? "everything that it covers passes"
      : "other entries cover all that still fails";
    return this.scope.mayMatterElsewhere(entry)
      ? `Remove ${name} if the bug is fixed: in this run, ${why}. --update-known-failures keeps it for the tests that were not run.`
      : `Remove ${name}: ${why}. --update-known-failures does that.`;
  }

  #unusedEntries(): Entry[] {
    return [...this.#covered].filter(([, { failures, passes }]) =>
      failures.length + passes.length === 0
    )
      .map(([entry]) => entry);
  }

  /** Every pass that an entry covers, whether or not it is in `mustFail`. */
  #listPasses(entry: Entry): Judged[] {
    return sortByCase(this.run.judged).filter((judged) =>
      judged.verdict.status === "passed" && this.list.expectsFailure(entry, judged)
    );
  }

  /** Whether an unused entry covers passes, and no test in its `mustFail` is left to say so. */
  #hasLostMustFail(entry: Entry): boolean {
    return entry.mustFail !== undefined &&
      !entry.mustFail.some((part) => this.mayBeElsewhere(part)) &&
      this.#listPasses(entry).length > 0;
  }

  /** Whether a test that the entry expects to throw or hang gave an answer, though a wrong one. */
  #isDisproved(entry: Entry): boolean {
    return entry.kinds.every((fails) => fails === "error" || fails === "timeout") &&
      sortByCase(this.run.judged.filter(isFailure)).some((judged) =>
        judged.verdict.valid !== undefined && this.list.expectsFailure(entry, judged)
      );
  }
}
