// Writes the entries for failures that have none: one for each reason.

import { groupBy } from "../system/group_by.ts";
import type { KnownFailure, Selector as Written } from "../format/types.generated.ts";
import type { Group, Rule } from "../diagnosis/causes/mod.ts";
import type { FailureKind } from "../harness/failure_kind.ts";
import type { Item, Judged } from "../harness/judge.ts";
import { isSchemaTest } from "../harness/run_unit.ts";
import { type Condition, formatCondition, nameOf } from "../diagnosis/traits.ts";
import { bundledFileOf } from "./bundled.ts";
import type { KnownFailures } from "./list.ts";
import type { Level, Places } from "./places.ts";
import { listed, Selector } from "./selector.ts";
import { oneOrMany, tidied, union } from "./shorten.ts";

/** One thing that is wrong with a result, and the reason to give for it. */
export interface Claim {
  judged: Judged;
  /** Its place among the result's symptoms. */
  position: number;
  group: Group;
  reason: string;
  /** Whether the reason comes from an earlier entry, and not from the cause. */
  isCarried: boolean;
}

/** An item that no new entry may expect to fail in certain ways. */
export interface Innocent {
  item: Item;
  of: readonly FailureKind[];
}

export interface Setting {
  list: KnownFailures;
  places: Places;
  /** What a selector covers that passed, failed in another way, or was not run. */
  innocent(selector: Selector): Innocent[];
}

/** A bug that shows in more files than this is taken to be everywhere that its traits are. */
const MAX_LISTED_FILES = 3;
const MAX_LISTED_CASES = 12;

/** What a rule says of the bug, for the keywords among `claims`. */
function describing({ fails, message, traits }: Rule, claims: readonly Claim[]): Written {
  const isKeyword = ([trait]: Condition): boolean => nameOf(trait!) === "keyword";
  const keywords = traits.some(isKeyword) &&
    claims.map(({ judged }) => judged.check.assertion!.keyword).sort();
  const when = traits.filter((condition) => !isKeyword(condition)).map(formatCondition);
  return {
    fails,
    message,
    keyword: keywords ? oneOrMany(keywords) : undefined,
    when: when.length > 0 ? when : undefined,
  };
}

/** Claims of one reason that one selector is to cover. */
interface Draft {
  claims: Claim[];
  holds: Group["holds"];
  /** What it says of the bug. */
  description: Written;
  /** The most that it could come to cover: no place reaches beyond the searched folders. */
  bounds: Selector;
  /** What it must not cover within those bounds. */
  unwanted: Item[];
}

function draftsOf(claims: readonly Claim[], { list, places }: Setting): Draft[] {
  return [...groupBy(claims, ({ group }) => group)].flatMap(([group, ofGroup]) => {
    const matcher = new Selector(describing(group.rule, ofGroup));
    // The traits were found in one dialect, and another may give the same test different ones.
    const fitting = new Set(
      ofGroup.filter(({ judged, position }) =>
        !isSchemaTest(judged) && matcher.covers(judged, list.waysOf(judged)[position])
      ),
    );
    const alike = groupBy(
      ofGroup,
      (claim) =>
        JSON.stringify([claim.reason, fitting.has(claim), !bundledFileOf(claim.judged.case)]),
    );
    return [...alike.values()].map((some): Draft => {
      const fits = fitting.has(some[0]!);
      const holds = fits ? group.holds : "unexplained";
      const description = describing(fits ? group.rule : { ...group.rule, traits: [] }, some);
      const widest = places.select(some.map(({ judged }) => judged), [], widestFor(some, holds));
      return {
        claims: some,
        holds,
        description,
        bounds: new Selector({ ...description, anyOf: [widest] }),
        unwanted: [],
      };
    });
  });
}

/** Where nothing explains some failures, they are named by case, unless an error hits very many. */
function widestFor(claims: readonly Claim[], holds: Group["holds"]): Level {
  const isWidespread = claims[0]!.group.rule.message !== undefined &&
    new Set(claims.map(({ judged }) => judged.case)).size > MAX_LISTED_CASES;
  return holds === "unexplained" && !isWidespread ? "case" : "root";
}

function selectorOf({ claims, holds, description, unwanted }: Draft, places: Places): Written {
  const wanted = [...new Set(claims.map(({ judged }) => judged))];
  const namesCases = widestFor(claims, holds) === "case";
  const narrow = places.select(wanted, unwanted, namesCases ? "case" : "file");
  const isShort = !narrow.anyOf && !narrow.case && listed(narrow.file)!.length <= MAX_LISTED_FILES;
  return tidied({
    ...description,
    ...tidied(namesCases || isShort ? narrow : places.shortest(wanted, unwanted)),
  });
}

/** The failures within a draft's bounds that someone has given another reason. */
function rivalsOf(
  { claims: own, bounds }: Draft,
  claims: readonly Claim[],
  list: KnownFailures,
): Judged[] {
  const { reason, isCarried } = own[0]!;
  const wanted = new Set(own.map(({ judged }) => judged));
  return claims.filter((other) =>
    other.reason !== reason && (isCarried || other.isCarried) && !wanted.has(other.judged) &&
    bounds.covers(other.judged, list.waysOf(other.judged)[other.position])
  ).map(({ judged }) => judged);
}

/** One entry for each reason, largest first. */
export function newEntries(claims: readonly Claim[], setting: Setting): KnownFailure[] {
  const { list, places } = setting;
  const drafts = draftsOf(claims, setting);
  if (drafts.length === 0) return [];
  for (const draft of drafts) draft.unwanted = rivalsOf(draft, claims, list);
  const everything = new Selector({ anyOf: drafts.map(({ bounds }) => bounds.written) });
  for (const { item, of } of setting.innocent(everything)) {
    for (const { bounds, claims: [first], unwanted } of drafts) {
      const { fails } = first!.group.rule;
      if (of.includes(fails) && list.expectsFailure(bounds, [fails], item)) unwanted.push(item);
    }
  }
  const sizeOf = (some: readonly Draft[]): number => some.flatMap((draft) => draft.claims).length;
  return [...groupBy(drafts, ({ claims: [first] }) => first!.reason)]
    .sort(([, a], [, b]) => sizeOf(b) - sizeOf(a))
    .map(([reason, some]) =>
      tidied({ reason, ...union(some.map((draft) => selectorOf(draft, places))) })
    );
}
