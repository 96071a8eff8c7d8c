// Decides which constructs each case does without. A search starts with everyday keywords, and
// draws less of whatever keeps failing, so that its time goes to bugs that it has not found yet.

import { keywordIn } from "../locations/keywords.ts";
import type { Random } from "../diagnosis/random.ts";
import type { Diagnosis } from "../diagnosis/mod.ts";
import type { Findings } from "./findings.ts";
import { listConstructs, OCCASIONAL, RARE, rarity } from "./generate/constructs.ts";

/** Each group is absent up to case `from`, and is drawn at its full rate after case `to`. */
const INTRODUCTIONS = [
  { constructs: OCCASIONAL, from: 40, to: 250 },
  { constructs: RARE, from: 150, to: 800 },
] as const;

/** The highest probability of avoiding a finding. Further bugs may need the same constructs. */
const MAX_AVOIDANCE = 0.9;
/** The same for a construct with many findings, by its rarity. */
const MAX_AVOIDANCE_BY_RARITY = [0, 0.6, 0.9];

/** The constructs of a diagnosis's smallest case that can be left out to avoid it. */
function neededConstructs({ smallest, signature }: Diagnosis): string[] {
  const { sample } = smallest;
  const all = [...listConstructs(sample)];
  // Shrinking leaves a `title` in place of any annotation, and `$defs` only holds other subschemas.
  const needed = all.filter((construct) =>
    construct === "title"
      ? signature.keyword?.includes("title")
      : keywordIn(sample.dialect, construct)?.role !== "container"
  );
  return needed.length > 0 ? needed : all;
}

/** Picks one of the constructs. The rarer ones are much more likely, since less is lost with them. */
function pickToAvoid(constructs: readonly string[], random: Random): string {
  return random.pick(constructs.flatMap((name) => Array(4 ** rarity(name)).fill(name)));
}

/** The constructs to leave out of the case with this number. `work` is all the requests so far. */
export function drawAvoided(
  { all: findings, hangs }: Pick<Findings, "all" | "hangs">,
  random: Random,
  number: number,
  work: number,
): Set<string> {
  const avoided = new Set<string>();
  for (const { constructs, from, to } of INTRODUCTIONS) {
    if (random.chance((number - from) / (to - from))) continue;
    for (const construct of constructs) avoided.add(construct);
  }

  for (const constructs of hangs.map(neededConstructs)) {
    if (constructs.length > 0) avoided.add(pickToAvoid(constructs, random));
  }

  /** For each uncommon construct, the share of the search that its findings have taken. */
  const shares = new Map<string, number>();
  for (const finding of findings) {
    const { smallest, signature } = finding.diagnosis;
    if (smallest.fails === "timeout") continue;
    const constructs = neededConstructs(finding.diagnosis);
    const share = finding.cases.size / number + finding.work / work;
    for (const construct of constructs.filter(rarity)) {
      shares.set(construct, (shares.get(construct) ?? 0) + share);
    }
    const probability = Math.min(4 * share, MAX_AVOIDANCE);
    if (constructs.length === 0 || !random.chance(probability)) continue;
    const construct = pickToAvoid(constructs, random);
    const alike = signature.keyword?.includes(construct) ? signature.keyword : [construct];
    for (const name of alike) avoided.add(name);
  }
  // One construct can have many bugs, none of which is frequent by itself.
  for (const [construct, share] of shares) {
    const probability = Math.min(2 * share, MAX_AVOIDANCE_BY_RARITY[rarity(construct)]!);
    if (random.chance(probability)) avoided.add(construct);
  }
  return avoided;
}
