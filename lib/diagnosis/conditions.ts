// Works out which traits a failure depends on. A trait is a fact about a test, such as "under
// anyOf". The evidence is which variations of the smallest failing case still fail, and which pass.

import { type Condition, traitArgument, traitName, TRAITS } from "./traits.ts";

type Traits = ReadonlySet<string>;

/** A variation that still fails. */
interface FailedVariation {
  traits: Traits;
  /** Set where it brings in a new keyword, which could have a bug of its own. */
  mayBeOtherBug: boolean;
}

/** What a variation changed: the wrong annotation, the instance, or the other annotations. */
export type VariedPart = "annotation" | "instance" | "others";

/** A result of a variation that could have had the failure, and did not. */
export interface PassedVariation {
  traits: Traits;
  part?: VariedPart;
}

/** The conditions under which a failure occurs. */
export interface Conditions {
  /** The fewest conditions found that all the failures meet and the passes do not. */
  conditions: Condition[];
  /** The indexes of the failures that meet the conditions. The rest are taken for other bugs. */
  described: number[];
  /** False where some pass has every trait of the failure, so that no trait tells them apart. */
  isExact: boolean;
}

const meets = (condition: Condition, traits: Traits): boolean =>
  condition.some((trait) => traits.has(trait));

/** Of two conditions that fit equally well, the one that stands first in the table is taken. */
const RANKS = new Map([...TRAITS.keys()].map((name, rank) => [name, rank]));
const rank = ([trait]: Condition): number => RANKS.get(traitName(trait!)) ?? RANKS.size;

/**
 * Traits that most small cases have by chance, and lose inside a larger schema. They become
 * conditions only where no other trait tells a pass from the failures.
 */
const INCIDENTAL =
  /^(at root|\w+-location a number$|sole-keyword|document-root|directly|only|trivial|unanchored|takes|earlier|failure|failure-here|outer|meets|instance|inside|fails-through|annotations|dialect)( |$)/;
const isIncidental = ([trait]: Condition): boolean => INCIDENTAL.test(trait!);

/** The traits that variations give other values. Only a condition on one can have alternatives. */
const VARIED =
  /^(fails|dialect|keyword|value|instance|instance-location|schema-location|some-location|some-name|meets|other-type|several|repeats|trivial|with|under|directly|later|after-match|skipped|failed-in|failed-under|subschema-fails|holds|data-holds|skips|disregards|has|boolean-schema|inside)$/;

/** Whether a trait with two arguments has one of them in common with a condition. */
function sharesPart(trait: string, condition: Condition): boolean {
  const parts = traitArgument(trait).split("/");
  return condition.some((own) =>
    traitArgument(own).split("/").some((part, i) => part === parts[i])
  );
}

/**
 * Adds an alternative to a condition, such as "or null", so that `failure` meets it too. Returns
 * nothing if the failure has no trait that could be the alternative.
 */
function widen(
  condition: Condition,
  failure: Traits,
  smallest: Traits,
  passes: readonly Traits[],
): Condition | undefined {
  if (meets(condition, failure)) return condition;
  const name = traitName(condition[0]!);
  // Almost every variation has some new keyword, so `has` is widened only for errors. There, the
  // same message shows that it is the same bug.
  if (!VARIED.test(name) || (name === "has" && !smallest.has("fails error"))) return undefined;
  const countPasses = (trait: string): number => passes.filter((pass) => pass.has(trait)).length;
  const [alternative] = [...failure]
    .filter((trait) => !smallest.has(trait) && trait.startsWith(`${name} `))
    .filter((trait) =>
      !trait.includes("|") && (TRAITS.get(name)?.parts.length !== 2 || sharesPart(trait, condition))
    )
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
    const scored = candidates.map((condition) => {
      const ruledOut = left.filter((pass) => !meets(condition, pass)).length;
      return { condition, score: ruledOut / Math.sqrt(condition.length) };
    }).filter(({ score }) => score > 0);
    scored.sort((a, b) =>
      Number(isIncidental(a.condition)) - Number(isIncidental(b.condition)) ||
      b.score - a.score || rank(a.condition) - rank(b.condition)
    );
    picked.push(scored[0]!.condition);
  }
  for (const condition of picked.slice(required.length).reverse()) {
    const others = picked.filter((other) => other !== condition);
    if (meetingAll(others).length === 0) picked = others;
  }
  return picked.sort((a, b) => rank(a) - rank(b));
}

