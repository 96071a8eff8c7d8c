import { dirname, join, resolve } from "node:path";
import { type Dialect, findDialect } from "../format/dialects.ts";
import { statIfPresent } from "../format/files.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import type { Check, LoadedCase, LoadedTest } from "./load.ts";
import { fileMatcher, testMatcher, textMatcher } from "./patterns.ts";
import type { Suite } from "./plan.ts";
import { loadedFile } from "./select.ts";

/** One possible result. */
export interface Item {
  case: LoadedCase;
  dialect: Dialect;
  test: LoadedTest;
  check: Check;
}

/** An entry of a known-failures file, ready to match. */
export class Entry {
  readonly written: KnownFailure;
  readonly dialects: readonly Dialect[] | undefined;
  readonly coversFile: ReturnType<typeof fileMatcher>;
  readonly #description: (text: string) => boolean;
  readonly #test: (test: LoadedTest) => boolean;

  constructor(written: KnownFailure) {
    const { file, test, dialect } = this.written = written;
    this.dialects = dialect === undefined
      ? undefined
      : [dialect].flat().map((one) => findDialect(one)!);
    this.coversFile = file === undefined ? () => true : fileMatcher(file);
    this.#description = textMatcher(written.case ?? "*");
    this.#test = testMatcher(test ?? "*");
  }

  coversCase(one: LoadedCase): boolean {
    return this.#description(one.description) && this.coversFile(one);
  }

  covers({ case: one, dialect, test, check: { assertion } }: Item): boolean {
    const { keyword, location } = this.written;
    return (this.dialects?.includes(dialect) ?? true) &&
      (keyword === undefined || keyword === assertion?.keyword) &&
      (location === undefined || location === assertion?.location) &&
      this.coversCase(one) && this.#test(test);
  }
}

/** Every result that a case could have, selected or not. */
export function itemsOf(one: LoadedCase): Item[] {
  return one.dialects.flatMap((dialect) =>
    one.tests.flatMap((test) => test.checks.map((check) => ({ case: one, dialect, test, check })))
  );
}

/** Whether the file lies near the given paths, though not below them. */
function existsNearby(file: string, paths: readonly string[]): boolean {
  const fixedPart = file.replace(/[^/]*[*?[{].*$/, "");
  for (const path of paths) {
    for (let folder = resolve(path); folder !== dirname(folder); folder = dirname(folder)) {
      try {
        const candidates = fixedPart === "" ? [] : [fixedPart, `${fixedPart}.json`];
        if (candidates.some((name) => statIfPresent(join(dirname(folder), name)))) return true;
      } catch {
        // Reading is allowed no further up.
        break;
      }
    }
  }
  return false;
}

/**
 * Whether an entry that covered no result is out of date, as opposed to being about tests that
 * this run leaves out.
 */
export function isStale(
  entry: Entry,
  { selection, options }: Suite,
  dialects: readonly Dialect[],
): boolean {
  if (entry.dialects && !entry.dialects.some((dialect) => dialects.includes(dialect))) return false;
  const isNamed = (one: LoadedCase): boolean => entry.coversCase(one);
  const hasTextFilter = options.cases?.length || options.tests?.length;
  const namesSelected = entry.written.case !== undefined &&
    [...selection.tests.keys()].some(isNamed);
  if (hasTextFilter && !namesSelected) return false;

  const files = selection.found.filter(entry.coversFile);
  if (files.length === 0) {
    return !options.files?.length && !existsNearby(entry.written.file!, options.paths ?? []);
  }
  return files.every((found) => {
    const { cases, problems } = loadedFile(selection, found);
    const covered = (one: LoadedCase): boolean => itemsOf(one).some((item) => entry.covers(item));
    return problems.length === 0 && !cases.filter(isNamed).some(covered);
  });
}
