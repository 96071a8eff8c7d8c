// Joins explanations that differ in one word. Two may be chance, but three are one bug: a list of
// keywords that is never collected, or a message with a name in it.

import { groupBy } from "../../system/group_by.ts";
import { nameOf } from "../traits.ts";
import { caseCount, type Finding } from "./finding.ts";
import type { Group } from "./rule.ts";
import type { Explanation, Search } from "./search.ts";

const MIN_ALTERNATIVES = 3;
/** The traits whose arguments make a list that reads well, and that one bug often goes through. */
const LISTABLE =
  /^(keyword|value|instance|holds|under|failed-in|skipped|instance-location|schema-location)$/;

/** Takes the largest sets of `MIN_ALTERNATIVES` or more items that share one of their `keysOf`. */
function families<T>(items: readonly T[], keysOf: (item: T) => string[]): Map<string, T[]> {
  const pairs = items.flatMap((item) => keysOf(item).map((key) => ({ key, item })));
  const taken = new Set<T>();
  const found = new Map<string, T[]>();
  for (
    const [key, family] of [...groupBy(pairs, ({ key }) => key)].sort(([, a], [, b]) =>
      b.length - a.length
    )
  ) {
    const free = family.map(({ item }) => item).filter((item) => !taken.has(item));
    if (free.length < MIN_ALTERNATIVES) continue;
    for (const item of free) taken.add(item);
    found.set(key, free);
  }
  return found;
}

/** A trait about a keyword that is evaluated, and the plain fact that it is. */
function withWider(trait: string): string[] {
  const keyword = /^(?:meets|pairs) ([^/]+)/.exec(trait)?.[1];
  return keyword ? [trait, `applies ${keyword}`] : [trait];
}

/**
 * A shared trait stands for its explanations if it fails this often, and this much more than usual.
 */
const MIN_FAILURE_RATE = 0.25;
const MIN_LIFT = 3;

/**
 * Replaces explanations that share a telling trait by that trait alone. Their other traits only
 * trace the outline of something that the vocabulary lacks.
 */
export function generalise(
  found: readonly Explanation<Finding>[],
  search: Search<Finding>,
): Explanation<Finding>[] {
  const isTelling = (trait: string): boolean =>
    search.failureRateOf(trait) >= Math.max(MIN_FAILURE_RATE, MIN_LIFT * search.failureRateOf());
  const merged = families(
    found,
    ({ traits }) => [...new Set(traits.flatMap(withWider))].filter(isTelling),
  );
  const gone = new Set([...merged.values()].flat());
  return [
    ...[...merged].map(([trait, family]) => {
      search.restore(family.flatMap(({ failures }) => failures));
      return search.take(trait);
    }),
    ...found.filter((explanation) => !gone.has(explanation)),
  ];
}

/** This many far-fetched explanations for one way of failing are taken for chance. */
const MIN_FRAGMENTS = 4;
const FAR_FETCHED_COST = 2.3;

/**
 * Replaces a crowd of far-fetched explanations, and what nothing explains, by one without traits.
 */
export function admitIgnorance(
  found: readonly Explanation<Finding>[],
  search: Search<Finding>,
): Explanation<Finding>[] {
  const fragments = found.filter(({ cost }) => cost > FAR_FETCHED_COST);
  if (fragments.length < MIN_FRAGMENTS) return [...found];
  search.restore(fragments.flatMap(({ failures }) => failures));
  return [...found.filter((explanation) => !fragments.includes(explanation)), search.take()];
}

export function mergeAlternatives(groups: readonly Group[]): Group[] {
  const exact = groups.filter(({ rule, holds, findings }) =>
    (holds === "always" || holds === "mostly") &&
    (rule.fails === "missing" || caseCount(findings) > 1)
  );
  const merged = families(exact, ({ rule, isNeverReported }) => {
    const traits = rule.traits.flat();
    return traits.filter((trait) => LISTABLE.test(nameOf(trait))).map((trait) =>
      JSON.stringify([
        nameOf(trait),
        traits.filter((other) => other !== trait).sort(),
        rule.dialects,
        isNeverReported,
      ])
    );
  });
  const joined = [...merged].map(([key, family]): Group => {
    const [, shared]: [string, string[]] = JSON.parse(key);
    const alternatives = family.flatMap(({ rule }) => rule.traits.flat())
      .filter((trait) => !shared.includes(trait)).sort();
    return {
      rule: { ...family[0]!.rule, traits: [...shared.map((trait) => [trait]), alternatives] },
      isNeverReported: family[0]!.isNeverReported,
      findings: family.flatMap(({ findings }) => findings),
      holds: family.every(({ holds }) => holds === "always") ? "always" : "mostly",
    };
  });
  const gone = new Set([...merged.values()].flat());
  return [...joined, ...groups.filter((group) => !gone.has(group))];
}

/** The findings of errors by their message, with `*` for a word that varies. */
export function mergeMessages(findings: readonly Finding[]): Map<string, Finding[]> {
  const byMessage = groupBy(findings, ({ symptom }) => symptom.message!);
  const merged = families([...byMessage.keys()], (message) => {
    const words = message.split(" ");
    // A word before a colon names the kind of error.
    return words.flatMap((word, i) =>
      words.length < 3 || word.endsWith(":") ? [] : words.with(i, "*").join(" ")
    );
  });
  const patterns = new Map(
    [...merged].flatMap(([pattern, family]) => family.map((message) => [message, pattern])),
  );
  return groupBy(findings, ({ symptom: { message } }) => patterns.get(message!) ?? message!);
}
