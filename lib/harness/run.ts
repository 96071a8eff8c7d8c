import type { Dialect } from "../format/dialects.ts";
import { groupBy } from "../format/group_by.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import { withSlot } from "../format/written.ts";
import type { Implementation } from "./implementation.ts";
import { Entry, isStale } from "./known_failures.ts";
import type { LoadedCase } from "./load.ts";
import { planUnits, type Suite, type Unit } from "./plan.ts";
import { isFault, type ReportedCase, type Result, type RunReport, summarise } from "./results.ts";
import { type Judged, prepareUnit, runUnit, schemaTest } from "./run_unit.ts";
import { selectDialects } from "./select.ts";

/** One run of a suite against an implementation, from its plan to its report. */
export class Run {
  readonly suite: Suite;
  readonly units: readonly Unit[];
  /** The dialects that the implementation has, whether or not they are selected. */
  readonly declared: readonly Dialect[];
  /** The verdicts so far, before known failures are considered. */
  readonly judged: Judged[] = [];
  entries: readonly Entry[] = [];
  readonly #implementation: Implementation;
  readonly #caseIndexes = new Map<LoadedCase, number>();
  #entriesByCase = new Map<LoadedCase, Entry[]>();
  #reportedCases: ReportedCase[] | undefined;

  constructor(
    suite: Suite,
    implementation: Implementation,
    knownFailures: readonly KnownFailure[] = [],
  ) {
    this.suite = suite;
    this.#implementation = implementation;
    this.units = planUnits(suite, implementation);
    this.declared = selectDialects(implementation);
    const running = new Set(this.units.map((unit) => unit.case));
    for (const one of suite.selection.tests.keys()) {
      if (running.has(one)) this.#caseIndexes.set(one, this.#caseIndexes.size);
    }
    this.expect(knownFailures);
  }

  /** Sets the known failures by which verdicts become results. */
  expect(knownFailures: readonly KnownFailure[]): void {
    this.entries = knownFailures.map((written) => new Entry(written));
    this.#entriesByCase = new Map(
      [...this.#caseIndexes.keys()].map((
        one,
      ) => [one, this.entries.filter((entry) => entry.coversCase(one))]),
    );
  }

  /** Why a unit will be skipped, where that is known without asking the implementation. */
  skipReason(unit: Unit): string | undefined {
    const { refusal } = prepareUnit(unit, this.#implementation, this.suite);
    return refusal?.kind === "skipped" ? refusal.message : undefined;
  }

  /** Runs one unit. Its verdicts are dropped if `signal` aborts meanwhile. */
  async runUnit(unit: Unit, signal?: AbortSignal): Promise<Judged[]> {
    const judged = await runUnit(unit, this.#implementation, this.suite);
    if (signal?.aborted) return [];
    for (const one of judged) this.judged.push(one);
    return judged;
  }

  async runAll(
    signal?: AbortSignal,
    onProgress?: (done: number, total: number) => void,
  ): Promise<void> {
    let lastPause = performance.now();
    const schemaTests = this.suite.options.checkSchemas ? this.units.length : 0;
    const total = this.units.flatMap(({ tests }) => tests)
      .reduce((sum, { checks }) => sum + checks.length, schemaTests);
    for (const unit of this.units) {
      if (signal?.aborted) break;
      await this.runUnit(unit, signal);
      if (performance.now() - lastPause < 100) continue;
      onProgress?.(this.judged.length, total);
      // An in-process adapter never gives the event loop a turn, and Ctrl-C needs one.
      await new Promise((resolve) => setTimeout(resolve));
      lastPause = performance.now();
    }
  }

  entriesCovering(judged: Judged): Entry[] {
    // An entry for a whole case excuses a refusal of its schema too, but does not demand one.
    const isSchemaTest = judged.test.number > judged.case.tests.length;
    if (isSchemaTest && judged.verdict.status === "passed") return [];
    return this.#entriesByCase.get(judged.case)!.filter((entry) => entry.covers(judged));
  }

  /** The entries that match no test, leaving aside those about tests that this run omits. */
  staleEntries(): Entry[] {
    const used = new Set(this.judged.flatMap((one) => this.entriesCovering(one)));
    // Each dialect has its own validation tests, so those of one say nothing about another's.
    const dialects = this.units.some((unit) => unit.case.kind === "validation")
      ? [...new Set(this.units.map(({ dialect }) => dialect))]
      : selectDialects(this.#implementation, this.suite.options.dialects);
    return this.entries.filter((entry) => !used.has(entry) && isStale(entry, this.suite, dialects));
  }

  report(interrupted = false): RunReport {
    return this.reportOn(this.judged, interrupted ? [] : this.staleEntries(), interrupted);
  }

  /** A report on some of the verdicts. */
  reportOn(
    judged: readonly Judged[],
    stale: readonly Entry[] = [],
    interrupted = false,
  ): RunReport {
    const results = judged.map((one) => this.#resultOf(one));
    const summary = summarise(results);
    const { problems, options } = this.suite;
    const files = [...groupBy(results, ({ file }) => file)].flatMap(([file, inFile]) =>
      [...groupBy(inFile, ({ dialect }) => dialect)].map(([dialect, some]) => ({
        file,
        dialect,
        ...summarise(some),
      }))
    );
    const faultless = !results.some(isFault) && problems.length === 0 && stale.length === 0;
    return {
      formatVersion: 1,
      ok: faultless && !interrupted && results.length > summary.skipped,
      adapter: {
        name: this.#implementation.name,
        version: this.#implementation.version ?? "unknown",
      },
      valuesOnly: options.valuesOnly ?? false,
      interrupted,
      summary,
      files,
      results,
      cases: this.#reportedCases ??= [...this.#caseIndexes.keys()].map((one) =>
        this.#reportedCase(one)
      ),
      problems,
      staleEntries: stale.map(({ written }) => written),
    };
  }

  #resultOf(judged: Judged): Result {
    const { test, check, verdict: { status, ...details } } = judged;
    const [entry] = status === "skipped" || details.notRun ? [] : this.entriesCovering(judged);
    return {
      file: judged.case.file,
      line: check.line,
      case: judged.case.description,
      test: test.description,
      dialect: judged.dialect.name,
      status: !entry ? status : status === "passed" ? "unexpectedPass" : "knownFailure",
      location: check.assertion?.location,
      keyword: check.assertion?.keyword,
      caseIndex: this.#caseIndexes.get(judged.case)!,
      testIndex: test.number - 1,
      expected: check.assertion?.expected ?? check.valid!,
      ...details,
      reason: entry?.written.reason,
    };
  }

  #reportedCase(one: LoadedCase): ReportedCase {
    const { file, name, line, description, schema, externalSchemas } = one;
    const tests = [...one.tests, ...this.suite.options.checkSchemas ? [schemaTest(one)] : []]
      .map((test) => withSlot({ description: test.description }, "instance", [test, "instance"]));
    return { file, name, line, description, schema, externalSchemas, tests };
  }
}
