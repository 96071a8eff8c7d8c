// Draws the profile of a case: the few features that it uses, and how often. This is swarm testing.
// One common bug then cannot hide the rest, and the features of a case meet each other often.

import type { Dialect } from "../../format/dialects.ts";
import { idKeyword } from "../../locations/keywords.ts";
import { isCompared } from "../../diagnosis/expectation.ts";
import type { Random } from "../../diagnosis/random.ts";
import { ANNOTATIONS, DESCRIPTION, TITLE } from "./annotations.ts";
import { APPLICATORS, POSITIONAL } from "./applicators.ts";
import { ASSERTIONS, EQUALITY, TYPE } from "./assertions.ts";
import { type Feature, isAvailable, type Profile } from "./builder.ts";
import {
  BOOLEAN_SCHEMAS,
  EXTERNAL_SCHEMAS,
  NUMBER_SPELLINGS,
  UNUSUAL_NAMES,
} from "./constructs.ts";
import { COMPARING_IDIOMS, IDIOMS } from "./idioms.ts";
import { NEIGHBOURS } from "./neighbours.ts";
import { AWKWARD_NAMES, type Kind, PLAIN_NAMES } from "./values.ts";

type Avoided = ReadonlySet<string>;

function drawNames(random: Random, { release }: Dialect, avoided: Avoided): string[] {
  const isAwkward = !avoided.has(UNUSUAL_NAMES) && random.chance(0.3);
  // The first group has the characters that a JSON Pointer escapes, which real names have too.
  const group = random.chance(0.2) ? AWKWARD_NAMES[0]! : random.pick(AWKWARD_NAMES);
  const awkward = isAwkward ? random.some(group, 1, 3) : [];
  const plain = random.some(PLAIN_NAMES, isAwkward ? 1 : 2, 3);
  // In draft 3, any object with a string under `$ref` may be a reference.
  return [...new Set([...awkward, ...plain])].filter((name) => release > 3 || name !== "$ref");
}

function drawRates(random: Random, dialect: Dialect, avoided: Avoided): Profile["rates"] {
  const { release } = dialect;
  /** One of the rates in a `share` of the cases, and zero in the others. */
  const rate = (construct: string, share: number, ...rates: number[]): number =>
    !avoided.has(construct) && random.chance(share) ? random.pick(rates) : 0;
  const [dynamicRef, dynamicAnchor] = release === 2019
    ? ["$recursiveRef", "$recursiveAnchor"]
    : ["$dynamicRef", "$dynamicAnchor"];
  const hasDynamic = release >= 2019 && !avoided.has(dynamicAnchor);
  const dynamic = hasDynamic ? rate(dynamicRef, 0.17, 0.2, 0.4) : 0;
  const ref = rate("$ref", dynamic ? 0.9 : 0.45, 0.15, 0.4);
  return {
    annotation: random.pick([0.4, 0.8, 1]),
    assertion: random.pick([0.3, 0.6, 0.9]),
    wide: random.chance(0.2) ? 0.6 : 0,
    unevaluated: release >= 2019 && random.chance(0.2) ? 0.5 : 0,
    awkward: rate(UNUSUAL_NAMES, 0.3, 0.5),
    boolean: release >= 6 ? rate(BOOLEAN_SCHEMAS, 0.35, 0.2) : 0,
    ref,
    external: ref && rate(EXTERNAL_SCHEMAS, 0.4, 0.6, 0.9),
    id: rate(idKeyword(dialect), dynamic ? 0.9 : ref ? 0.5 : 0.1, 0.2, 0.5, 0.8),
    anchor: ref && release >= 6 ? rate(release <= 7 ? "$id" : "$anchor", 0.4, 0.6, 1) : 0,
    dynamic,
  };
}

