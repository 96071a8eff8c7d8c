// What a search has found so far, and what it does with each new failure.

import { keywordIn } from "../locations/keywords.ts";
import { keywordsOf } from "../locations/subschema.ts";
import { type Discrepancy, keywordOf, wayOfFailing } from "./discrepancies.ts";
import { type Examiner, TIMEOUT_COST } from "./examiner.ts";
import { type Fingerprint, fingerprintOf, includes, isSameMix } from "./fingerprint.ts";
import type { KnownBugs } from "./known_bugs.ts";
import type { Random } from "./random.ts";
import { failsAgain, failsWithNewUris } from "./repeat.ts";
import { NORMALISING, REDUCING, Shrinker } from "./shrink/mod.ts";
import { twinOf } from "./twin.ts";
import { type WrittenCase, writtenCase } from "./written_case.ts";

/** One distinct failure. */
export interface Finding {
  smallest: Discrepancy;
  /** The shrunk forms in which it was met. */
  fingerprints: Fingerprint[];
  /** The numbers of the generated cases that showed it. */
  cases: Set<number>;
  /** The names of the dialects in which it was met. */
  dialects: Set<string>;
  /** The annotation keywords with which it was met. */
  keywords: Set<string>;
  /** Whether shrinking came to its end. */
  isShrunk: boolean;
  /** Whether it fails when it is asked again, whatever was asked before. */
  isRepeatable: boolean;
  /** The reason of the known failure that explains it. */
  reason: string | undefined;
  /** The same as an annotation case, if the implementation fails it as one. */
  written: WrittenCase | undefined;
}

/** The most work that one failure may take to shrink. */
const SHRINK_WORK = 1_500;
/** The work that may go into shrinking what was found already, besides a run for each case. */
const SPARE_WORK = 300;

export class Findings {
  readonly all: Finding[] = [];
  /** The cases that each known failure explained, by its reason. */
  readonly explained = new Map<string, Set<number>>();
  /** The cases with a failure like one that was found, which there was no time to shrink. */
  readonly unsorted = new Set<number>();
  /** The cases that timed out, and did not when they were asked again. */
  readonly slow = new Set<number>();
  /** The work that shrank a failure to one that was found already. */
  #wasted = 0;
  readonly #kinds = new Set<string>();

  constructor(
    readonly examiner: Examiner,
    readonly known: KnownBugs,
    readonly mustStop: () => boolean,
  ) {}

  /** Sorts a failure of the case with this number. It is shrunk if it may be a new one. */
  async add(discrepancy: Discrepancy, number: number): Promise<void> {
    const reason = this.known.reasonFor(discrepancy);
    if (reason !== undefined) return this.#explain(reason, number);
    let finding = this.#match(fingerprintOf(discrepancy));
    const kind = `${wayOfFailing(discrepancy)} ${discrepancy.message} ${keywordOf(discrepancy)}`;
    // A bug can hide behind the fingerprint of another, so some that match are shrunk all the same.
    const isWorthShrinking = finding
      ? finding.isRepeatable && !finding.cases.has(number) && this.#wasted < number / 4
      : this.#wasted < number + SPARE_WORK || !this.#kinds.has(kind);
    if (isWorthShrinking) {
      this.#kinds.add(kind);
      finding = await this.#shrink(discrepancy, number);
    } else if (!finding) {
      this.unsorted.add(number);
    }
    finding?.cases.add(number);
    finding?.dialects.add(discrepancy.sample.dialect.name);
    const keyword = keywordOf(discrepancy);
    if (keyword !== undefined) finding?.keywords.add(keyword.startsWith("x-") ? "x-a" : keyword);
    if (finding?.reason !== undefined) this.#explain(finding.reason, number);
  }

  /**
   * Keywords to leave out of the case with this number: one for each bug that shows so often, or
   * at such cost, that it would take over the search.
   */
  avoided(random: Random, number: number): Set<string> {
    const avoided = new Set<string>();
    for (const { smallest: { fails, sample }, cases } of this.all) {
      const share = cases.size * (fails === "timeout" ? 10 * TIMEOUT_COST : 1) / number;
      if (!random.chance(Math.min(5 * share, fails === "timeout" ? 0.98 : 0.8))) continue;
      const keywords = sample.index.subschemas.flatMap(keywordsOf).filter((keyword) =>
        keyword !== "title" && keywordIn(sample.dialect, keyword)?.role !== "container"
      );
      if (keywords.length > 0) avoided.add(random.pick(keywords));
    }
    return avoided;
  }

  #explain(reason: string, number: number): void {
    this.explained.set(reason, (this.explained.get(reason) ?? new Set<number>()).add(number));
  }

  #match(fingerprint: Fingerprint): Finding | undefined {
    return this.all.find(({ fingerprints }) =>
      fingerprints.some((shrunk) => includes(fingerprint, shrunk))
    );
  }

  async #shrink(discrepancy: Discrepancy, number: number): Promise<Finding | undefined> {
    const { examiner } = this;
    const start = examiner.work;
    const mustStop = (): boolean => this.mustStop() || examiner.work - start > SHRINK_WORK;
    const shrinker = new Shrinker(discrepancy, examiner, mustStop);
    const isRepeated = mustStop() || await failsAgain(discrepancy, examiner) || mustStop();
    if (!isRepeated && discrepancy.fails === "timeout") return void this.slow.add(number);

    let isShrunk = isRepeated && await shrinker.apply(REDUCING);
    const reduced = shrinker.smallest;
    let finding = this.#match(fingerprintOf(reduced));
    if (!finding && isShrunk) isShrunk = await shrinker.apply(NORMALISING);
    const { smallest } = shrinker;
    const twin = finding ? undefined : await twinOf(smallest, examiner, mustStop);
    const forms = [smallest, reduced, ...twin ? [twin] : []];
    const fingerprints = forms.map(fingerprintOf);
    finding ??= fingerprints.map((form) => this.#match(form)).find((found) => found);
    finding ??= this.all.find((other) => isSameMix(other.smallest.sample, smallest.sample));
    if (finding) {
      this.#wasted += examiner.work - start;
      finding.fingerprints.push(...fingerprints.filter((form) => !this.#match(form)));
      return finding;
    }
    finding = {
      smallest,
      fingerprints,
      cases: new Set(),
      dialects: new Set(),
      keywords: new Set(),
      isShrunk,
      isRepeatable: isRepeated && (mustStop() || await failsWithNewUris(smallest, examiner)),
      reason: await this.known.reasonForShrunk(forms, examiner),
      written: await writtenCase(smallest, examiner),
    };
    this.#absorbInto(finding);
    this.all.push(finding);
    return finding;
  }

  /** Merges the earlier findings that turn out to be larger forms of a new one. */
  #absorbInto(finding: Finding): void {
    const isLarger = ({ fingerprints: [own], reason }: Finding): boolean =>
      reason === finding.reason && includes(own!, finding.fingerprints[0]!);
    for (const larger of finding.isRepeatable ? this.all.filter(isLarger) : []) {
      this.all.splice(this.all.indexOf(larger), 1);
      finding.fingerprints.push(...larger.fingerprints);
      for (const number of larger.cases) finding.cases.add(number);
      for (const name of larger.dialects) finding.dialects.add(name);
      for (const keyword of larger.keywords) finding.keywords.add(keyword);
    }
  }
}
