// Works out which traits of a smallest case its failure depends on, from how its variations went.

import { argumentOf, type Condition, nameOf, TRAITS } from "./traits.ts";

type Traits = ReadonlySet<string>;

export interface Conditions {
  /** As few as it takes to tell the failures from the passes. */
  conditions: Condition[];
  /** The places in `failures` of those that the conditions describe. The rest are other bugs. */
  described: number[];
  /** False where some pass has every trait of the failure, so that no trait tells them apart. */
  isExact: boolean;
}

const meets = (condition: Condition, traits: Traits): boolean =>
  condition.some((trait) => traits.has(trait));

/** Of two conditions that fit equally well, the one that stands first in the table is taken. */
const RANKS = new Map([...TRAITS.keys()].map((name, rank) => [name, rank]));
const rank = ([trait]: Condition): number => RANKS.get(nameOf(trait!)) ?? RANKS.size;

/** Makes a condition true of one more failure, by an alternative such as "or null", if it can be. */
function widen(
  condition: Condition,
  failure: Traits,
  smallest: Traits,
  passes: readonly Traits[],
): Condition | undefined {
  if (meets(condition, failure)) return condition;
  const name = nameOf(condition[0]!);
  if ((TRAITS.get(name)?.parts.length ?? 1) !== 1) return undefined;
  const countPasses = (trait: string): number => passes.filter((pass) => pass.has(trait)).length;
  const [alternative] = [...failure]
    .filter((trait) => !smallest.has(trait) && trait.startsWith(`${name} `))
    .filter((trait) => !argumentOf(trait).includes("|"))
    .sort((a, b) => countPasses(a) - countPasses(b));
  return alternative === undefined ? undefined : [...condition, alternative];
}

/** Picks conditions until they rule out every pass, each time the one that rules out most. */
function pickFewest(
  candidates: readonly Condition[],
  required: readonly Condition[],
  passes: readonly Traits[],
): Condition[] {
  const meetingAll = (conditions: readonly Condition[]): Traits[] =>
    passes.filter((pass) => conditions.every((condition) => meets(condition, pass)));
  let picked = [...required];
  for (let left = meetingAll(picked); left.length > 0; left = meetingAll(picked)) {
    const scored = candidates.map((condition) => ({
      condition,
      ruledOut: left.filter((pass) => !meets(condition, pass)).length,
    }));
    scored.sort((a, b) =>
      b.ruledOut - a.ruledOut || a.condition.length - b.condition.length ||
      rank(a.condition) - rank(b.condition)
    );
    picked.push(scored[0]!.condition);
  }
  for (const condition of picked.slice(required.length)) {
    const others = picked.filter((other) => other !== condition);
    if (meetingAll(others).length === 0) picked = others;
  }
  return picked.sort((a, b) => rank(a) - rank(b));
}

/**
 * Starts from all the traits of the smallest case. Each variation that still fails widens or removes
 * those that it lacks, unless a pass would then fit too. A trait that is left is a condition only
 * if some pass lacks it, or if its name is among `required`.
 */
export function findConditions(
  smallest: Traits,
  failures: readonly Traits[],
  allPasses: readonly Traits[],
  required: readonly string[] = [],
): Conditions {
  const isRequired = ([trait]: Condition): boolean => required.includes(nameOf(trait!));
  let candidates: Condition[] = [...smallest].filter((trait) => !trait.includes("|"))
    .map((trait) => [trait]);
  const isRuledOut = (pass: Traits, conditions: readonly Condition[]): boolean =>
    conditions.some((condition) => !meets(condition, pass));
  const passes = allPasses.filter((pass) => isRuledOut(pass, candidates));
  const described: number[] = [];
  for (const [i, failure] of failures.entries()) {
    const widened = candidates.flatMap((condition) => {
      const wider = widen(condition, failure, smallest, passes);
      return wider ? [wider] : [];
    });
    if (!passes.every((pass) => isRuledOut(pass, widened))) continue;
    candidates = widened;
    described.push(i);
  }
  return {
    conditions: pickFewest(candidates, candidates.filter(isRequired), passes),
    described,
    isExact: passes.length === allPasses.length,
  };
}
