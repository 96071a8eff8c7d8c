// A list of known failures, and which of its entries apply to a result.

import type { KnownFailure } from "../format/types.generated.ts";
import { isFailure, type Item, type Judged } from "../harness/judge.ts";
import type { LoadedCase } from "../harness/load.ts";
import type { Suite } from "../harness/plan.ts";
import { isSchemaTest } from "../harness/run_unit.ts";
import { Entry } from "./entry.ts";
import { VALIDITY_KINDS, Ways } from "./ways.ts";

/** The entries that apply to one result. */
interface Matches {
  /** For each way in which a failure fails, the entries that excuse it. */
  excusing: readonly (readonly Entry[])[];
  /** For a pass, the entries that expect it to fail. */
  contradicted: readonly Entry[];
}

const NO_MATCHES: Matches = { excusing: [], contradicted: [] };

/** The entries of one known-failures file, as they apply to one suite. */
export class KnownFailures {
  readonly entries: readonly Entry[];
  readonly ways = new Ways();
  /** The failures that no entry covers, but that an experiment showed to be the bug of one. */
  readonly recognised = new Map<Judged, Entry>();
  readonly #byFile = new Map<string, Entry[]>();
  readonly #byCase = new Map<LoadedCase, Entry[]>();
  readonly #matches = new Map<Judged, Matches>();

  /** `file` is where the list was read from. A list that ships with an adapter has none. */
  constructor(written: readonly KnownFailure[], readonly suite: Suite, readonly file?: string) {
    this.entries = written.map((entry) => new Entry(entry));
  }

  /** Loads the reference, if an entry needs it for one of these cases. */
  async prepare(cases: readonly LoadedCase[]): Promise<void> {
    const entries = cases.flatMap((testCase) => this.#entriesFor(testCase));
    if (entries.some(({ needsTraits }) => needsTraits)) {
      await this.ways.loadTraits(this.suite.remotes);
    }
  }

  match(judged: Judged): Matches {
    const { status, notRun } = judged.verdict;
    const entries = this.#entriesFor(judged.case);
    if (entries.length === 0 || status === "skipped" || notRun) return NO_MATCHES;
    let matches = this.#matches.get(judged);
    if (!matches) this.#matches.set(judged, matches = this.#findMatches(judged, entries));
    return matches;
  }

  /** The entry that makes a failure a known one, or a pass an unexpected one. */
  findEntry(judged: Judged): Entry | undefined {
    const { excusing, contradicted } = this.match(judged);
    return contradicted[0] ?? this.recognised.get(judged) ??
      (excusing.every((some) => some.length > 0) ? excusing[0]?.[0] : undefined);
  }

  /** Whether an entry covers the way of failing that has this index in a result. */
  covers(judged: Judged, position: number): boolean {
    return !!this.match(judged).excusing[position]?.length;
  }

  /** For a failure that is not known, an entry that expects it to fail in another way. */
  entryExpectingOtherwise(judged: Judged): Entry | undefined {
    if (this.match(judged).excusing.length === 0) return undefined;
    return this.#entriesFor(judged.case).find((entry) => this.expectsFailure(entry, judged));
  }

  /** Whether an entry says that an item fails, in a way that this run can see. */
  expectsFailure(entry: Entry, item: Item, kinds = entry.kinds): boolean {
    // An entry for a whole case excuses a refusal of its schema too, but does not demand one.
    if (isSchemaTest(item)) return false;
    return this.ways.expected(entry, kinds, item).some((way) => {
      if (way.fails === "location" && entry.statesKinds) return !this.suite.options.valuesOnly;
      const isAboutValidity = entry.statesKinds && VALIDITY_KINDS.includes(way.fails);
      if (!way.validityOnly || isAboutValidity) return true;
      // Any other failure may need annotations to show, unless the entry says that it does not.
      return !entry.covers(item, { ...way, validityOnly: false });
    });
  }

  #entriesFor(testCase: LoadedCase): readonly Entry[] {
    if (!this.#byFile.has(testCase.file)) {
      this.#byFile.set(testCase.file, this.entries.filter((entry) => entry.coversFile(testCase)));
    }
    const inFile = this.#byFile.get(testCase.file)!;
    if (inFile.length === 0) return inFile;
    if (!this.#byCase.has(testCase)) {
      this.#byCase.set(testCase, inFile.filter((entry) => entry.coversCase(testCase)));
    }
    return this.#byCase.get(testCase)!;
  }

  #findMatches(judged: Judged, entries: readonly Entry[]): Matches {
    if (isFailure(judged)) {
      const excusing = this.ways.actual(judged)
        .map((way) => entries.filter((entry) => entry.covers(judged, way)));
      return { excusing, contradicted: [] };
    }
    const contradicted = entries.filter((entry) =>
      entry.insistsOn(judged) && this.expectsFailure(entry, judged)
    );
    return contradicted.length > 0 ? { excusing: [], contradicted } : NO_MATCHES;
  }
}
