// Which tests a run included and which it left out. Only the files below the run's paths and the
// bundled suite are looked at. An entry that may be about any other file gets the benefit of the doubt.

import { dirname, resolve } from "node:path";
import { bundledFiles } from "../format/bundled_suite.ts";
import { type Dialect, DIALECTS } from "../format/dialects.ts";
import type { Selector as Written } from "../format/types.generated.ts";
import type { FoundFile } from "../json/files.ts";
import { groupBy } from "../system/group_by.ts";
import type { Item, Judged } from "../harness/judge.ts";
import { isOptional } from "../harness/layout.ts";
import { type LoadedCase, type LoadedFile, loadFile } from "../harness/load.ts";
import { textMatcher } from "../harness/patterns.ts";
import type { Suite } from "../harness/plan.ts";
import { schemaTest } from "../harness/run_unit.ts";
import { loadedFile } from "../harness/select.ts";
import { absolutePath, bundledNamesakes, findBundledFile, withoutOptional } from "./bundled.ts";
import type { Entry } from "./entry.ts";
import { entryFileMatcher } from "./file_patterns.ts";
import type { KnownFailures } from "./list.ts";
import { listed, type Selector } from "./selector.ts";
import { oneOrMany } from "./shorten.ts";

/** What known failures need to know of a run. */
export interface JudgedRun {
  suite: Suite;
  judged: readonly Judged[];
  /** The dialects that the implementation has, whether or not they were run. */
  declared: readonly Dialect[];
}

/** Every result that a case could have in these dialects. */
export function listItems(
  testCase: LoadedCase,
  dialects = testCase.dialects,
  tests = testCase.tests,
): Item[] {
  return dialects.flatMap((dialect) =>
    tests.flatMap((test) => test.checks.map((check) => ({ case: testCase, dialect, test, check })))
  );
}

export class RunScope {
  /** The dialects that were run. */
  readonly dialects: readonly Dialect[];
  readonly #loaded = new Map<FoundFile, LoadedFile>();
  #byCase: Map<LoadedCase, Judged[]> | undefined;

  constructor(readonly list: KnownFailures, readonly run: JudgedRun) {
    const dialects = new Set(run.judged.map(({ dialect }) => dialect));
    this.dialects = DIALECTS.filter((dialect) => dialects.has(dialect));
  }

  /** Whether `--file`, `--case` or `--test` left tests out. */
  get isFiltered(): boolean {
    const { files = [], cases = [], tests = [] } = this.run.suite.options;
    return files.length + cases.length + tests.length > 0;
  }

  /** Whether the run has annotation tests, and none of them is from the bundled suite. */
  get hasOnlyOwnTests(): boolean {
    const cases = [...this.run.suite.selection.tests.keys()];
    return cases.some(({ kind }) => kind === "annotation") && !cases.some(findBundledFile);
  }

  /** The `dialect` of a selector for these dialects. It needs none if they are all that there are. */
  nameDialects(dialects: readonly Dialect[]): Written["dialect"] {
    const isEverywhere = this.run.declared.every((dialect) => dialects.includes(dialect));
    return isEverywhere ? undefined : oneOrMany(dialects.map(({ name }) => name));
  }

  /** Whether an entry certainly names a file, case, test or assertion that does not exist. */
  namesNothing(entry: Entry): boolean {
    const { options, selection } = this.run.suite;
    const isFiltered = options.cases?.length || options.tests?.length ||
      (options.files?.length && !selection.files.some((file) => entry.coversFile(file)));
    if (isFiltered || !this.dialects.some((dialect) => entry.coversDialect(dialect))) return false;
    return this.#pointsIntoRun(entry) && !this.#mayCoverKnownTest(entry);
  }

