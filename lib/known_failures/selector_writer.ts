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
import { listItems, type RunScope } from "./scope.ts";
import { Selector } from "./selector.ts";
import { oneOrMany, tidy, union } from "./shorten.ts";
import { conditionsIn } from "./signatures.ts";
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

function omitCovered(branches: readonly Written[], some: readonly ItemWay[]): ItemWay[] {
  const covered = new Set(filterCovered({ anyOf: [...branches] }, some));
  return some.filter((one) => !covered.has(one));
}

/** Groups failures by their way of failing, and errors also by their message. */
function groupByKind(failures: readonly ItemWay[]): ItemWay[][] {
  return [...groupBy(failures, (failure) => JSON.stringify(selectKind([failure]))).values()];
}

/** The selector for every failure of the kind of the first of these. */
function selectKind([first]: readonly ItemWay[]): Written {
  const { fails, messages, validityOnly } = first!.way;
  return { fails, message: messages?.[0], validityOnly: validityOnly || undefined };
}

/**
 * A selector for failures of another kind than a diagnosis has. An annotation test, for example,
 * shows that an invalid instance is accepted only by its extra annotations. The selector has those
 * conditions of the signature that such failures can meet.
 */
function selectOtherForm(
  { signature }: Diagnosis,
  failures: readonly ItemWay[],
): Written | undefined {
  const when = signature.when.filter((one) => filterCovered({ when: one }, failures).length > 0);
  if (when.length === 0) return undefined;
  const kind = selectKind(failures);
  if ((signature.message ?? kind.message) !== undefined) return undefined;
  const isAccepted = kind.fails === "extra" && signature.fails.join() === "accepts";
  return { ...kind, when: oneOrMany(isAccepted ? [...when, "invalid"] : when) };
}

/** Whether the traits of a selector fit the smallest case of a diagnosis. */
function fitsSmallest(selector: Written, diagnosis: Diagnosis): boolean {
  const entry = { reason: "", ...selector };
  return !new ListedBugs([entry], true).rulesOut(entry, diagnosis);
}

/** Drops each alternative whose failures the others cover too. Later ones go first. */
function dropRedundant(branches: readonly Written[], failures: readonly ItemWay[]): Written[] {
  return branches.reduceRight((kept, branch) => {
    const others = kept.filter((other) => other !== branch);
    return omitCovered(others, filterCovered(branch, failures)).length === 0 ? others : kept;
  }, [...branches]);
}

/** Whether every alternative of a selector names cases. */
function namesCases({ case: description, anyOf }: Written): boolean {
  return description !== undefined || !!anyOf?.every(namesCases);
}

export class SelectorWriter {
  readonly #avoided = new Map<FailureKind, ItemWay[]>();

  constructor(readonly scope: RunScope) {}

  /**
   * The selector for the failures of one bug. `otherFailures` are those of other bugs, which it
   * covers only where a signature says that this bug would make them fail too.
   */
  write(
    failures: readonly ItemWay[],
    diagnoses: readonly Diagnosis[],
    otherFailures: readonly ItemWay[],
  ): Written {
    const branches = groupByKind(failures).flatMap((alike) =>
      this.#selectByTraits(alike, diagnoses, otherFailures)
    );
    for (const alike of groupByKind(omitCovered(branches, failures))) {
      branches.push(
        this.#nameCases(selectKind(alike), alike, this.#unwanted(alike, otherFailures)),
      );
    }
    const joined = union(dropRedundant(branches, failures));
    // The `except` of an entry also limits its signatures. Traits that only suit this run must not.
    const exceptsTraits = joined.except?.some((part) => part.case === undefined);
    const selector = exceptsTraits && diagnoses.length > 0 ? { anyOf: [joined] } : joined;
    // Traits that suit a few files may fit bundled tests that pass, and this run cannot tell.
    const isUnchecked = this.scope.hasOnlyOwnTests && !namesCases(selector);
    const bundled: Written[] = isUnchecked ? [{ suite: "bundled" }] : [];
    return tidy({ ...selector, except: [...selector.except ?? [], ...bundled] });
  }

  #experiments({ failing }: Diagnosis): ItemWay[] {
    const { ways } = this.scope.list;
    return failing.map(({ judged, position }) => ({
      item: judged,
      way: ways.actual(judged)[position]!,
    }));
  }

  /** Selectors in traits for as many as possible of some failures of one kind. */
  #selectByTraits(
    failures: readonly ItemWay[],
    diagnoses: readonly Diagnosis[],
    otherFailures: readonly ItemWay[],
  ): Written[] {
    const { fails } = failures[0]!.way;
    const kind = selectKind(failures);
    const branches: Written[] = [];
    const left = (): ItemWay[] =>
      omitCovered(branches, failures).filter(({ item }) => !isSchemaTest(item));
    const ofKind = diagnoses.filter(({ signature }) => signature.fails.includes(fails));
    for (const diagnosis of ofKind) {
      const message = diagnosis.signature.message ?? kind.message;
      const start = { ...kind, message, ...conditionsIn(diagnosis) };
      const wanted = start.when || start.keyword ? filterCovered(start, left()) : [];
      if (wanted.length === 0) continue;
      const experiments = this.#experiments(diagnosis);
      branches.push(
        ...this.#cover(start, { wanted, experiments, unwanted: this.#avoiding(fails) }),
      );
    }
    const unwanted = this.#unwanted(failures, otherFailures);
    for (const diagnosis of diagnoses.filter((diagnosis) => !ofKind.includes(diagnosis))) {
      const start = selectOtherForm(diagnosis, left());
      const wanted = start ? filterCovered(start, left()) : [];
      if (wanted.length === 0) continue;
      branches.push(...this.#cover(start!, { wanted, experiments: [], unwanted }));
    }
    // A filtered run has too few passes to show which traits matter.
    if (this.scope.isFiltered || countCases(left()) < MIN_FAILING_CASES) return branches;
    // Traits that the failing tests share are a coincidence if no smallest case has them.
    const shared = this.#cover(kind, { wanted: left(), experiments: [], unwanted }).filter((
      branch,
    ) => ofKind.length === 0 || ofKind.some((diagnosis) => fitsSmallest(branch, diagnosis)));
    return [...branches, ...shared];
  }

  /** What a selector for failures of one kind must not cover, unless a signature backs it. */
  #unwanted(failures: readonly ItemWay[], otherFailures: readonly ItemWay[]): ItemWay[] {
    return [
      ...this.#avoiding(failures[0]!.way.fails),
      ...filterCovered(selectKind(failures), otherFailures),
    ];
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
    let selector: Written = { ...start, dialect: this.scope.nameDialects(kept) };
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
