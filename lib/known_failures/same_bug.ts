// Decides whether an entry is about a bug that has been diagnosed. Only what the entry says about
// the bug counts here, and not the files or cases that it names.

import type { KnownFailure, Selector as Written } from "../format/types.generated.ts";
import type { Diagnosis, Discrepancy, Shrunk, Signature } from "../diagnosis/mod.ts";
import * as symptoms from "../diagnosis/symptoms.ts";
import { isFailure, type Judged } from "../harness/judge.ts";
import { parseCondition } from "../diagnosis/traits.ts";
import type { ItemWay } from "./choose_traits.ts";
import { Entry } from "./entry.ts";
import { listed } from "./selector.ts";
import { listSignatures } from "./signatures.ts";
import { VALIDITY_KINDS, Ways } from "./ways.ts";

function namesTests({ suite, file, case: description, test, location, anyOf }: Written): boolean {
  return (suite ?? file ?? description ?? test ?? location) !== undefined ||
    !!anyOf?.some(namesTests);
}

/** Each alternative of a selector on its own, with the fields of the selectors around it. */
function flatten(written: Written, outer: Written = {}): Written[] {
  const { anyOf, ...fields } = written;
  const merged = {
    ...outer,
    ...fields,
    when: [...listed(outer.when) ?? [], ...listed(fields.when) ?? []],
    except: [...outer.except ?? [], ...fields.except ?? []],
  };
  return anyOf?.flatMap((part) => flatten(part, merged)) ?? [merged];
}

/** What one alternative of an entry says about its bug. */
interface BugDescription {
  /** The alternative, without the names of tests. */
  traits: Entry;
  /** Whether it names a case, which admits that its traits alone also fit tests that pass. */
  namesCase: boolean;
  /** The item of `signatures` that it comes from, if it is not an alternative. */
  signature?: Written;
}

/** The alternatives of an entry that say what the bug is. */
function describeBug(entry: KnownFailure, anyDialect: boolean): BugDescription[] {
  return flatten(entry).flatMap((branch) => {
    const { fails, message, keyword, when, dialect, except } = branch;
    // Beside the name of a test, a keyword or a message only narrows that test.
    const namesCase = (branch.case ?? branch.test ?? branch.location) !== undefined;
    const hasCondition = when!.length > 0 || ((keyword ?? message) !== undefined && !namesCase);
    if (!hasCondition && namesTests({ ...branch, suite: undefined })) return [];
    const exceptions = except!.filter((part) => !namesTests(part) && !(anyDialect && part.dialect));
    return [{
      traits: new Entry({
        reason: entry.reason,
        fails,
        message,
        keyword,
        when,
        dialect: anyDialect ? undefined : dialect,
        except: exceptions,
      }),
      namesCase,
    }];
  });
}

function describeSignatures(entry: KnownFailure, anyDialect: boolean): BugDescription[] {
  return listSignatures(entry).map((signature) => {
    const { validityOnly: _, ...fields } = signature;
    const except = entry.except;
    const [branch] = describeBug({ reason: entry.reason, ...fields, except }, anyDialect);
    return { ...branch!, signature };
  });
}

/** The conditions of an entry or a signature, each as a text. */
function listConditions({ keyword, when }: Written): string[] {
  return [...listed(when) ?? [], ...keyword ? [`keyword ${listed(keyword)!.toSorted()}`] : []];
}

/** Whether each alternative of a selector names cases, or is just the signature of an exact diagnosis. */
export function isExactSelector(selector: Written, diagnoses: readonly Diagnosis[]): boolean {
  const toKey = (written: Written): string => JSON.stringify(listConditions(written).toSorted());
  const exact = diagnoses.filter(({ isExact }) => isExact).map(({ signature }) => toKey(signature));
  return flatten(selector).every((branch) =>
    branch.case !== undefined ||
    (exact.includes(toKey(branch)) &&
      branch.except!.every((part) => Object.keys(part).join() === "suite"))
  );
}

/**
 * Whether a selector says all that the signatures of its bug do, so that an entry needs none. A
 * bug that gets validity wrong always needs them, since a test may show it in its annotations.
 */
export function isCompleteSelector(
  selector: Written,
  signatures: readonly Written[],
  diagnoses: readonly Diagnosis[],
): boolean {
  const toKey = (written: Written): string =>
    JSON.stringify([written.fails, written.message, listConditions(written).toSorted()]);
  const stated = flatten(selector).map(toKey);
  return !namesTests(selector) && isExactSelector(selector, diagnoses) &&
    signatures.every((signature) =>
      stated.includes(toKey(signature)) &&
      !listed(signature.fails)!.some((fails) => VALIDITY_KINDS.includes(fails))
    );
}

