// What a search has found so far. It decides which failures are worth diagnosing, and puts each
// diagnosis with the others of its bug.

import type { ListedBugs } from "../known_failures/same_bug.ts";
import {
  type Diagnosis,
  type Discrepancy,
  groupSimilarBugs,
  isSameBug,
  matchesSignature,
  sampleSize,
  signatureKey,
  toSymptom,
} from "../diagnosis/mod.ts";
import type { SavedCase } from "../diagnosis/saved_case.ts";

/** One bug, as far as the diagnosis can tell. */
export interface Finding {
  /** The diagnosis that the report shows. */
  diagnosis: Diagnosis;
  /** One diagnosis for each signature with which it was met. */
  variants: Diagnosis[];
  /** The numbers of the generated cases that showed it. */
  cases: Set<number>;
  /** The names of the dialects in which it was met. */
  dialects: Set<string>;
  /** The annotation keywords with which it was met. */
  keywords: Set<string>;
  /** How many requests went into diagnosing it. */
  work: number;
  /** The reason of the known failure that excuses it. Absent if it is new. */
  reason: string | undefined;
  /** Whether its example fails when it is asked again, whatever was asked before. */
  isRepeatable: boolean;
  /** Its example as an annotation case, if the implementation fails it as one. */
  saved?: SavedCase;
}

/** One wrong answer for a generated case. */
export interface CaseFailure {
  /** The number of the case. */
  number: number;
  discrepancy: Discrepancy;
}

/** The requests that may go into diagnosing bugs again, besides one for each case. */
const SPARE_WORK = 400;

/** Whether one diagnosis makes a better example than another: it is better confirmed, or smaller. */
function isBetterExample(a: Diagnosis, b: Diagnosis): boolean {
  const rank = ({ isRepeated, isComplete, isExact }: Diagnosis): number =>
    +isRepeated + +isComplete + +isExact;
  if (rank(a) !== rank(b)) return rank(a) > rank(b);
  return sampleSize(a.smallest.sample) < sampleSize(b.smallest.sample);
}

function annotationKeyword({ judged }: Discrepancy): string | undefined {
  return judged.check.assertion?.keyword.replace(/^x-.*/s, "x-a");
}

function addCase(finding: Finding, { number, discrepancy }: CaseFailure): void {
  const keyword = annotationKeyword(discrepancy);
  finding.cases.add(number);
  finding.dialects.add(discrepancy.sample.dialect.name);
  if (keyword !== undefined) finding.keywords.add(keyword);
}

/** Adds everything that is known about one finding to another. */
function merge(source: Finding, target: Finding): void {
  const { diagnosis, isRepeatable, saved } = source;
  if (isBetterExample(diagnosis, target.diagnosis)) {
    Object.assign(target, { diagnosis, isRepeatable, saved });
  }
  target.variants.push(...source.variants);
  for (const number of source.cases) target.cases.add(number);
  for (const name of source.dialects) target.dialects.add(name);
  for (const keyword of source.keywords) target.keywords.add(keyword);
  target.work += source.work;
}

export class Findings {
  readonly all: Finding[] = [];
  /** The cases with a failure that was not shrunk, and is not counted for any finding. */
  readonly unsorted = new Set<number>();
  /** The cases that timed out, and did not when they were asked again. */
  readonly slow = new Set<number>();
  /** The diagnosis of every hang that was repeated. */
  readonly hangs: Diagnosis[] = [];
  /** The requests of the diagnoses that led to a finding which was there already. */
  #repeatedWork = 0;
  /** The cases whose timeout has been diagnosed. A timeout hits every instance of its case. */
  readonly #timedOut = new Set<number>();
  /** The ways of failing that have been diagnosed at least once, with message and keyword. */
  readonly #diagnosedKinds = new Set<string>();
  readonly #known: ListedBugs;
  /** The value of `groups`, until the next diagnosis. */
  #groups: Finding[][] | undefined;

  constructor(known: ListedBugs) {
    this.#known = known;
  }

  /** The findings that no known failure excuses. */
  get fresh(): Finding[] {
    return this.all.filter(({ reason }) => reason === undefined);
  }

  /** The fresh findings, in groups that may be one bug each. */
  get groups(): Finding[][] {
    return this.#groups ??= groupSimilarBugs(this.fresh, ({ variants }) => variants);
  }

