// Matches results against the fields of an entry.

import { type Dialect, findDialect } from "../format/dialects.ts";
import type { Selector as Written } from "../format/types.generated.ts";
import type { FailureKind } from "../harness/failure_kind.ts";
import type { Item } from "../harness/judge.ts";
import type { LoadedCase, LoadedTest } from "../harness/load.ts";
import { testMatcher, textMatcher } from "../harness/patterns.ts";
import { type Condition, meetsAll, parseCondition } from "../diagnosis/traits.ts";
import { bundledNamesakes, findBundledFile } from "./bundled.ts";
import { entryFileMatcher, type NamedFile } from "./file_patterns.ts";

/** One way in which a result fails, or could fail. */
export interface Way {
  fails: FailureKind;
  /** An error's message as a pattern, as a headline and in full. Absent if nothing was thrown. */
  messages?: readonly string[];
  /** Whether the result comes from `--validity-only`. */
  validityOnly: boolean;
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

/** The selecting fields of an entry, or of one of its `anyOf` and `except`, ready to match. */
export class Selector {
  readonly written: Written;
  readonly anyOf: readonly Selector[] | undefined;
  readonly except: readonly Selector[];
  /** Whether it, or any selector below it, needs the traits of a failure. */
  readonly needsTraits: boolean;
  /** Whether it, or any selector below it, depends on how a result fails. */
  readonly #needsWay: boolean;
  readonly #dialects: readonly Dialect[] | undefined;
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
    this.anyOf = written.anyOf?.map((part) => new Selector(part));
    this.except = written.except?.map((part) => new Selector(part)) ?? [];
    this.#dialects = listed(written.dialect)?.map((name) => findDialect(name)!);
    this.#kinds = listed(written.fails);
    this.#keywords = listed(written.keyword);
    this.#locations = listed(written.location);
    this.#conditions = listed(written.when)?.map(parseCondition) ?? [];
    const parts = [...this.anyOf ?? [], ...this.except];
    this.needsTraits = this.#conditions.length > 0 || parts.some((part) => part.needsTraits);
    const { fails, message, when, validityOnly } = written;
    this.#needsWay = (fails ?? message ?? when ?? validityOnly) !== undefined ||
      parts.some((part) => part.#needsWay);
    this.#file = anyMatcher(written.file, entryFileMatcher);
    this.#description = anyMatcher(written.case, textMatcher);
    this.#test = anyMatcher<string | number, LoadedTest>(written.test, testMatcher);
    this.#message = anyMatcher(written.message, textMatcher);
  }

  /** This selector, and every selector in an `anyOf` below it. */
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
    return this.#matchesCase(testCase) &&
      (this.anyOf?.some((part) => part.coversCase(testCase)) ?? true);
  }

  /** Whether it may cover something in a dialect. */
  coversDialect(dialect: Dialect): boolean {
    const excludesAll = (part: Selector): boolean =>
      Object.keys(part.written).join() === "dialect" && part.coversDialect(dialect);
    return (this.#dialects?.includes(dialect) ?? true) && !this.except.some(excludesAll) &&
      (this.anyOf?.some((part) => part.coversDialect(dialect)) ?? true);
  }

  /** Whether it covers an item that fails in this way. Without a way: whether it may cover it. */
  covers(item: Item, way?: Way): boolean {
    const { assertion } = item.check;
    return (this.#dialects?.includes(item.dialect) ?? true) &&
      (this.#keywords?.includes(assertion?.keyword!) ?? true) &&
      (this.#locations?.includes(assertion?.location!) ?? true) &&
      this.#matchesCase(item.case) && this.#test(item.test) && (!way || this.#matchesWay(way)) &&
      (this.anyOf?.some((part) => part.covers(item, way)) ?? true) &&
      !this.except.some((part) => (way || !part.#needsWay) && part.covers(item, way));
  }

  /** Whether it may cover an item that fails with this kind. It needs no traits to tell. */
  mayCoverKind(item: Item, fails: FailureKind): boolean {
    return (this.#kinds?.includes(fails) ?? true) && this.covers(item) &&
      (this.anyOf?.some((part) => part.mayCoverKind(item, fails)) ?? true);
  }

  #matchesCase(testCase: LoadedCase): boolean {
    return this.#description(testCase.description) && this.#file(testCase) &&
      (!this.written.suite || findBundledFile(testCase) !== undefined);
  }

  #matchesWay({ fails, messages, validityOnly, traits }: Way): boolean {
    return (this.#kinds?.includes(fails) ?? true) && (messages?.some(this.#message) ?? true) &&
      (this.written.validityOnly ?? validityOnly) === validityOnly &&
      (this.#conditions.length === 0 || meetsAll(this.#conditions, traits()));
  }
}
