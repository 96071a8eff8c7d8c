// The search: generate a case, put it to the implementation, sort its failures, and go on.

import type { Dialect } from "../format/dialects.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import type { Implementation } from "../harness/implementation.ts";
import type { Judged } from "../harness/judge.ts";
import { selectDialects } from "../harness/select.ts";
import { avoidedKeywords } from "./avoid.ts";
import { Examiner } from "../diagnosis/examiner.ts";
import { Findings } from "./findings.ts";
import { generateCase } from "./generate/mod.ts";
import { KnownBugs } from "./known_bugs.ts";
import { Random } from "../diagnosis/random.ts";

export interface SearchOptions {
  seed: number;
  /** When to stop. A seed and a number of cases always give the same search. */
  limit: { cases: number } | { seconds: number };
  /** The default is all that the implementation declares. */
  dialects?: string[];
  valuesOnly?: boolean;
  knownFailures?: readonly KnownFailure[];
  signal?: AbortSignal;
  /** Called about ten times a second. */
  onProgress?(search: Search): void;
}

/** The share of its time by which a search may run over, to finish shrinking. */
const OVERTIME = 0.5;

/** How many cases of each outcome are kept, to find what several findings have in common. */
const EVIDENCE_CASES = 300;

export class Search {
  readonly dialects: readonly Dialect[];
  readonly examiner: Examiner;
  readonly findings: Findings;
  /** How many cases have been generated and answered. */
  cases = 0;
  instances = 0;
  /** How many of the instances the adapter declined. */
  skipped = 0;
  /** The results of the first cases that passed, and of the first that failed. */
  readonly evidence: Judged[] = [];
  readonly #kept = { passing: 0, failing: 0 };
  readonly #start = performance.now();
  #lastPause = this.#start;

  constructor(readonly implementation: Implementation, readonly options: SearchOptions) {
    this.dialects = selectDialects(implementation, options.dialects);
    this.examiner = new Examiner(implementation, { ...options, beforeRun: () => this.#pause() });
    const known = new KnownBugs(options.knownFailures ?? []);
    this.findings = new Findings(this.examiner, known, () => this.#isOver(OVERTIME));
  }

  get seconds(): number {
    return (performance.now() - this.#start) / 1000;
  }

  /** Searches until the limit, an interruption or the adapter's end. */
  async run(): Promise<void> {
    const { limit } = this.options;
    const cases = "cases" in limit ? limit.cases : Infinity;
    for (const dialect of this.dialects) await this.examiner.probe(dialect);
    do await this.#tryCase(this.cases + 1); while (this.cases < cases && !this.#isOver());
  }

  async #tryCase(number: number): Promise<void> {
    const { seed } = this.options;
    const avoided = avoidedKeywords(this.findings.all, new Random(seed, -number), number);
    const sample = generateCase(seed, number, this.dialects, avoided);
    const { results, discrepancies } = await this.examiner.examine(sample);
    if (results.length === 0) return;
    this.cases = number;
    this.instances += sample.instances.length;
    this.skipped += results.filter(({ verdict }) => verdict.status === "skipped").length;
    if (this.#kept[discrepancies.length > 0 ? "failing" : "passing"]++ < EVIDENCE_CASES) {
      this.evidence.push(...results);
    }
    for (const discrepancy of discrepancies) await this.findings.add(discrepancy, number);
  }

  #isOver(overtime = 0): boolean {
    const { limit } = this.options;
    return this.examiner.isStopped ||
      ("seconds" in limit && this.seconds > limit.seconds * (1 + overtime));
  }

  /** An in-process adapter never gives the event loop a turn, and Ctrl-C needs one. */
  async #pause(): Promise<void> {
    if (performance.now() - this.#lastPause < 100) return;
    this.options.onProgress?.(this);
    await new Promise((resolve) => setTimeout(resolve));
    this.#lastPause = performance.now();
  }
}