function sharesTrait({ written }: Entry, { when }: Signature): boolean {
  const traits = when.flatMap(parseCondition);
  return listed(written.when)!.flatMap(parseCondition).some((trait) => traits.includes(trait));
}

/** The bugs that the entries of a list describe. */
export class ListedBugs {
  readonly #ways = new Ways(symptoms);
  readonly #branches: ReadonlyMap<KnownFailure, BugDescription[]>;

  /** With `anyDialect`, an entry also describes its bug in the dialects that it does not cover. */
  constructor(entries: readonly KnownFailure[], anyDialect = false) {
    this.#branches = new Map(
      entries.map((
        entry,
      ) => [entry, [...describeBug(entry, anyDialect), ...describeSignatures(entry, anyDialect)]]),
    );
  }

  /** The entries that only name files or cases, and so describe no bug. */
  get entriesWithoutTraits(): KnownFailure[] {
    return [...this.#branches].filter(([, branches]) => branches.length === 0).map(([entry]) =>
      entry
    );
  }

  /** The entry that describes a bug: no more narrowly, and no more widely, than its diagnosis. */
  find(diagnosis: Diagnosis): KnownFailure | undefined {
    return [...this.#branches].find(([, branches]) =>
      branches.some((branch) => this.#describes(branch, diagnosis))
    )?.[0];
  }

  /** The `signatures` of an entry that describe a bug. */
  matchSignatures(entry: KnownFailure, diagnosis: Diagnosis): Written[] {
    return this.#branches.get(entry)!.flatMap((branch) =>
      branch.signature && this.#describes(branch, diagnosis) ? [branch.signature] : []
    );
  }

  /** Whether a shrunk failure fits a signature. If it does not, none can describe its bug. */
  fitsSomeSignature(shrunk: Shrunk): boolean {
    return [...this.#branches.values()].flat()
      .some(({ traits, signature }) => signature && this.#coversShrunk(traits, shrunk));
  }

  /** Whether an entry's traits rule out that a bug is the entry's own. */
  rulesOut(entry: KnownFailure, shrunk: Shrunk): boolean {
    const branches = this.#branches.get(entry)!;
    return branches.length > 0 &&
      !branches.some(({ traits }) => this.#coversShrunk(traits, shrunk));
  }

  /** Whether an entry's traits fit a failure, whatever tests the entry names. */
  fits(entry: KnownFailure, { item, way }: ItemWay): boolean {
    return this.#branches.get(entry)!.some(({ traits }) => traits.covers(item, way));
  }

  #describes(branch: BugDescription, diagnosis: Diagnosis): boolean {
    const { traits, namesCase } = branch;
    const { signature, isExact, failing, passing } = diagnosis;
    if (!this.#coversShrunk(traits, diagnosis)) return false;
    const [stated, found] = [listConditions(traits.written), listConditions(signature)];
    const statesAll = found.every((condition) => stated.includes(condition));
    if (statesAll && stated.length === found.length) return true;
    const all = [...this.#branches.values()].flat();
    const isBroader = failing.some((variation) =>
      !all.some((other) => this.#covers(other.traits, variation))
    );
    // An entry's traits may also fit passes. It can match all the same: by its error message if it
    // names a case, or by one shared trait if the bug has no exact traits either. Another release may
    // have approximated such a bug with other traits.
    const isLooseMatch = (namesCase && traits.written.message !== undefined) ||
      (!branch.signature && !isExact && sharesTrait(traits, signature));
    // A signature may fit passes too. Only those that the new signature rules out tell the two apart.
    const own = branch.signature &&
      new Entry({ reason: "", keyword: signature.keyword, when: signature.when });
    const fits = (entry: Entry, judged: Judged): boolean =>
      this.#ways.expected(entry, traits.kinds, judged).length > 0;
    const isNarrower = !statesAll && !isLooseMatch &&
      passing.some((judged) =>
        !isFailure(judged) && fits(traits, judged) && !(own && fits(own, judged))
      );
    return !isBroader && !isNarrower;
  }

  #coversShrunk(branch: Entry, { smallest, reduced }: Shrunk): boolean {
    return this.#covers(branch, smallest) || this.#covers(branch, reduced);
  }

  #covers(branch: Entry, { judged, position }: Discrepancy): boolean {
    const way = this.#ways.actual(judged)[position]!;
    // Below `not`, a bug that accepts too much rejects too much, and the other way round.
    const kinds = VALIDITY_KINDS.includes(way.fails) ? VALIDITY_KINDS : [way.fails];
    return kinds.some((fails) => branch.covers(judged, { ...way, fails }));
  }
}