  /** Whether an entry may cover a test below the run's paths or in the bundled suite. */
  #mayCoverKnownTest(entry: Entry): boolean {
    const namesTest = entry.branches.some(({ written }) => written.test !== undefined);
    // All dialects count, since a case may have lost some since the entry was written.
    const coversSome = (testCase: LoadedCase): boolean =>
      entry.coversCase(testCase) &&
      listItems(testCase, DIALECTS, [...testCase.tests, ...namesTest ? [schemaTest(testCase)] : []])
        .some((item) => entry.covers(item));
    return this.#filesCoveredBy(entry).some(({ isTestFile, problems, cases }) =>
      (isTestFile && problems.length > 0) || cases.some(coversSome)
    ) || bundledFiles().some((file) =>
      entry.coversFile(file) && loadFile(file).cases.some(coversSome)
    );
  }

  /**
   * The items below the run's paths that an entry expects to fail, but that were left out. An
   * optional case counts only if the entry names it, and not through a required case of that name.
   */
  untriedItems(entry: Entry): Item[] {
    const { declared, suite: { selection } } = this.run;
    const selected = new Set([...selection.tests.keys()].map(({ description }) => description));
    const isNamed = (testCase: LoadedCase): boolean =>
      entry.branches.some((branch) =>
        (branch.written.file ?? branch.written.case) !== undefined && branch.coversCase(testCase) &&
        (branch.written.file !== undefined || !selected.has(testCase.description))
      );
    return this.#filesCoveredBy(entry).flatMap(({ cases }) => cases)
      .filter((testCase) => entry.coversCase(testCase))
      .filter((testCase) =>
        selection.tests.has(testCase) || !isOptional(testCase.name) || isNamed(testCase)
      )
      .flatMap((testCase) => listItems(testCase))
      .filter((item) =>
        declared.includes(item.dialect) && !this.#wasTried(item) && entry.covers(item) &&
        (!entry.needsTraits || this.list.expectsFailure(entry, item))
      );
  }

  /** Whether an entry may be needed for tests that this run did not try. */
  mayMatterElsewhere(entry: Entry): boolean {
    const { found } = this.run.suite.selection;
    const files = this.#filesCoveredBy(entry);
    const cases = files.flatMap((file) => file.cases);
    const namesOtherTests = entry.branches.some((branch) =>
      !this.#pointsIntoRun(entry) && !this.#pointsIntoRun(branch) && (
        listed(branch.written.file)?.some((pattern) => !found.some(entryFileMatcher(pattern))) ||
        listed(branch.written.case)?.map(textMatcher)
          .some((matches) => !cases.some(({ description }) => matches(description)))
      )
    );
    return namesOtherTests ||
      files.some(({ isTestFile, problems }) => isTestFile && problems.length > 0) ||
      this.#hasOtherDialects(entry, cases) || this.#hasOtherBundledCases(entry, cases) ||
      this.#needsAnnotations(entry) || this.untriedItems(entry).length > 0;
  }

  /** Validation tests have a folder for each dialect, and the run may have searched only one. */
  #hasOtherDialects(entry: Entry, cases: readonly LoadedCase[]): boolean {
    const namesFolder = entry.branches.some(({ written }) =>
      listed(written.file)?.some((file) => file.includes("/"))
    );
    return !namesFolder && cases.some(({ folder }) => folder) &&
      this.run.declared.some((dialect) =>
        !this.dialects.includes(dialect) && entry.coversDialect(dialect)
      );
  }

  /** Whether a run of annotation tests lacks bundled files that an entry is about too. */
  #hasOtherBundledCases(entry: Entry, cases: readonly LoadedCase[]): boolean {
    const { paths } = this.run.suite.options;
    if (!paths?.length || cases.every(({ kind }) => kind !== "annotation")) return false;
    const names = new Set(cases.flatMap(({ file }) => bundledNamesakes(file)));
    return bundledFiles().some((file) =>
      !names.has(file.name) && !isOptional(file.name) && entry.coversFile(file) &&
      loadFile(file).cases.flatMap((testCase) => listItems(testCase))
        .some((item) => this.list.expectsFailure(entry, item))
    );
  }

  /** Whether this run asked for validity alone, and an entry also covers runs with annotations. */
  #needsAnnotations(entry: Entry): boolean {
    const coversAnnotationRuns = ({ written, anyOf }: Selector): boolean =>
      !written.validityOnly && (anyOf?.some(coversAnnotationRuns) ?? true);
    return !!this.run.suite.options.validityOnly && coversAnnotationRuns(entry) &&
      entry.kinds.some((fails) => fails !== "accepts");
  }

  /** Whether all the files that a selector can cover are known to this run. */
  #pointsIntoRun({ written, anyOf }: Selector): boolean {
    const { options, selection: { tests } } = this.run.suite;
    if (written.suite) {
      // A file that merely shares its name with a bundled one is not part of the bundled suite.
      return !options.paths?.length || [...tests.keys()].some(findBundledFile);
    }
    return listed(written.file)?.every((pattern) => this.#wasSearched(pattern)) ||
      (anyOf?.every((part) => this.#pointsIntoRun(part)) ?? false);
  }

  /**
   * Whether a pattern is the full name of a bundled file in the run, or a path into the run from
   * the working directory or from the list's folder. Any other pattern could match files elsewhere.
   */
  #wasSearched(pattern: string): boolean {
    const { options: { paths = [] }, selection: { found } } = this.run.suite;
    const name = withoutOptional(pattern.replace(/^annotations\/tests\//, ""));
    const isBundled = name.includes("/") &&
      found.some(({ file }) => bundledNamesakes(file).map(withoutOptional).includes(name));
    const bases = [".", dirname(this.list.file ?? ".")];
    return isBundled ||
      bases.map((base) => absolutePath(resolve(base, pattern))).some((path) =>
        found.some(({ file }) => absolutePath(file) === path) ||
        (pattern.includes("/") &&
          paths.some((folder) => path.startsWith(`${absolutePath(folder)}/`)))
      );
  }

  #filesCoveredBy(entry: Entry): LoadedFile[] {
    const { selection } = this.run.suite;
    return selection.found.filter((file) => entry.coversFile(file)).map((file) => {
      if (!this.#loaded.has(file)) this.#loaded.set(file, loadedFile(selection, file));
      return this.#loaded.get(file)!;
    });
  }

  /** Tests go by number, since `--validity-only` replaces them with copies. */
  #wasTried(item: Item): boolean {
    this.#byCase ??= groupBy(this.run.judged, (judged) => judged.case);
    return this.#byCase.get(item.case)?.some(({ dialect, test, verdict }) =>
      dialect === item.dialect && test.number === item.test.number && !verdict.notRun
    ) ?? false;
  }
}
