// Writes the selector of one bug. It starts from the bug's signatures and narrows them until they
// cover no result that passed. Failures that no traits pick out are named by case.

import type { Dialect } from "../format/dialects.ts";
import type { Selector as Written } from "../format/types.generated.ts";
import { groupBy } from "../system/group_by.ts";
import type { FailureKind } from "../harness/failure_kind.ts";
import { isFailure, type Judged } from "../harness/judge.ts";
import { isSchemaTest } from "../harness/run_unit.ts";
import type { Diagnosis } from "../diagnosis/mod.ts";
import { selectByName } from "./by_name.ts";
import {
  countCases,
  type ItemWay,
  MIN_FAILING_CASES,
  narrowByTrait,
  splitByTrait,
} from "./choose_traits.ts";
import { ListedBugs } from "./same_bug.ts";
import { listItems, type Scope } from "./scope.ts";
import { Selector } from "./selector.ts";
import { oneOrMany, tidy, union } from "./shorten.ts";
import { sortByCase, VALIDITY_KINDS } from "./ways.ts";

/** How many traits may be added to a signature to narrow it, and how many to pick a part of it. */
const MAX_ADDED_TRAITS = 3;
const MAX_SPLITS = 2;

/** The results that one selector has to tell apart. */
interface Examples {
  /** The failures to cover. */
  wanted: readonly ItemWay[];
  /** The failing experiments behind a signature. No added trait may leave one of them out. */
  experiments: readonly ItemWay[];
  unwanted: readonly ItemWay[];
}

function filterCovered(written: Written, some: readonly ItemWay[]): ItemWay[] {
  const selector = new Selector(written);
  return some.filter(({ item, way }) => selector.covers(item, way));
}

/** Whether every alternative of a selector names cases. */
function namesCases({ case: description, anyOf }: Written): boolean {
  return description !== undefined || !!anyOf?.every(namesCases);
}

/** The fields of a signature that say which failures belong to the bug. */
function conditionsIn({ signature: { keyword, when } }: Diagnosis): Written {
  return {
    keyword: keyword && oneOrMany(keyword),
    when: when.length > 0 ? oneOrMany(when) : undefined,
  };
}

export class SelectorWriter {
  readonly #avoided = new Map<FailureKind, ItemWay[]>();

  constructor(readonly scope: Scope) {}

  /**
   * The selector for the failures of one bug. `otherFailures` are those of other bugs, which it
   * covers only where a signature says that this bug would make them fail too.
   */
  write(
    failures: readonly ItemWay[],
    diagnoses: readonly Diagnosis[],
    otherFailures: readonly ItemWay[],
  ): Written {
    const byKind = groupBy(
      failures,
      ({ way }) => `${way.fails} ${way.validityOnly} ${way.messages?.[0]}`,
    );
    const branches = [...byKind.values()].flatMap((alike) =>
      this.#writeBranches(alike, diagnoses, otherFailures)
    );
    for (const diagnosis of diagnoses) {
      const bugs = new ListedBugs([{ reason: "", anyOf: branches }], true);
      if (!bugs.find(diagnosis)) branches.push(...this.#writeSignature(diagnosis, failures));
    }
    const selector = union(branches);
    // Traits that suit a few files may fit bundled tests that pass, and this run cannot tell.
    const isUnchecked = this.scope.hasOnlyOwnTests && !namesCases(selector);
    const bundled: Written[] = isUnchecked ? [{ suite: "bundled" }] : [];
    return tidy({ ...selector, except: [...selector.except ?? [], ...bundled] });
  }

  /**
   * A signature as it is, by which `fuzz` and later updates know the bug. If it also fits results
   * that pass, it is confined to one of the bug's tests.
   */
  #writeSignature(diagnosis: Diagnosis, failures: readonly ItemWay[]): Written[] {
    const { signature: { fails, message }, isRepeated, isComplete } = diagnosis;
    const { keyword, when } = conditionsIn(diagnosis);
    if (!isRepeated || !isComplete || !(keyword ?? when)) return [];
    const validityOnly = failures[0]!.way.validityOnly || undefined;
    const dialect = this.#nameDialects(
      this.scope.dialects.filter(({ name }) => diagnosis.signature.dialect?.includes(name) ?? true),
    );
    const selector = { validityOnly, fails: oneOrMany(fails), message, keyword, when, dialect };
    const caught = filterCovered(selector, fails.flatMap((kind) => this.#avoiding(kind)));
    if (caught.length === 0) return [selector];
    const passing = caught.map(({ item }) => item);
    for (const { item } of failures) {
      const [name] = selectByName([item], passing, this.scope.list.file!);
      const confined = { ...selector, ...name, keyword, dialect };
      if (filterCovered(confined, caught).length === 0) return [confined];
    }
    return [];
  }

  /** The `dialect` of a selector for these dialects. It needs none if they are all that there are. */
  #nameDialects(dialects: readonly Dialect[]): Written["dialect"] {
    const isEverywhere = this.scope.run.declared.every((dialect) => dialects.includes(dialect));
    return isEverywhere ? undefined : oneOrMany(dialects.map(({ name }) => name));
  }