/** For each part of a case, the traits that only a variation of that part can confirm. */
const PARTS: Readonly<Record<VariedPart, RegExp>> = {
  annotation: /^(keyword|kind|value|falsy|holds)$/,
  instance: /^(instance|meets|inside|other-type)$/,
  others: /^$/,
};

/** A condition that lists more shapes of value than this shows that the shape does not matter. */
const MAX_SHAPES = 3;

/**
 * Whether the experiments support a condition. It must not allow nearly every value. If it is about
 * the annotation or the instance, changing that part must have made some variation pass.
 */
function isConfirmed(condition: Condition, passes: readonly PassedVariation[]): boolean {
  const name = traitName(condition[0]!);
  const allows = (shape: string): boolean => condition.includes(`${name} ${shape}`);
  const isEverything = (allows("string") && allows("non-string")) ||
    (name !== "value" && allows("number") && ["string", "array", "object"].some(allows));
  const isShape = /^(value|instance|inside|meets)$/.test(name);
  return !isEverything && !(isShape && condition.length > MAX_SHAPES) &&
    Object.entries(PARTS).every(([varied, names]) =>
      !names.test(name) ||
      passes.some(({ traits, part }) => part === varied && !meets(condition, traits))
    );
}

const rulesOut = (conditions: readonly Condition[], { traits }: PassedVariation): boolean =>
  conditions.some((condition) => !meets(condition, traits));

/**
 * Finds the conditions that separate the failing variations from the passing ones.
 *
 * Each trait of the smallest case starts as a candidate. A failing variation that lacks the trait
 * widens the candidate or removes it. A variation that may show another bug is ignored if the
 * widened candidates would match a pass. A remaining candidate becomes a condition if it is needed
 * to rule out a pass, or if its name is in `required`.
 */
export function findConditions(
  smallest: Traits,
  failures: readonly FailedVariation[],
  passes: readonly PassedVariation[],
  required: readonly string[] = [],
): Conditions {
  let candidates: Condition[] = [...smallest].filter((trait) => !trait.includes("|"))
    .map((trait) => [trait]);
  const passTraits = passes.map(({ traits }) => traits);
  const described: number[] = [];
  const surestFirst = [...failures.entries()]
    .sort(([, a], [, b]) => Number(a.mayBeOtherBug) - Number(b.mayBeOtherBug));
  for (const [i, { traits, mayBeOtherBug }] of surestFirst) {
    const widened = candidates.flatMap((condition) => {
      const wider = widen(condition, traits, smallest, passTraits);
      return wider ? [wider] : [];
    });
    const letsPassIn = (pass: PassedVariation): boolean =>
      pass.part !== "others" && !rulesOut(widened, pass) && rulesOut(candidates, pass);
    if (mayBeOtherBug && passes.some(letsPassIn)) continue;
    candidates = widened;
    described.push(i);
  }
  const forced = candidates.filter(([trait]) => required.includes(traitName(trait!)));
  let usable = candidates.filter((condition) =>
    forced.includes(condition) || isConfirmed(condition, passes)
  );
  const isExact = passes.every((pass) => rulesOut(usable, pass));
  // Where the traits miss the point anyway, the incidental ones only add noise.
  if (!isExact) {
    usable = usable.filter((condition) =>
      !isIncidental(condition) ||
      /^(dialect|instance|inside|unanchored|takes|trivial) /.test(condition[0]!)
    );
  }
  const ruledOut = passes.filter((pass) => rulesOut([...forced, ...usable], pass));
  const conditions = pickFewest(usable, forced, ruledOut.map(({ traits }) => traits));
  return { conditions, described, isExact };
}

/**
 * The trait that all the failures have and the fewest of the passes. Returns nothing if each such
 * trait holds for half of the passes or more.
 */
export function findDividingTrait(
  failures: readonly Traits[],
  passes: readonly Traits[],
): string | undefined {
  const countPasses = (trait: string): number => passes.filter((pass) => pass.has(trait)).length;
  return [...failures[0]!].filter((trait) =>
    !isIncidental([trait]) && trait !== "subschema" && !PARTS.annotation.test(traitName(trait)) &&
    failures.every((traits) => traits.has(trait)) && countPasses(trait) < passes.length / 2
  ).sort((a, b) => countPasses(a) - countPasses(b) || rank([a]) - rank([b]))[0];
}
