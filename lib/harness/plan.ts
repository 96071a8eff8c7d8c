import { type Dialect, listDialects } from "../format/dialects.ts";
import { CannotRun } from "../system/errors.ts";
import type { FoundFile } from "../json/files.ts";
import type { Problem } from "../json/problem.ts";
import type { Identity } from "./implementation.ts";
import type { LoadedCase, LoadedTest } from "./load.ts";
import { loadRemotes, type Remotes } from "./remotes.ts";
import { type Filters, selectDialects, type Selection, selectTests } from "./select.ts";

/** What to run, and how to judge it. */
export interface RunOptions extends Filters {
  /** The path of a known-failures file. */
  knownFailures?: string;
  /** A folder whose schemas are registered under `http://localhost:1234/`. */
  remotes?: string;
  /** Compare values but not schema locations. */
  valuesOnly?: boolean;
  /** Ask only whether each instance is valid, and compare that with what the specification says. */
  validityOnly?: boolean;
  /** Also have the implementation validate each case's schema against its meta-schema. */
  checkSchemas?: boolean;
  /** Shrink the failures that are not known, to find their causes. This sends further requests. */
  shrink?: boolean;
  /** Milliseconds for one case. The default is 10,000. */
  timeout?: number;
}

/** The tests and options of a run, loaded before any implementation starts. */
export interface Suite {
  options: RunOptions;
  selection: Selection;
  remotes: Remotes | undefined;
  problems: Problem[];
}

/** One case in one dialect. */
export interface Unit {
  case: LoadedCase;
  dialect: Dialect;
  tests: readonly LoadedTest[];
}

/** Loads the tests and remotes that the options select. `bundled` is used if they name no paths. */
export function loadSuite(options: RunOptions, bundled: readonly FoundFile[] = []): Suite {
  if (options.valuesOnly && options.validityOnly) {
    throw new CannotRun(
      "--values-only compares annotations, and --validity-only does not. Give one of them.",
    );
  }
  const selection = selectTests(options, bundled);
  const remotes = options.remotes === undefined ? undefined : loadRemotes(options.remotes);
  return {
    options,
    selection,
    remotes,
    problems: selection.files.flatMap(({ problems }) => problems),
  };
}

/** Lists each selected case in each dialect that it runs in, by dialect and then in file order. */
export function planUnits({ options, selection, problems }: Suite, identity: Identity): Unit[] {
  const dialects = selectDialects(identity, options.dialects);
  // A folder's name is only the default: `--dialect` overrides it when there is just one folder.
  const folders = new Set([...selection.tests.keys()].flatMap(({ folder }) => folder ?? []));
  const overrides = !!options.dialects?.length && folders.size === 1 &&
    !dialects.some((dialect) => folders.has(dialect));

  const units = dialects.flatMap((dialect) =>
    [...selection.tests]
      .filter(([{ dialects, folder }]) => dialects.includes(dialect) || (overrides && folder))
      .map(([testCase, tests]): Unit => ({ case: testCase, dialect, tests }))
  );
  if (units.length > 0 || problems.length > 0) return units;
  throw new CannotRun(
    selection.files.length === 0
      ? "Nothing is selected: every file is in a folder that is left out. Add --include-optional, or drop --skip-dir."
      : `Nothing is selected: none of the chosen cases is for ${
        listDialects(dialects)
      }. Choose other cases or dialects.`,
  );
}
