import { groupBy } from "../system/group_by.ts";
import { clip, quote } from "../system/text.ts";
import { withSlot } from "../json/written.ts";
import type { Implementation } from "../harness/implementation.ts";
import type { Judged } from "../harness/judge.ts";
import type { KnownFailures } from "../known_failures/list.ts";
import { adviseWithoutReview, type Review } from "../known_failures/review.ts";
import type { LoadedCase } from "../harness/load.ts";
import type { Suite, Unit } from "../harness/plan.ts";
import {
  isFault,
  type ReportedCase,
  type Result,
  type RunReport,
  summarise,
} from "../harness/results.ts";
import { schemaTest } from "../harness/run_unit.ts";
import { linkCauses, type RunCause } from "./causes.ts";

/** The verdicts, known failures and causes from which a report is written. */
interface RunOutcome {
  judged: readonly Judged[];
  known: KnownFailures;
  /** Which known-failures entries are outdated. Absent unless the whole run is done. */
  review?: Review;
  causes?: readonly RunCause[];
  interrupted: boolean;
}

function summariesByFile(results: readonly Result[]): RunReport["files"] {
  return [...groupBy(results, ({ file }) => file)].flatMap(([file, inFile]) =>
    [...groupBy(inFile, ({ dialect }) => dialect)]
      .map(([dialect, some]) => ({ file, dialect, ...summarise(some) }))
  );
}

/** Turns the verdicts of one run into reports. */
export class ReportWriter {
  readonly #suite: Suite;
  readonly #implementation: Implementation;
  readonly #caseIndexes = new Map<LoadedCase, number>();
  #cases: ReportedCase[] | undefined;

  constructor(suite: Suite, implementation: Implementation, units: readonly Unit[]) {
    this.#suite = suite;
    this.#implementation = implementation;
    const running = new Set(units.map((unit) => unit.case));
    for (const testCase of suite.selection.tests.keys()) {
      if (running.has(testCase)) this.#caseIndexes.set(testCase, this.#caseIndexes.size);
    }
  }

  write({ judged, known, review, causes, interrupted }: RunOutcome): RunReport {
    const { problems, options } = this.#suite;
    const { name, version = "unknown", caveats } = this.#implementation;
    const stale = review?.staleEntries() ?? [];
    const results = judged.map((result) => this.#toResult(result, known, review));
    const summary = summarise(results);
    const faultless = !results.some(isFault) && problems.length === 0 && stale.length === 0;
    return {
      formatVersion: 1,
      ok: faultless && !interrupted && results.length > summary.skipped,
      adapter: { name, version },
      valuesOnly: options.valuesOnly ?? false,
      validityOnly: options.validityOnly ?? false,
      interrupted,
      ...caveats?.length ? { caveats: [...caveats] } : {},
      summary,
      causes: causes && linkCauses(causes, judged, results),
      files: summariesByFile(results),
      results,
      cases: this.#cases ??= [...this.#caseIndexes.keys()].map((testCase) =>
        this.#reportedCase(testCase)
      ),
      problems,
      staleEntries: stale.map(({ written }) => written),
    };
  }

  #toResult(judged: Judged, known: KnownFailures, review: Review | undefined): Result {
    const { test, check, verdict } = judged;
    const entry = known.findEntry(judged);
    const result: Result = {
      file: judged.case.file,
      line: check.line,
      case: judged.case.description,
      test: test.description,
      dialect: judged.dialect.name,
      status: verdict.status,
      location: check.assertion?.location,
      keyword: check.assertion?.keyword,
      caseIndex: this.#caseIndexes.get(judged.case)!,
      testIndex: test.number - 1,
      expected: check.assertion?.expected ?? check.valid!,
    };
    Object.assign(result, verdict);
    if (entry) {
      result.status = verdict.status === "passed" ? "unexpectedPass" : "knownFailure";
      result.reason = entry.written.reason;
      if (known.recognised.has(judged)) result.recognised = true;
      if (verdict.status === "passed") {
        result.remedy = review?.advise(entry) ?? adviseWithoutReview(entry);
      }
      return result;
    }
    const other = known.entryExpectingOtherwise(judged);
    // Indented, so that it is never taken for the last line of a traceback.
    if (other) {
      result.message += `\n  The known failure ${
        quote(clip(other.written.reason, 60))
      } does not excuse this way of failing.`;
    }
    return result;
  }

  #reportedCase(testCase: LoadedCase): ReportedCase {
    const { file, name, line, description, schema, externalSchemas } = testCase;
    const tests = [
      ...testCase.tests,
      ...this.#suite.options.checkSchemas ? [schemaTest(testCase)] : [],
    ]
      .map((test) => withSlot({ description: test.description }, "instance", [test, "instance"]));
    return { file, name, line, description, schema, externalSchemas, tests };
  }
}
