// Works out which traits of a smallest case its failure depends on, from how its variations went.

import { type Condition, traitArgument, traitName, TRAITS } from "./traits.ts";

type Traits = ReadonlySet<string>;

/** A variation that still fails. */
export interface FailedVariation {
  traits: Traits;
  /** Set where it brings in a new keyword, which could have a bug of its own. */
  mayBeOtherBug: boolean;
}

/** What a variation changed. A "bystander" is an annotation that was added beside the wrong one. */
export type VariedPart = "annotation" | "instance" | "bystander";

/** A place in a variation where the failure could have shown, and did not. */
export interface PassedVariation {
  traits: Traits;
  part?: VariedPart;
}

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
const rank = ([trait]: Condition): number => RANKS.get(traitName(trait!)) ?? RANKS.size;

/**
 * Most small cases have these by chance, and lose them inside a larger schema. They are taken only
 * where no other trait tells a pass from the failures.
 */
const INCIDENTAL =
  /^(at root|\w+-location a number$|sole-keyword|document-root|directly|only|earlier|failure|failure-here|outer|meets|instance|inside|fails-through|annotations|dialect)( |$)/;
const isIncidental = ([trait]: Condition): boolean => INCIDENTAL.test(trait!);

/** The parts that variation gives other values. Only these conditions can have alternatives. */
const VARIED =
  /^(fails|dialect|keyword|value|instance|instance-location|schema-location|some-location|under|later|after-match|skipped|failed-in|failed-under|subschema-fails|holds|data-holds|skips|disregards|has|boolean-schema|inside)$/;

/** Whether a trait with two arguments has one of them in common with a condition. */
function sharesPart(trait: string, condition: Condition): boolean {
  const parts = traitArgument(trait).split("/");
  return condition.some((own) =>
    traitArgument(own).split("/").some((part, i) => part === parts[i])
  );
}

/** Makes a condition true of one more failure, by an alternative such as "or null", if it can be. */
function widen(
  condition: Condition,
  failure: Traits,
  smallest: Traits,
  passes: readonly Traits[],
): Condition | undefined {
  if (meets(condition, failure)) return condition;
  const name = traitName(condition[0]!);
  // Almost every variation has some new keyword. Only an error's message ties it to the old one.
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

/** The conditions that only an experiment on that very part can confirm. */
const PARTS: Readonly<Record<VariedPart, RegExp>> = {
  annotation: /^(keyword|kind|value|falsy|holds)$/,
  instance: /^(instance|meets|inside)$/,
  bystander: /^$/,
};

/** A longer list of shapes says only that the shape is not the point. */
const MAX_SHAPES = 3;

function isConfirmed(condition: Condition, passes: readonly PassedVariation[]): boolean {
  const name = traitName(condition[0]!);
  const isEverything = ["string", "non-string"].every((shape) =>
    condition.includes(`${name} ${shape}`)
  );
  const isShape = /^(value|instance|inside)$/.test(name);
  return !isEverything && !(isShape && condition.length > MAX_SHAPES) &&
    Object.entries(PARTS).every(([varied, names]) =>
      !names.test(name) ||
      passes.some(({ traits, part }) => part === varied && !meets(condition, traits))
    );
}

const rulesOut = (conditions: readonly Condition[], { traits }: PassedVariation): boolean =>
  conditions.some((condition) => !meets(condition, traits));

/**
 * Starts from all the traits of the smallest case. Each variation that still fails widens or removes
 * those that it lacks. One that may be another bug is left out if a pass would then fit too. A trait
 * that is left is a condition only if some pass lacks it, or if its name is among `required`.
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
      pass.part !== "bystander" && !rulesOut(widened, pass) && rulesOut(candidates, pass);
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
      !isIncidental(condition) || /^(dialect|instance|inside) /.test(condition[0]!)
    );
  }
  const ruledOut = passes.filter((pass) => rulesOut([...forced, ...usable], pass));
  const conditions = pickFewest(usable, forced, ruledOut.map(({ traits }) => traits));
  return { conditions, described, isExact };
}

/** The first trait in the table that all the failures have and none of the passes, if any. */
export function findDividingTrait(
  failures: readonly Traits[],
  passes: readonly Traits[],
): string | undefined {
  return [...failures[0]!].filter((trait) =>
    !isIncidental([trait]) && trait !== "subschema" && !PARTS.annotation.test(traitName(trait)) &&
    failures.every((traits) => traits.has(trait)) && !passes.some((traits) => traits.has(trait))
  ).sort((a, b) => rank([a]) - rank([b]))[0];
}
