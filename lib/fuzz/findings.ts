// What a search has found so far, and what it does with each new failure.

import { type Discrepancy, keywordOf, wayOfFailing } from "../diagnosis/discrepancies.ts";
import type { Examiner } from "../diagnosis/examiner.ts";
import { type Fingerprint, fingerprintOf, includes, isSameMix } from "./fingerprint.ts";
import { investigate, type Investigation } from "./investigate.ts";
import type { KnownBugs } from "./known_bugs.ts";
import { hasOdditiesOf } from "./oddities.ts";
import { failsWithNewUris } from "./repeat.ts";
import { weightOf } from "../diagnosis/shrink/weight.ts";
import { type WrittenCase, writtenCase } from "../diagnosis/written_case.ts";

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

/** The work that may go into shrinking what was found already, besides two runs for each case. */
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
    readonly isOver: () => boolean,
  ) {}

  /** The findings that no known failure explains. */
  get fresh(): Finding[] {
    return this.all.filter(({ reason }) => reason === undefined);
  }

  /** Sorts a failure of the case with this number. It is shrunk if it may be a new one. */
  async add(discrepancy: Discrepancy, number: number): Promise<void> {
    const reason = this.known.reasonFor(discrepancy);
    if (reason !== undefined) return this.#explain(reason, number);
    const keyword = keywordOf(discrepancy)?.replace(/^x-.*/s, "x-a");
    const kind = `${wayOfFailing(discrepancy)} ${discrepancy.message} ${keyword}`;
    let finding = this.#match(discrepancy);
    // A bug can hide behind the fingerprint of another, so some that match are shrunk all the same.
    // One that matches nothing is passed over only when the search has failed in any event.
    const isWorthShrinking = finding
      ? finding.isRepeatable && !finding.cases.has(number) && this.#wasted < number / 4
      : this.#wasted < 2 * number + SPARE_WORK || !this.#kinds.has(kind) || this.fresh.length === 0;
    if (isWorthShrinking) {
      this.#kinds.add(kind);
      finding = await this.#shrink(discrepancy);
    }
    if (!finding) return void (isWorthShrinking ? this.slow : this.unsorted).add(number);
    finding.cases.add(number);
    finding.dialects.add(discrepancy.sample.dialect.name);
    if (keyword !== undefined) finding.keywords.add(keyword);
    if (finding.reason !== undefined) this.#explain(finding.reason, number);
  }

  #explain(reason: string, number: number): void {
    this.explained.set(reason, (this.explained.get(reason) ?? new Set<number>()).add(number));
  }

  #match(discrepancy: Discrepancy): Finding | undefined {
    const fingerprint = fingerprintOf(discrepancy);
    return this.all.find(({ fingerprints }) =>
      fingerprints.some((shrunk) => includes(fingerprint, shrunk))
    );
  }

  /** The earlier finding that an investigation has come to. */
  #kinOf({ forms, smallest: { sample }, isShrunk }: Investigation): Finding | undefined {
    return forms.map((form) => this.#match(form)).find((found) => found) ??
      this.all.find(({ smallest: { sample: other } }) =>
        isShrunk && (isSameMix(sample, other) || hasOdditiesOf(sample, other))
      );
  }

  /** The finding that a failure shrinks to; none for a timeout that does not happen again. */
  async #shrink(discrepancy: Discrepancy): Promise<Finding | undefined> {
    const { examiner, isOver } = this;
    const start = examiner.work;
    const result = await investigate(discrepancy, examiner, isOver, (form) => !!this.#match(form));
    const { smallest, forms, isShrunk, isRepeated } = result;
    if (!isRepeated && discrepancy.fails === "timeout") return undefined;
    const earlier = this.#kinOf(result);
    if (earlier) {
      this.#wasted += examiner.work - start;
      earlier.fingerprints.push(...forms.filter((form) => !this.#match(form)).map(fingerprintOf));
      if (isShrunk && weightOf(smallest.sample) < weightOf(earlier.smallest.sample)) {
        Object.assign(earlier, await this.#exampleFrom(result));
      }
      return earlier;
    }
    const finding: Finding = {
      ...await this.#exampleFrom(result),
      fingerprints: forms.map(fingerprintOf),
      cases: new Set(),
      dialects: new Set(),
      keywords: new Set(),
      reason: isShrunk
        ? await this.known.reasonForShrunk(forms, examiner)
        : this.known.reasonFor(smallest),
    };
    this.#absorbInto(finding);
    this.all.push(finding);
    return finding;
  }

  async #exampleFrom(
    { smallest, isShrunk, isRepeated }: Investigation,
  ): Promise<Pick<Finding, "smallest" | "isShrunk" | "isRepeatable" | "written">> {
    const { examiner } = this;
    const isRepeatable = isRepeated &&
      (await failsWithNewUris(smallest, examiner) || examiner.isStopped);
    return { smallest, isShrunk, isRepeatable, written: await writtenCase(smallest, examiner) };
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
