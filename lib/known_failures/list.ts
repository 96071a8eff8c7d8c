import { groupBy } from "../system/group_by.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import type * as Causes from "../diagnosis/causes/mod.ts";
import { canFail, errorHeadline, type FailureKind, failuresIn } from "../harness/failure_kind.ts";
import { isFailure, type Item, type Judged } from "../harness/judge.ts";
import type { LoadedCase } from "../harness/load.ts";
import type { Remotes } from "../harness/remotes.ts";
import { isSchemaTest } from "../harness/run_unit.ts";
import { Entry } from "./entry.ts";
import type { Selector, Way } from "./selector.ts";

/** How the entries of a list bear on one result. */
export interface Coverage {
  /** For each thing that is wrong with a failure, the entries that excuse it. */
  excusing: readonly (readonly Entry[])[];
  /** The entries that expect a pass to fail. */
  contradicted: readonly Entry[];
}

const UNCOVERED: Coverage = { excusing: [], contradicted: [] };
const NO_TRAITS: ReadonlySet<string> = new Set();

/** Puts the results of each case together, which is how they are traced fastest. */
export function byCase(results: readonly Judged[]): Judged[] {
  return [...groupBy(results, (judged) => judged.case).values()].flat();
}

/** The entries of one known-failures file. */
export class KnownFailures {
  readonly entries: readonly Entry[];
  /** Where the list is kept. One that ships with an adapter is nowhere. */
  readonly file: string | undefined;
  readonly #byFile = new Map<string, Entry[]>();
  readonly #byCase = new Map<LoadedCase, Entry[]>();
  readonly #coverages = new Map<Judged, Coverage>();
  #latest: { item: Item; chances: Partial<Record<FailureKind, ReadonlySet<string>[]>> } | undefined;
  #tracer:
    | { causes: typeof Causes; evidenceOf: ReturnType<typeof Causes.evidenceSource> }
    | undefined;

  constructor(written: readonly KnownFailure[] = [], file?: string) {
    this.entries = written.map((entry) => new Entry(entry));
    this.file = file;
  }

  /** Loads the reference, if an entry needs it for one of these cases. */
  async prepare(cases: Iterable<LoadedCase>, remotes: Remotes | undefined): Promise<void> {
    if (this.#tracer) return;
    if (
      [...cases].some((testCase) => this.entriesFor(testCase).some((entry) => entry.needsTraits))
    ) {
      this.traceWith(await import("../diagnosis/causes/mod.ts"), remotes);
    }
  }

  traceWith(causes: typeof Causes, remotes: Remotes | undefined): void {
    this.#tracer = { causes, evidenceOf: causes.evidenceSource(remotes) };
  }

  entriesFor(testCase: LoadedCase): readonly Entry[] {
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

  coverageOf(judged: Judged): Coverage {
    const { status, notRun } = judged.verdict;
    const entries = this.entriesFor(judged.case);
    if (entries.length === 0 || status === "skipped" || notRun) return UNCOVERED;
    let coverage = this.#coverages.get(judged);
    if (!coverage) this.#coverages.set(judged, coverage = this.#cover(judged, entries));
    return coverage;
  }

  /** The entry that makes a failure a known one, or a pass an unexpected one. */
  entryOf(judged: Judged): Entry | undefined {
    const { excusing, contradicted } = this.coverageOf(judged);
    return contradicted[0] ??
      (excusing.every((some) => some.length > 0) ? excusing[0]?.[0] : undefined);
  }

  /** The entries that excuse, or are contradicted by, some of these results. */
  entriesBearingOn(results: readonly Judged[]): Set<Entry> {
    const entries = new Set<Entry>();
    for (
      const judged of byCase(results.filter((result) => this.entriesFor(result.case).length > 0))
    ) {
      const { excusing, contradicted } = this.coverageOf(judged);
      for (const entry of contradicted) entries.add(entry);
      for (const some of excusing) for (const entry of some) entries.add(entry);
    }
    return entries;
  }

  /** For a failure that is not known, an entry that expects it to fail in another way. */
  entryOutdoneBy(judged: Judged): Entry | undefined {
    if (this.coverageOf(judged).excusing.length === 0) return undefined;
    return this.entriesFor(judged.case).find((entry) =>
      this.expectsFailure(entry, entry.kinds, judged)
    );
  }

  /** Each thing that is wrong with a failure, as selectors match it. */
  waysOf(judged: Judged): Way[] {
    const { verdict } = judged;
    let symptoms: Causes.Symptom[] | undefined;
    return failuresIn(judged).map((
      { fails, message },
      i,
    ) => ({
      fails,
      messages: message === undefined
        ? undefined
        : [message, errorHeadline(verdict.message!), verdict.message!],
      traits: () => {
        const { causes, evidenceOf } = this.#tracer!;
        return (symptoms ??= causes.symptomsOf(judged, evidenceOf(judged)))[i]!.traits;
      },
    }));
  }

  /** Whether a selector expects an item to fail in one of these ways. */
  expectsFailure(selector: Selector, kinds: readonly FailureKind[], item: Item): boolean {
    return selector.covers(item) && kinds.some((fails) => {
      if (!canFail(item.check, fails)) return false;
      if (!selector.needsTraits) return selector.covers(item, { fails, traits: () => NO_TRAITS });
      return this.#chancesOf(item, fails)
        .some((traits) => selector.covers(item, { fails, traits: () => traits }));
    });
  }

  /** Several entries in a row ask about the same item. */
  #chancesOf(item: Item, fails: FailureKind): ReadonlySet<string>[] {
    const { causes, evidenceOf } = this.#tracer!;
    if (this.#latest?.item !== item) this.#latest = { item, chances: {} };
    return this.#latest.chances[fails] ??= causes.chancesOf(item, fails, evidenceOf(item));
  }

  #cover(judged: Judged, entries: readonly Entry[]): Coverage {
    if (isFailure(judged)) {
      const excusing = this.waysOf(judged).map((way) =>
        entries.filter((entry) => entry.covers(judged, way))
      );
      return { excusing, contradicted: [] };
    }
    // An entry for a whole case excuses a refusal of its schema too, but does not demand one.
    if (isSchemaTest(judged)) return UNCOVERED;
    const contradicted = entries.filter((entry) => this.expectsFailure(entry, entry.kinds, judged));
    return contradicted.length > 0 ? { excusing: [], contradicted } : UNCOVERED;
  }
}
