// Measures how lists fare when the suite grows. A list is written for each bug with every fifth
// bundled case withheld, in 2020-12. Then the withheld cases are run.

import { createMutantImplementation } from "../../coverage/implementation.ts";
import type { Mutant } from "../../coverage/mutant.ts";
import { Random } from "../../diagnosis/random.ts";
import { bundledFiles } from "../../format/bundled_suite.ts";
import { LATEST } from "../../format/dialects.ts";
import type { Implementation } from "../../harness/implementation.ts";
import { isFailure, type Judged } from "../../harness/judge.ts";
import type { LoadedCase } from "../../harness/load.ts";
import { loadSuite } from "../../harness/plan.ts";
import { isFault, type RunReport } from "../../harness/results.ts";
import { Source } from "../../json/source.ts";
import { Run } from "../../run/run.ts";
import { readKnownFailures, readSeenCases } from "../list_file.ts";
import { updateKnownFailures } from "../update.ts";

interface GrowthOptions {
  /** How many other bugs are switched on beside each listed one, one at a time. The default is 5. */
  partners?: number;
  seed?: number;
  /** Which case of every five is withheld, from 0. The default is 2. */
  withheld?: number;
  /** Makes an implementation with some bugs, if they are not mutants of this reference. */
  implement?(...bugs: Mutant[]): Implementation;
  /** Called with each list, and the report of the withheld cases. */
  onList?(bug: Mutant, text: string, report: RunReport): void;
}

/** The bugs that a second bug was switched on beside, and those of them whose list hid it. */
interface PairFigures {
  pairs: number;
  hidden: string[];
}

interface GrowthFigures {
  /** The bugs that fail a case that is not withheld, and so get a list. */
  lists: number;
  entries: number;
  /** The lists with which the withheld cases pass the run. */
  green: number;
  greenWithoutShrinking: number;
  /** The withheld cases that fail, and those of them in which every failure is known. */
  failingCases: number;
  coveredCases: number;
  coveredWithoutShrinking: number;
  /** A pair counts if a result passes with the listed bug alone, and fails with both. */
  inWholeSuite: PairFigures;
  /** The same in the withheld cases alone, as if only new cases showed the second bug. */
  inWithheldCases: PairFigures;
}

/** A bug, its list, and its failures in the whole suite. */
interface ListedBug {
  bug: Mutant;
  source: Source;
  failures: Judged[];
}

function countCases({ results }: RunReport, ...statuses: string[]): number {
  const chosen = results.filter(({ status }) => statuses.includes(status));
  return new Set(chosen.map(({ caseIndex }) => caseIndex)).size;
}

export async function runGrowthTrial(
  bugs: readonly Mutant[],
  options: GrowthOptions = {},
): Promise<GrowthFigures> {
  const { partners = 5, seed = 1, withheld = 2, implement = createMutantImplementation } = options;
  const suite = loadSuite({ shrink: true }, bundledFiles());
  const newCases = new Set([...suite.selection.tests.keys()].filter((_, i) => i % 5 === withheld));
  const empty = new Source("known.json", '{\n  "knownFailures": []\n}\n');

  function prepare(faults: Mutant[], source: Source, picks: (one: LoadedCase) => boolean): Run {
    const tests = new Map([...suite.selection.tests].filter(([testCase]) => picks(testCase)));
    return new Run(
      { ...suite, selection: { ...suite.selection, tests } },
      { ...implement(...faults), dialects: [LATEST.uri] },
      readKnownFailures(source),
      source.file,
      readSeenCases(source),
    );
  }

  /** Adds a pair to the figures, if the second bug shows in these cases. */
  async function tryPair(
    listed: ListedBug,
    other: Mutant,
    cases: readonly LoadedCase[],
    tally: PairFigures,
  ): Promise<void> {
    const run = prepare([listed.bug, other], listed.source, (one) => cases.includes(one));
    const failedBefore = new Set(listed.failures.map(({ check }) => check));
    let shows = false;
    for (const unit of run.units) {
      const added = (await run.runUnit(unit))
        .filter((judged) => isFailure(judged) && !failedBefore.has(judged.check));
      shows ||= added.length > 0;
      await run.recognise(added);
      if (run.reportOn(added).results.some(isFault)) return void tally.pairs++;
    }
    if (!shows) return;
    tally.pairs++;
    tally.hidden.push(`${listed.bug.name} hides ${other.name}`);
  }

  const figures: GrowthFigures = {
    lists: 0,
    entries: 0,
    green: 0,
    greenWithoutShrinking: 0,
    failingCases: 0,
    coveredCases: 0,
    coveredWithoutShrinking: 0,
    inWholeSuite: { pairs: 0, hidden: [] },
    inWithheldCases: { pairs: 0, hidden: [] },
  };
  const listedBugs: ListedBug[] = [];
  for (const bug of bugs) {
    const before = prepare([bug], empty, (one) => !newCases.has(one));
    await before.runAll();
    if (!before.judged.some(isFailure)) continue;
    const { text, added } = await updateKnownFailures(empty, before);
    const source = new Source(empty.file, text);
    const after = prepare([bug], source, (one) => newCases.has(one));
    await after.runAll();
    const unshrunk = after.reportOn(after.judged);
    await after.recognise();
    const report = after.reportOn(after.judged);
    const failing = countCases(report, "failed", "errored", "knownFailure");
    figures.lists++;
    figures.entries += added.length;
    figures.green += Number(report.ok);
    figures.greenWithoutShrinking += Number(unshrunk.ok);
    figures.failingCases += failing;
    figures.coveredCases += failing - countCases(report, "failed", "errored");
    figures.coveredWithoutShrinking += failing - countCases(unshrunk, "failed", "errored");
    options.onList?.(bug, text, report);
    const failures = [...before.judged, ...after.judged].filter(isFailure);
    listedBugs.push({ bug, source, failures });
  }
  const random = new Random(seed);
  for (const listed of listedBugs) {
    for (const other of random.some(listedBugs.filter((one) => one !== listed), partners)) {
      const cases = [...new Set(other.failures.map((judged) => judged.case))];
      await tryPair(listed, other.bug, cases, figures.inWholeSuite);
      const inNew = cases.filter((one) => newCases.has(one));
      if (inNew.length > 0) await tryPair(listed, other.bug, inNew, figures.inWithheldCases);
    }
  }
  return figures;
}