/** `closable` is from 0, where nothing can be closed, to 3, where objects and arrays can. */
function drawShape(
  random: Random,
  { release }: Dialect,
  { ref, id, dynamic }: Profile["rates"],
  closable: number,
  avoided: Avoided,
): Profile["shape"] {
  const hasResources = release >= 6 && ref > 0 && id > 0;
  if (hasResources && dynamic > 0 && random.chance(0.5)) return "generics";
  if (hasResources && random.chance(0.25)) return "bundle";
  if (release >= 2019 && !avoided.has("contains") && random.chance(0.06)) return "counts";
  if (random.chance(0.04)) return "bounds";
  if (!avoided.has(UNUSUAL_NAMES) && random.chance(0.03)) return "names";
  if (random.chance(0.05)) return "comparisons";
  if (ref > 0 && random.chance(0.1)) return "recursion";
  if (random.chance(0.1 * closable)) return "closed";
  return random.chance(0.15) ? "neighbours" : "free";
}

/** The kinds of instance that these features are about, once for each feature. */
function listKinds(features: readonly Feature[]): Kind[] {
  return features.map(({ kind }) => kind).filter((kind) => kind !== undefined);
}

export function drawProfile(random: Random, dialect: Dialect, avoided: Avoided): Profile {
  const available = (features: readonly Feature[]): Feature[] =>
    features.filter((feature) => isAvailable(feature, { dialect, avoided }));
  /** In a `share` of the cases, from one to `max` of the features. */
  const sometimes = (share: number, features: readonly Feature[], max = 1): Feature[] =>
    random.chance(share) ? random.some(available(features), 1, max) : [];
  const annotations = available(ANNOTATIONS).filter(({ keywords }) =>
    keywords.every((keyword) => isCompared(keyword, dialect))
  );
  const names = drawNames(random, dialect, avoided);
  const rates = drawRates(random, dialect, avoided);
  const maySpell = !avoided.has(NUMBER_SPELLINGS);
  const respellsNumbers = maySpell && random.chance(0.2);
  // The spelling of a number matters most where values are compared.
  const comparing = respellsNumbers ? 0.5 : 0.08;
  const applicators = [
    ...random.some(available(APPLICATORS), 2, random.pick([3, 5, 12])),
    ...sometimes(rates.unevaluated ? 1 : 0.2, POSITIONAL),
  ];
  const assertions = [
    ...sometimes(0.5, [TYPE]),
    ...sometimes(comparing, EQUALITY),
    ...random.some(available(ASSERTIONS), 1, random.pick([1, 4, 12])),
  ];
  const idioms = [
    ...sometimes(0.45, IDIOMS, 4),
    ...sometimes(0.12, NEIGHBOURS, 2),
    ...sometimes(comparing, COMPARING_IDIOMS, 2),
  ];
  const hinted = listKinds([...applicators, ...assertions, ...idioms]);
  const closable: Kind[] = dialect.release < 2019 ? [] : [
    ...avoided.has("unevaluatedProperties") ? [] : ["object", "object"] as const,
    ...avoided.has("unevaluatedItems") ? [] : ["array"] as const,
  ];
  const shape = drawShape(random, dialect, rates, closable.length, avoided);
  // A search takes one bug from each case, so a wrong annotation would hide a wrong validity.
  const isBare = shape === "recursion" && random.chance(0.6);
  const rootKinds = listKinds([...applicators, ...idioms]);
  const kinds: Kind[] = [...hinted, ...hinted, "object", "array", "string", "number"];
  return {
    shape,
    rootKind: random.pick(
      shape === "closed"
        ? closable
        : rootKinds.length > 0 && random.chance(0.85)
        ? rootKinds
        : kinds,
    ),
    applicators,
    assertions,
    idioms,
    kinds,
    annotations: [
      ...available([TITLE, DESCRIPTION]).slice(0, 1),
      ...random.some(annotations, 0, 3),
    ],
    avoided,
    names,
    dataNames: names.filter((name) => name !== "id" && name !== "$id"),
    respellsNumbers: respellsNumbers || (shape === "comparisons" && maySpell && random.chance(0.5)),
    rates: isBare ? { ...rates, annotation: 0 } : rates,
    size: random.pick([3, 6, 10, 16]),
    depth: random.pick([2, 3, 4, 8]),
  };
}
