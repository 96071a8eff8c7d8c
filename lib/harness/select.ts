import {
  type Dialect,
  DIALECTS,
  findDialectByUri,
  LATEST,
  listDialects,
  requireDialect,
} from "../format/dialects.ts";
import { CannotRun } from "../system/errors.ts";
import { type FoundFile, requireFiles } from "../json/files.ts";
import { nearest } from "../system/suggest.ts";
import { list, quote } from "../system/text.ts";
import type { Identity } from "./implementation.ts";
import { isOptional } from "./layout.ts";
import { type LoadedCase, type LoadedFile, type LoadedTest, loadFile } from "./load.ts";
import { dropOtherJson } from "./other_files.ts";
import { fileMatcher, testMatcher, textMatcher } from "./patterns.ts";

/** Which tests to run. A test must pass every kind of filter, and any one pattern of each kind. */
export interface Filters {
  /** Test files and folders. The default is the bundled suite. */
  paths?: readonly string[];
  /** The default is every dialect that the adapter declares. */
  dialects?: readonly string[];
  /** Ends of paths, or globs. */
  files?: readonly string[];
  /** Case descriptions, in which `*` and `?` are wildcards. */
  cases?: readonly string[];
  /** Test descriptions or numbers. */
  tests?: readonly string[];
  /** Also run the folders named `optional` and `proposals`. */
  includeOptional?: boolean;
  /** Folders to leave out. */
  skipDirs?: readonly string[];
}

export interface Selection {
  /** Every file that was found, selected or not. */
  found: readonly FoundFile[];
  /** The files that the filters let through, with all of their cases. */
  files: readonly LoadedFile[];
  /** The cases that the filters let through, each with its selected tests. */
  tests: ReadonlyMap<LoadedCase, readonly LoadedTest[]>;
}

/** Keeps the items that any pattern matches. Throws if a pattern matches none, naming `flag`. */
function filter<T>(
  items: readonly T[],
  flag: string,
  patterns: readonly string[] | undefined,
  matcher: (pattern: string) => (item: T) => boolean,
  nameOf: (item: T) => string,
  advice: (pattern: string) => string | undefined = () => undefined,
): readonly T[] {
  if (!patterns?.length) return items;
  const matchers = patterns.map(matcher);
  const unmatched = patterns.find((_, i) => !items.some(matchers[i]!));
  if (unmatched === undefined) {
    return items.filter((item) => matchers.some((matches) => matches(item)));
  }
  const near = nearest(unmatched, items.map(nameOf)).map(quote);
  const suggestion = near.length > 0 ? `Did you mean ${list(near, "or")}?` : "";
  throw new CannotRun(
    `${flag} ${quote(unmatched)} matches nothing. ${advice(unmatched) ?? suggestion}`.trim(),
  );
}

function parentFolder({ name }: FoundFile): string {
  return name.replace(/\/?[^/]*$/, "");
}

/** Finds and loads the test files, and applies the filters. Throws if a filter matches nothing. */
export function selectTests(filters: Filters, bundled: readonly FoundFile[]): Selection {
  const found = filters.paths?.length ? requireFiles(filters.paths) : bundled;
  const inFolders = filters.skipDirs?.length ? found.filter(parentFolder) : [];
  const skipped = new Set(filter(inFolders, "--skip-dir", filters.skipDirs, (pattern) => {
    const matches = fileMatcher(pattern);
    return ({ file, name }) => matches({ file: file.replace(/\/[^/]*$/, ""), name });
  }, parentFolder));
  const optional = filters.includeOptional ? [] : found.filter(({ name }) => isOptional(name));
  const candidates = found.filter((file) => !skipped.has(file) && !optional.includes(file));
  const chosenFiles = filter(
    candidates,
    "--file",
    filters.files,
    fileMatcher,
    ({ name }) => name,
    (pattern) =>
      optional.some(fileMatcher(pattern))
        ? "It is in a folder named optional or proposals: add --include-optional."
        : undefined,
  );
  const files = dropOtherJson(chosenFiles.map(loadFile), filters.paths ?? []);

  const all = files.flatMap(({ cases }) => cases);
  const [problem] = files.flatMap(({ problems }) => problems);
  const unread = (): string | undefined =>
    problem &&
    `It may be in ${problem.file}:${problem.line}, which cannot be run: ${problem.message}`;
  const cases = filter(
    all,
    "--case",
    filters.cases,
    (pattern) => {
      const matches = textMatcher(pattern);
      return ({ description }) => matches(description);
    },
    ({ description }) => description,
    unread,
  );
  const tests = new Set(
    filter(
      cases.flatMap(({ tests }) => tests),
      "--test",
      filters.tests,
      testMatcher,
      ({ description }) => description,
      unread,
    ),
  );
  const chosen = cases.map((testCase) =>
    [testCase, testCase.tests.filter((test) => tests.has(test))] as const
  );
  return { found, files, tests: new Map(chosen.filter(([, some]) => some.length > 0)) };
}

/** Returns a found file in loaded form. It is read now if the filters had left it out. */
export function loadedFile({ files }: Selection, found: FoundFile): LoadedFile {
  return files.find(({ file }) => file === found.file) ?? loadFile(found);
}

/** The dialects that an implementation declares, oldest first, each with its URI as declared. */
export function declaredDialects({ name, dialects }: Identity): Map<Dialect, string> {
  const declared = new Map(DIALECTS.flatMap((dialect): [Dialect, string][] => {
    const uri = dialects.find((declared) => findDialectByUri(declared) === dialect);
    return uri === undefined ? [] : [[dialect, uri]];
  }));
  if (declared.size > 0) return declared;
  throw new CannotRun(
    `${name} declares no dialect that the tests cover. List meta-schema URIs in "dialects", such as ${LATEST.uri}.`,
  );
}

/** The dialects to run: those named, or else all that the implementation declares. */
export function selectDialects(identity: Identity, spellings: readonly string[] = []): Dialect[] {
  const declared = [...declaredDialects(identity).keys()];
  const asked = spellings.map(requireDialect);
  const lacking = asked.filter((dialect) => !declared.includes(dialect));
  if (lacking.length > 0) {
    throw new CannotRun(
      `${identity.name} does not declare ${listDialects(lacking)}. It has ${
        listDialects(declared)
      }.`,
    );
  }
  return asked.length > 0 ? declared.filter((dialect) => asked.includes(dialect)) : declared;
}