  #experiments({ failing }: Diagnosis): ItemWay[] {
    const { ways } = this.scope.list;
    return failing.map(({ judged, position }) => ({
      item: judged,
      way: ways.actual(judged)[position]!,
    }));
  }

  /** The selectors for failures that are of one kind and, if they are errors, have one message. */
  #writeBranches(
    failures: readonly ItemWay[],
    diagnoses: readonly Diagnosis[],
    otherFailures: readonly ItemWay[],
  ): Written[] {
    const { fails, messages, validityOnly } = failures[0]!.way;
    const base: Written = {
      fails,
      message: messages?.[0],
      validityOnly: validityOnly || undefined,
    };
    const avoided = this.#avoiding(fails);
    const branches: Written[] = [];
    let left = failures;
    const withTraits = (): ItemWay[] => left.filter(({ item }) => !isSchemaTest(item));
    const add = (some: readonly Written[]): void => {
      branches.push(...some);
      const covered = new Set(filterCovered({ anyOf: [...some] }, left));
      left = left.filter((failure) => !covered.has(failure));
    };

    for (const diagnosis of diagnoses.filter(({ signature }) => signature.fails.includes(fails))) {
      const message = diagnosis.signature.message ?? base.message;
      const start = { ...base, message, ...conditionsIn(diagnosis) };
      const wanted = start.when || start.keyword ? filterCovered(start, withTraits()) : [];
      const experiments = this.#experiments(diagnosis);
      if (wanted.length > 0) add(this.#cover(start, { wanted, experiments, unwanted: avoided }));
    }
    const unwanted = [...avoided, ...filterCovered(base, otherFailures)];
    // A filtered run has too few passes to show which traits matter.
    if (!this.scope.isFiltered && countCases(withTraits()) >= MIN_FAILING_CASES) {
      add(this.#cover(base, { wanted: withTraits(), experiments: [], unwanted }));
    }
    return left.length > 0 ? [...branches, this.#nameCases(base, left, unwanted)] : branches;
  }

  /** Narrows a selector for all the failures. If that cannot be done, does so for parts of them. */
  #cover(start: Written, examples: Examples): Written[] {
    const whole = this.#narrow(start, examples);
    if (whole) return [whole];
    const parts: Written[] = [];
    let { wanted } = examples;
    for (let part; (part = this.#coverPart(start, wanted, examples.unwanted));) {
      parts.push(part);
      const covered = new Set(filterCovered(part, wanted));
      wanted = wanted.filter((failure) => !covered.has(failure));
    }
    return parts;
  }

  #coverPart(
    start: Written,
    failures: readonly ItemWay[],
    others: readonly ItemWay[],
  ): Written | undefined {
    let selector: Written | undefined = start;
    for (let splits = 0; splits < MAX_SPLITS; splits++) {
      selector = splitByTrait(
        selector,
        filterCovered(selector, failures),
        filterCovered(selector, others),
      );
      if (!selector) break;
      const wanted = filterCovered(selector, failures);
      const narrowed = this.#narrow(selector, { wanted, experiments: [], unwanted: others });
      if (narrowed) return narrowed;
    }
    return undefined;
  }

  /** Narrows a selector until it covers nothing unwanted. Gives up if that takes many names. */
  #narrow(start: Written, { wanted, experiments, unwanted }: Examples): Written | undefined {
    const { dialects, list } = this.scope;
    const dialectsIn = (some: readonly ItemWay[]): Set<Dialect> =>
      new Set(some.map(({ item }) => item.dialect));
    const failures = [...wanted, ...experiments];
    const [failing, passing] = [dialectsIn(failures), dialectsIn(filterCovered(start, unwanted))];
    const kept = dialects.filter((dialect) => failing.has(dialect) || !passing.has(dialect));
    let selector: Written = { ...start, dialect: this.#nameDialects(kept) };
    let caught = filterCovered(selector, unwanted);
    for (let added = 0; added < MAX_ADDED_TRAITS; added++) {
      selector = narrowByTrait(selector, failures, caught) ?? selector;
      caught = filterCovered(selector, caught);
    }
    if (countCases(caught) > countCases(wanted) / 2) return undefined;
    const failingItems = new Set(wanted.map(({ item }) => item));
    const items = caught.map(({ item }) => item).filter((item) => !failingItems.has(item));
    const except = selectByName(items, [...failingItems], list.file!);
    return { ...selector, except: [...selector.except ?? [], ...except] };
  }

  #nameCases(base: Written, failures: readonly ItemWay[], unwanted: readonly ItemWay[]): Written {
    const { dialects, run: { suite, declared }, list } = this.scope;
    const items = new Set(failures.map(({ item }) => item));
    const cases = new Set([...items].map((item) => item.case));
    const descriptions = new Set([...cases].map(({ description }) => description));
    const untried = [...cases].flatMap((testCase) =>
      listItems(testCase).filter(({ dialect, test }) =>
        declared.includes(dialect) &&
        !(dialects.includes(dialect) && suite.selection.tests.get(testCase)!.includes(test))
      )
    );
    const others = unwanted.map(({ item }) => item).filter((item) =>
      !items.has(item) && descriptions.has(item.case.description)
    );
    return { ...base, ...union(selectByName([...items], [...others, ...untried], list.file!)) };
  }

  /** The ways of one kind in which results could have failed, and were seen not to. */
  #avoiding(fails: FailureKind): ItemWay[] {
    const { list: { ways }, run } = this.scope;
    const avoids = (judged: Judged): boolean => {
      const { valid } = judged.verdict;
      if (valid === undefined || isSchemaTest(judged)) return false;
      // A wrong answer is still no error, and a wrong annotation is no rejection.
      if (fails === "error" || fails === "timeout") return true;
      return fails === "rejects" ? valid : !isFailure(judged) && !(fails === "accepts" && valid);
    };
    if (!this.#avoided.has(fails)) {
      const avoided = sortByCase(run.judged.filter(avoids)).flatMap((item) =>
        // Every answer shows validity, whatever the test asserts. Errors have the same traits.
        ways.possible(item, VALIDITY_KINDS.includes(fails) ? "error" : fails).map((way) => ({
          item,
          way: { ...way, fails },
        }))
      );
      this.#avoided.set(fails, avoided);
    }
    return this.#avoided.get(fails)!;
  }
}
