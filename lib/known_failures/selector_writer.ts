// Writes the selector of one bug. It starts from the bug's signatures and narrows them until they
// cover no result that passed. Failures that no traits pick out are named by case.

import type { Dialect } from "../format/dialects.ts";
import type { Selector as Written } from "../format/types.generated.ts";
import { groupBy } from "../system/group_by.ts";
import type { FailureKind } from "../harness/failure_kind.ts";
import { isFailure, type Item, type Judged } from "../harness/judge.ts";
import { isSchemaTest } from "../harness/run_unit.ts";
import type { Diagnosis } from "../diagnosis/mod.ts";
import { selectByName } from "./by_name.ts";
import { listItems, type Scope } from "./scope.ts";
import { listed, Selector, type Way } from "./selector.ts";
import { oneOrMany, tidy, union } from "./shorten.ts";
import { sortByCase, VALIDITY_KINDS } from "./ways.ts";

/** A result, and one way in which it fails or could have failed. */
export interface ItemWay {
  item: Item;
  way: Way;
}

/** Traits that no experiment confirmed are written only if this many failing cases have them. */
const MIN_FAILING_CASES = 3;
/** A trait is added to a selector only if it takes out this many passing cases. */
const MIN_PASSING_CASES = 2;
const MAX_ADDED_TRAITS = 3;

function countCases(some: readonly ItemWay[]): number {
  return new Set(some.map(({ item }) => item.case.description)).size;
}

function filterCovered(written: Written, some: readonly ItemWay[]): ItemWay[] {
  const selector = new Selector(written);
  return some.filter(({ item, way }) => selector.covers(item, way));
}

/** The fields of a signature that say which failures belong to the bug. */
function conditionsIn({ signature: { keyword, when } }: Diagnosis): Written {
  return {
    keyword: keyword && oneOrMany(keyword),
    when: when.length > 0 ? oneOrMany(when) : undefined,
  };
}

/** Adds the one trait, required or excepted, that keeps all failures and drops the most others. */
function addBestTrait(
  selector: Written,
  failures: readonly ItemWay[],
  others: readonly ItemWay[],
): Written | undefined {
  const sets = failures.map(({ way }) => way.traits());
  const inSome = new Set(sets.flatMap((traits) => [...traits]));
  const inAll = [...inSome].filter((trait) => sets.every((traits) => traits.has(trait)));
  const dropped = new Map<string, Set<string>>();
  for (const { item, way } of others) {
    const traits = way.traits();
    const lacked = inAll.filter((trait) => !traits.has(trait));
    for (const trait of [...lacked, ...[...traits].filter((trait) => !inSome.has(trait))]) {
      if (!dropped.has(trait)) dropped.set(trait, new Set());
      dropped.get(trait)!.add(item.case.description);
    }
  }
  // `reused` depends on the order of a case's tests, and `|` would be read as "or".
  const [best] = [...dropped].filter(([trait, cases]) =>
    cases.size >= MIN_PASSING_CASES && trait !== "reused" && !trait.includes("|")
  ).sort(([a, x], [b, y]) => y.size - x.size || Number(inSome.has(b)) - Number(inSome.has(a)));
  if (!best) return undefined;
  const [trait] = best;
  const keyword = /^keyword (.*)/s.exec(trait)?.[1];
  if (!inSome.has(trait)) {
    return {
      ...selector,
      except: [...selector.except ?? [], keyword ? { keyword } : { when: trait }],
    };
  }
  return keyword
    ? { ...selector, keyword }
    : { ...selector, when: oneOrMany([...listed(selector.when) ?? [], trait]) };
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
    const validityOnly = failures[0]!.way.validityOnly || undefined;
    const unseen = diagnoses.filter(({ isExact, signature }) =>
      isExact && !failures.some(({ way }) => signature.fails.includes(way.fails))
    );
    return tidy(
      union([
        ...branches,
        ...unseen.flatMap((diagnosis) => this.#writeUnseen(diagnosis, validityOnly)),
      ]),
    );
  }

  /**
   * The selector for a way of failing that only experiments showed, such as the wrong validity
   * behind a missing annotation. `fuzz` needs it to know the bug. It is written only if it is exact.
   */
  #writeUnseen(diagnosis: Diagnosis, validityOnly: true | undefined): Written[] {
    const { fails, message } = diagnosis.signature;
    const selector = { validityOnly, fails: oneOrMany(fails), message, ...conditionsIn(diagnosis) };
    if (!selector.when && !selector.keyword) return [];
    const avoided = fails.flatMap((kind) => this.#avoiding(kind));
    const narrowed = this.#narrow(selector, [], this.#experiments(diagnosis), avoided);
    return narrowed ? [narrowed] : [];
  }

  /** The failing experiments behind a signature. No added trait may leave one of them out. */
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
    const add = (branch: Written | undefined): void => {
      if (!branch) return;
      branches.push(branch);
      const covered = new Set(filterCovered(branch, left));
      left = left.filter((failure) => !covered.has(failure));
    };
    const withTraits = (): ItemWay[] => left.filter(({ item }) => !isSchemaTest(item));

    for (const diagnosis of diagnoses.filter(({ signature }) => signature.fails.includes(fails))) {
      const start = {
        ...base,
        message: diagnosis.signature.message ?? base.message,
        ...conditionsIn(diagnosis),
      };
      const wanted = start.when || start.keyword ? filterCovered(start, withTraits()) : [];
      if (wanted.length > 0) {
        add(this.#narrow(start, wanted, this.#experiments(diagnosis), avoided));
      }
    }
    const unwanted = [...avoided, ...filterCovered(base, otherFailures)];
    // A filtered run has too few passes to show which traits matter.
    const { files, cases, tests } = this.scope.run.suite.options;
    const isFiltered = files?.length || cases?.length || tests?.length;
    if (!isFiltered && countCases(withTraits()) >= MIN_FAILING_CASES) {
      add(this.#narrow(base, withTraits(), [], unwanted));
    }
    return left.length > 0 ? [...branches, this.#nameCases(base, left, unwanted)] : branches;
  }

  /** Narrows a selector until it covers nothing unwanted. Gives up if names would be shorter. */
  #narrow(
    start: Written,
    wanted: readonly ItemWay[],
    experiments: readonly ItemWay[],
    unwanted: readonly ItemWay[],
  ): Written | undefined {
    const { dialects, run: { declared }, list } = this.scope;
    const dialectsIn = (some: readonly ItemWay[]): Set<Dialect> =>
      new Set(some.map(({ item }) => item.dialect));
    const failures = [...wanted, ...experiments];
    const [failing, passing] = [dialectsIn(failures), dialectsIn(filterCovered(start, unwanted))];
    const kept = dialects.filter((dialect) => failing.has(dialect) || !passing.has(dialect));
    const isEverywhere = declared.every((dialect) => kept.includes(dialect));
    let selector: Written = {
      ...start,
      dialect: isEverywhere ? undefined : oneOrMany(kept.map(({ name }) => name)),
    };
    let caught = filterCovered(selector, unwanted);
    for (let added = 0; added < MAX_ADDED_TRAITS; added++) {
      selector = addBestTrait(selector, failures, caught) ?? selector;
      caught = filterCovered(selector, caught);
    }
    if (countCases(caught) > countCases(wanted)) return undefined;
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
