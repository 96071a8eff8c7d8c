// Picks the contrast of a failure: the most similar case that the implementation gets right.

import type { Contrast } from "../harness/results.ts";
import { stringify } from "../json/stringify.ts";
import type { Discrepancy } from "./discrepancies.ts";
import type { Experiment } from "./experiments.ts";
import type { FairSample, Sample } from "./sample.ts";
import { jsonType } from "./traits/values.ts";
import type { Variations } from "./vary/mod.ts";
import { toCase } from "./examples.ts";

function tokensIn({ dialect, schema, externalSchemas, instances }: Sample): string[] {
  const text = stringify([dialect.name, schema, externalSchemas, instances]);
  return text.match(/"(?:[^"\\]|\\.)*"|[^\s",:\]}]+/g)!;
}

/** How many tokens must be added, removed or replaced to turn one list into the other. */
function editDistance(from: readonly string[], to: readonly string[]): number {
  let row = Array.from({ length: to.length + 1 }, (_, j) => j);
  for (const [i, token] of from.entries()) {
    const next = [i + 1];
    for (const [j, other] of to.entries()) {
      next.push(Math.min(row[j]! + Number(token !== other), row[j + 1]! + 1, next[j]! + 1));
    }
    row = next;
  }
  return row.at(-1)!;
}

/** The most tokens of a case that are compared. The edit distance takes quadratic time. */
const MAX_TOKENS = 300;

/**
 * A penalty, in tokens, for a passing variation that would make a poor contrast. A good contrast
 * passes because the cause is gone, and not because it is an easier case.
 */
function contrastPenalty({ sample: own, fails }: Discrepancy, sample: FairSample): number {
  const [before, after] = [own, sample].map(({ expectations }) => expectations.at(-1)!.trace);
  const [type, otherType] = [own, sample].map(({ instances }) => jsonType(instances.at(-1)!));
  const isContainer = type === "array" || type === "object";
  const [held, otherHeld] = [own, sample]
    .map(({ index }) => index.subschemas.flatMap(({ children }) => [...children.keys()]));
  const hasNewApplicator = otherHeld!.some((name) => !held!.includes(name));
  return (hasNewApplicator ? 4 : 0) +
    2 * Math.max(0, before!.applications.length - after!.applications.length) +
    (isContainer && type !== otherType ? 8 : 0) +
    // An implementation that rejects too much gets any invalid instance right.
    (before!.valid === after!.valid ? 0 : fails === "rejects" ? 100 : 3) +
    (sample.dialect === own.dialect ? 0 : 12);
}

/** The penalty, in tokens, for each condition of the failure that a contrast does not meet. */
const UNMET_CONDITION = 4;
/** A variation that could not have had the failure counts as missing this many conditions. */
const NO_CHANCE = 20;

/** The variation nearest to the smallest case that the implementation gets wholly right. */
export function findContrast(
  smallest: Discrepancy,
  { experiments, passes }: Variations,
  countUnmet: (traits: ReadonlySet<string>, experiment: Experiment) => number,
): Contrast | undefined {
  const own = tokensIn(smallest.sample).slice(0, MAX_TOKENS);
  const [best] = experiments.filter(({ sample, outcomes, discrepancies }) =>
    discrepancies.length === 0 && outcomes.every(({ kind }) => kind === "evaluated") &&
    !sample.validityOnly === !smallest.sample.validityOnly
  ).map((experiment) => {
    const { sample } = experiment;
    const unmet = passes.filter((pass) => pass.experiment === experiment)
      .map(({ traits }) => Math.max(1, countUnmet(traits, experiment)));
    const distance = editDistance(own, tokensIn(sample).slice(0, MAX_TOKENS)) +
      UNMET_CONDITION * Math.min(...unmet, NO_CHANCE) + contrastPenalty(smallest, sample);
    return { sample, distance };
  }).sort((a, b) => a.distance - b.distance);
  return best && toCase(best.sample, best.sample.instances.length - 1);
}
