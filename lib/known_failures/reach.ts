// How far an entry reaches beyond a run, which decides whether the run may call it stale or rewrite
// it.

import type { Dialect } from "../format/dialects.ts";
import type { Item } from "../harness/judge.ts";
import type { LoadedCase } from "../harness/load.ts";
import { bundledFileOf } from "./bundled.ts";
import type { Entry } from "./entry.ts";
import type { KnownFailures } from "./list.ts";
import { EVERYWHERE, itemsOf, schemaItemsOf, type Survey } from "./survey.ts";

/** `Iterator.some`, which Node 20 lacks. */
function someCase(cases: Iterable<LoadedCase>, holds: (testCase: LoadedCase) => boolean): boolean {
  for (const testCase of cases) if (holds(testCase)) return true;
  return false;
}

export class Reach {
  #unsearched: string[] | undefined;

  constructor(readonly list: KnownFailures, readonly survey: Survey) {}

  /** Whether the entry says in which files its results are. */
  isPlaced(entry: Entry): boolean {
    return entry.written.suite !== undefined || entry.files.length > 0;
  }

  /**
   * Whether the run looked where the entry points. One that points nowhere in particular is taken
   * to be about this run, unless the list names other files that the run lacks.
   */
  looksAt(entry: Entry): boolean {
    const { survey, list } = this;
    if (entry.written.suite) {
      return survey.runsBundledSuite || someCase(survey.casesOf(entry, ["found"]), () => true);
    }
    const searched = entry.files.map((pattern) => survey.searched(pattern));
    if (searched.length > 0 && !searched.includes(undefined)) return !searched.includes(false);
    this.#unsearched ??= list.entries.filter(({ written }) => !written.suite)
      .flatMap(({ files }) => files).filter((pattern) => !survey.searched(pattern));
    return !searched.includes(false) &&
      this.#unsearched.every((pattern) => entry.files.includes(pattern));
  }

  /** Whether every item that the entry covers in these dialects was judged in this run. */
  isInside(entry: Entry, dialects: readonly Dialect[]): boolean {
    const isUnseen = (item: Item): boolean =>
      dialects.includes(item.dialect) && !this.survey.hasSeen(item) &&
      this.list.expectsFailure(entry, entry.kinds, item);
    return this.looksAt(entry) && !this.survey.meetsProblem(entry) &&
      !someCase(
        this.survey.casesOf(entry, EVERYWHERE),
        (testCase) => itemsOf(testCase).some(isUnseen),
      );
  }

  /**
   * Whether an entry that had no bearing on the run, which was in `dialects`, is out of date, as
   * opposed to being about tests that the run leaves out.
   */
  isStale(entry: Entry, dialects: readonly Dialect[]): boolean {
    const { survey } = this;
    const { options, selection } = survey.suite;
    if (entry.dialects && !entry.dialects.some((dialect) => dialects.includes(dialect))) {
      return false;
    }
    const namesSelected = entry.branches.some(({ written }) => written.case !== undefined) &&
      [...selection.tests.keys()].some((testCase) => entry.coversCase(testCase));
    if ((options.cases?.length || options.tests?.length) && !namesSelected) return false;
    if (options.files?.length && !selection.files.some((file) => entry.coversFile(file))) {
      return false;
    }
    return this.looksAt(entry) && !survey.meetsProblem(entry) &&
      !someCase(survey.casesOf(entry, EVERYWHERE), (testCase) => this.#awaits(entry, testCase));
  }

  /** Whether an entry covers something in a case that the run did not judge, or once did. */
  #awaits(entry: Entry, testCase: LoadedCase): boolean {
    const covered = itemsOf(testCase).filter((item) => entry.covers(item));
    if (covered.length > 0) return covered.some((item) => !this.survey.hasSeen(item));
    const wasRun = this.survey.suite.options.checkSchemas &&
      this.survey.suite.selection.tests.has(testCase);
    const namesTest = entry.branches.some(({ written }) => written.test !== undefined);
    if (!wasRun && namesTest && schemaItemsOf(testCase).some((item) => entry.covers(item))) {
      return true;
    }
    // The bundled suite may have narrowed the case since the entry was written.
    return bundledFileOf(testCase) !== undefined && entry.dialects !== undefined &&
      itemsOf({ ...testCase, dialects: entry.dialects }).some((item) => entry.covers(item));
  }
}
