import { type Dialect, findDialect } from "../format/dialects.ts";
import type { Selector as Written } from "../format/types.generated.ts";
import type { FailureKind } from "../harness/failure_kind.ts";
import type { Item } from "../harness/judge.ts";
import type { LoadedCase, LoadedTest } from "../harness/load.ts";
import { testMatcher, textMatcher } from "../harness/patterns.ts";
import { type Condition, meetsAll, parseCondition } from "../diagnosis/traits.ts";
import { bundledFileOf, bundledNamesakes } from "./bundled.ts";
import { entryFileMatcher, type NamedFile } from "./file_patterns.ts";

/** A way in which an item fails, or could. */
export interface Way {
  fails: FailureKind;
  /** An error's message, less its particulars and in full. Absent where no error happened. */
  messages?: readonly string[];
  /** Costs an evaluation by the reference, so it is asked for last. */
  traits(): ReadonlySet<string>;
}

/** A field's values as a list, since each may be one value or an array. */
export function listed<T>(value: T | T[] | undefined): T[] | undefined {
  return value === undefined ? undefined : Array.isArray(value) ? value : [value];
}

function anyMatcher<P, T>(
  patterns: P | P[] | undefined,
  matcher: (pattern: P) => (subject: T) => boolean,
): (subject: T) => boolean {
  const matchers = listed(patterns)?.map(matcher);
  return (subject) => matchers?.some((matches) => matches(subject)) ?? true;
}

/**
 * Whether some fields say what goes wrong. Beside a case, a keyword or a message only narrows that
 * case.
 */
function saysWhat({ when, keyword, message, case: description, test, location }: Written): boolean {
  const namesCase = (description ?? test ?? location) !== undefined;
  return when !== undefined || ((keyword ?? message) !== undefined && !namesCase);
}

/** The selecting fields of an entry, or of one of its `anyOf` and `except`, ready to match. */
export class Selector {
  readonly written: Written;
  readonly dialects: readonly Dialect[] | undefined;
  readonly anyOf: readonly Selector[] | undefined;
  readonly except: readonly Selector[];
  /** Whether it, or any selector below it, needs the traits of a failure. */
  readonly needsTraits: boolean;
  readonly #kinds: readonly FailureKind[] | undefined;
  readonly #keywords: readonly string[] | undefined;
  readonly #locations: readonly string[] | undefined;
  readonly #conditions: readonly Condition[];
  readonly #file: (file: NamedFile) => boolean;
  readonly #description: (text: string) => boolean;
  readonly #test: (test: LoadedTest) => boolean;
  readonly #message: (text: string) => boolean;

  constructor(written: Written) {
    this.written = written;
    this.dialects = listed(written.dialect)?.map((name) => findDialect(name)!);
    this.anyOf = written.anyOf?.map((part) => new Selector(part));
    this.except = written.except?.map((part) => new Selector(part)) ?? [];
    this.#kinds = listed(written.fails);
    this.#keywords = listed(written.keyword);
    this.#locations = listed(written.location);
    this.#conditions = listed(written.when)?.map(parseCondition) ?? [];
    this.needsTraits = this.#conditions.length > 0 ||
      [...this.anyOf ?? [], ...this.except].some((part) => part.needsTraits);
    this.#file = anyMatcher(written.file, entryFileMatcher);
    this.#description = anyMatcher(written.case, textMatcher);
    this.#test = anyMatcher<string | number, LoadedTest>(written.test, testMatcher);
    this.#message = anyMatcher(written.message, textMatcher);
  }

  /** This selector and every one below it that adds to what it covers. */
  get branches(): Selector[] {
    return [this, ...this.anyOf?.flatMap((part) => part.branches) ?? []];
  }

  /** Whether it may cover something in a file. */
  coversFile(file: NamedFile): boolean {
    return (!this.written.suite || bundledNamesakes(file.file).length > 0) && this.#file(file) &&
      (this.anyOf?.some((part) => part.coversFile(file)) ?? true);
  }

  /** Whether it may cover something in a case. */
  coversCase(testCase: LoadedCase): boolean {
    return this.#namesCase(testCase) &&
      (this.anyOf?.some((part) => part.coversCase(testCase)) ?? true);
  }

  /**
   * Whether it covers an item that fails in a certain way; without a way, whether it does for some.
   */
  covers(item: Item, way?: Way): boolean {
    const { assertion } = item.check;
    return this.#admits(assertion?.keyword, item.dialect) &&
      (this.#locations?.includes(assertion?.location!) ?? true) &&
      this.#namesCase(item.case) && this.#test(item.test) && (!way || this.#fits(way)) &&
      (this.anyOf?.some((part) => part.covers(item, way)) ?? true) &&
      !this.except.some((part) => (way || !part.#namesWay) && part.covers(item, way));
  }

  /**
   * Whether it fits a failure by what it says of the bug, wherever that shows. `outer` has the
   * fields of the selectors around it.
   */
  describes(keyword: string | undefined, dialect: Dialect, way: Way, outer: Written = {}): boolean {
    const fields = { ...outer, ...this.written };
    return this.#admits(keyword, dialect) && this.#fits(way) &&
      (this.anyOf?.some((part) => part.describes(keyword, dialect, way, fields)) ??
        saysWhat(fields)) &&
      !this.except.some((part) => part.describes(keyword, dialect, way));
  }

  /** Whether `describes` can ever hold. */
  describesSome(outer: Written = {}): boolean {
    const fields = { ...outer, ...this.written };
    return this.anyOf?.some((part) => part.describesSome(fields)) ?? saysWhat(fields);
  }

  get #namesWay(): boolean {
    return (this.written.fails ?? this.written.when) !== undefined;
  }

  #namesCase(testCase: LoadedCase): boolean {
    return this.#description(testCase.description) && this.#file(testCase) &&
      (!this.written.suite || bundledFileOf(testCase) !== undefined);
  }

  #admits(keyword: string | undefined, dialect: Dialect): boolean {
    return (this.dialects?.includes(dialect) ?? true) &&
      (this.#keywords?.includes(keyword!) ?? true);
  }

  #fits({ fails, messages, traits }: Way): boolean {
    return (this.#kinds?.includes(fails) ?? true) && (messages?.some(this.#message) ?? true) &&
      (this.#conditions.length === 0 || meetsAll(this.#conditions, traits()));
  }
}