  /**
   * Counts those failures of one case that need no diagnosis. Returns the others, of which the
   * first is to be diagnosed now.
   */
  sort(failures: readonly CaseFailure[], mayDiagnose: boolean): CaseFailure[] {
    const sorted = failures.map((failure) => ({
      failure,
      similar: this.#findSimilar(failure.discrepancy),
    }));
    // A bug often spoils several answers at once. So a case that shows a new finding is taken to
    // show nothing else. Another bug will show in other cases.
    const found = sorted.filter(({ similar }) => similar?.diagnosis.isExact && !similar.reason);
    for (const { failure, similar } of found) addCase(similar!, failure);
    const open = sorted.filter(({ failure: { number, discrepancy }, similar }) =>
      discrepancy.fails === "timeout"
        ? !this.#timedOut.has(number)
        : found.length === 0 && !similar?.cases.has(number)
    );
    for (const [i, { failure, similar }] of open.entries()) {
      if (mayDiagnose && this.#shouldDiagnose(failure, similar)) {
        return open.slice(i).map(({ failure }) => failure);
      }
      this.#addUndiagnosed(failure, similar);
    }
    return [];
  }

  /** A finding whose signature a failure fits. It may be of another bug all the same. */
  #findSimilar(discrepancy: Discrepancy): Finding | undefined {
    if (this.all.length === 0) return undefined;
    const symptom = toSymptom(discrepancy);
    return this.all.find(({ variants }) =>
      variants.some(({ signature, isRepeated }) =>
        isRepeated && matchesSignature(signature, symptom)
      )
    );
  }

  /** Whether to spend requests on a failure. `similar` is what `#findSimilar` gives for it. */
  #shouldDiagnose({ number, discrepancy }: CaseFailure, similar: Finding | undefined): boolean {
    // A new bug can look like a known one until it is shrunk. So while the search would still
    // pass, every failure is diagnosed.
    if (this.fresh.length === 0) return true;
    // The search steps around the hangs that it knows, so this one is new.
    if (discrepancy.fails === "timeout") return true;
    if (similar) return this.#repeatedWork < number / 4;
    const kind = `${discrepancy.fails} ${discrepancy.message} ${annotationKeyword(discrepancy)}`;
    const isNewKind = !this.#diagnosedKinds.has(kind);
    this.#diagnosedKinds.add(kind);
    return isNewKind || this.#repeatedWork < number + SPARE_WORK;
  }

  /** Counts a failure that is not diagnosed. It is never counted for a known failure. */
  #addUndiagnosed(failure: CaseFailure, similar: Finding | undefined): void {
    if (similar && similar.reason === undefined) addCase(similar, failure);
    else if (!similar?.cases.has(failure.number)) this.unsorted.add(failure.number);
  }

  /** Adds a failure whose diagnosis the end of the search has cut short, or prevented. */
  addUnfinished(failure: CaseFailure, diagnosis: Diagnosis): Finding | undefined {
    const { discrepancy } = failure;
    const similar = this.#findSimilar(diagnosis.smallest) ?? this.#findSimilar(discrepancy);
    const isFamiliar = this.all.some(({ variants }) =>
      variants.some(({ signature }) => signature.fails.includes(discrepancy.fails))
    );
    if (!similar && !isFamiliar) return this.addDiagnosed(failure, diagnosis, 0);
    this.#addUndiagnosed(failure, similar);
    return undefined;
  }

  /** Adds a failure with its diagnosis, which took `work` requests. */
  addDiagnosed(failure: CaseFailure, diagnosis: Diagnosis, work: number): Finding | undefined {
    const { signature, isRepeated, isComplete } = diagnosis;
    this.#groups = undefined;
    if (failure.discrepancy.fails === "timeout") {
      this.#timedOut.add(failure.number);
      if (!isRepeated) return void this.slow.add(failure.number);
      this.hangs.push(diagnosis);
    }
    const entry = isRepeated && isComplete ? this.#known.find(diagnosis) : undefined;
    const reason = entry?.reason;
    const same = this.all.filter((other) =>
      other.reason === reason && other.variants.some((variant) => isSameBug(variant, diagnosis))
    );
    let finding = same.shift();
    // The new diagnosis can show that several findings are one bug.
    for (const other of same) {
      merge(other, finding!);
      this.all.splice(this.all.indexOf(other), 1);
    }
    if (finding) this.#repeatedWork += work;
    else {
      const met = {
        cases: new Set<number>(),
        dialects: new Set<string>(),
        keywords: new Set<string>(),
      };
      this.all.push(
        finding = { diagnosis, variants: [], ...met, work: 0, reason, isRepeatable: isRepeated },
      );
    }
    const key = signatureKey(signature);
    if (!finding.variants.some((variant) => signatureKey(variant.signature) === key)) {
      finding.variants.push(diagnosis);
    }
    if (isBetterExample(diagnosis, finding.diagnosis)) finding.diagnosis = diagnosis;
    finding.work += work;
    addCase(finding, failure);
    return finding;
  }
}
