// What a run looked at, and what it did not. An entry can only be held to the former.

import { bundledFiles } from "../format/bundled_suite.ts";
import type { FoundFile } from "../json/files.ts";
import { groupBy } from "../system/group_by.ts";
import type { Item, Judged } from "../harness/judge.ts";
import { type Check, type LoadedCase, type LoadedFile, loadFile } from "../harness/load.ts";
import { fileMatcher } from "../harness/patterns.ts";
import type { Suite } from "../harness/plan.ts";
import { schemaTest } from "../harness/run_unit.ts";
import { loadedFile } from "../harness/select.ts";
import { absolutePath, bundledFileOf, bundledNamesakes } from "./bundled.ts";
import {
  entryFileMatcher,
  folderOfPattern,
  type NamedFile,
  nameWithFolder,
} from "./file_patterns.ts";
import { neighboursOf } from "./neighbours.ts";
import type { Selector } from "./selector.ts";

/** Where there are tests: below the run's paths, in the bundled suite, and near those paths. */
export type Region = "found" | "bundled" | "nearby";

export const EVERYWHERE: readonly Region[] = ["found", "bundled", "nearby"];

/** Every result that a case could have, selected or not. */
export function itemsOf(testCase: LoadedCase, tests = testCase.tests): Item[] {
  return testCase.dialects.flatMap((dialect) =>
    tests.flatMap((test) => test.checks.map((check) => ({ case: testCase, dialect, test, check })))
  );
}

/** The results that `--check-schemas` adds to a case. */
export function schemaItemsOf(testCase: LoadedCase): Item[] {
  return itemsOf(testCase, [schemaTest(testCase)]);
}

export class Survey {
  readonly suite: Suite;
  readonly #listFile: string | undefined;
  readonly #judged: readonly Judged[];
  #seen: Map<Check, Judged[]> | undefined;
  readonly #loaded = new Map<FoundFile, LoadedFile>();
  readonly #files = new Map<Region, readonly FoundFile[]>();
  readonly #namedFiles: ReadonlySet<string>;

  constructor(suite: Suite, judged: readonly Judged[], listFile: string | undefined) {
    this.suite = suite;
    this.#listFile = listFile;
    this.#namedFiles = new Set(suite.options.paths?.map(absolutePath));
    this.#judged = judged;
  }

  get runsBundledSuite(): boolean {
    return this.#namedFiles.size === 0;
  }

  hasSeen({ check, dialect }: Item): boolean {
    this.#seen ??= groupBy(
      this.#judged.filter(({ verdict }) => verdict.status !== "skipped" && !verdict.notRun),
      (judged) => judged.check,
    );
    return this.#seen.get(check)?.some((judged) => judged.dialect === dialect) ?? false;
  }

  /** Whether a file was found by searching a folder, and not named itself. */
  isInSearchedFolder({ file }: NamedFile): boolean {
    return !this.#namedFiles.has(absolutePath(file));
  }

  /** The cases that a selector may cover, each once, read as they are asked for. */
  *casesOf(selector: Selector, regions: readonly Region[]): Generator<LoadedCase> {
    for (const region of regions) {
      if (region === "nearby" && selector.written.suite) continue;
      for (const file of this.#filesIn(region).filter((file) => selector.coversFile(file))) {
        yield* this.#load(file, region).cases.filter((testCase) =>
          selector.coversCase(testCase) && this.#belongsIn(region, testCase)
        );
      }
    }
  }

  /** Whether a selector points to a file of the run in which some case could not be read. */
  meetsProblem(selector: Selector): boolean {
    return this.#filesIn("found").some((file) =>
      selector.coversFile(file) && this.#load(file, "found").problems.length > 0 &&
      this.#load(file, "found").isTestFile
    );
  }

  finds(pattern: string): boolean {
    return this.#filesIn("found").some(entryFileMatcher(pattern));
  }

  /**
   * Whether the run looked everywhere that a file pattern points; nothing if it points nowhere in
   * particular.
   */
  searched(pattern: string): boolean | undefined {
    const found = this.#filesIn("found");
    const isFile = /\.json$/i.test(pattern) && !/(?<!\\)[*?[{]/.test(pattern);
    if (isFile && this.finds(pattern)) return true;
    const folder = folderOfPattern(pattern);
    if (folder === undefined) return this.finds(pattern) || undefined;
    // A folder's last steps must be searched ones; those before them only have to be on the path.
    const isOnPath = entryFileMatcher(`${folder}/`);
    const endsSearched = fileMatcher(folder.slice(folder.lastIndexOf("/") + 1));
    return found.some((file) =>
      this.isInSearchedFolder(file) && isOnPath(file) &&
      endsSearched({ file: file.file, name: nameWithFolder(file) })
    );
  }

  #filesIn(region: Region): readonly FoundFile[] {
    if (region === "found") return this.suite.selection.found;
    if (!this.#files.has(region)) {
      const files = region === "bundled"
        ? this.runsBundledSuite ? [] : bundledFiles()
        : this.#listFile === undefined
        ? []
        : neighboursOf(this.suite.options.paths ?? [], this.#listFile);
      this.#files.set(region, files);
    }
    return this.#files.get(region)!;
  }

  #load(file: FoundFile, region: Region): LoadedFile {
    if (!this.#loaded.has(file)) {
      this.#loaded.set(
        file,
        region === "found" ? loadedFile(this.suite.selection, file) : loadFile(file),
      );
    }
    return this.#loaded.get(file)!;
  }

  /** A bundled case counts once: as the run's own copy of it, if there is one. */
  #belongsIn(region: Region, testCase: LoadedCase): boolean {
    if (region !== "bundled") return region === "found" || bundledFileOf(testCase) === undefined;
    return !this.#filesIn("found").some((file) =>
      bundledNamesakes(file.file).includes(testCase.name) &&
      this.#load(file, "found").cases.some((copy) =>
        copy.description === testCase.description && bundledFileOf(copy) === testCase.name
      )
    );
  }
}
