// Each case uses its own few features, so that one common bug does not hide the rest, and so that
// the features which it does use meet each other often.

import type { Dialect } from "../../format/dialects.ts";
import { isCompared } from "../../diagnosis/expectation.ts";
import type { Random } from "../../diagnosis/random.ts";
import { ANNOTATIONS, TITLE } from "./annotations.ts";
import { APPLICATORS, POSITIONAL } from "./applicators.ts";
import { ASSERTIONS, TYPE } from "./assertions.ts";
import { type Feature, isAvailable, type Swarm } from "./draft.ts";
import { IDIOMS } from "./idioms.ts";
import { AWKWARD_NAMES, PLAIN_NAMES } from "./values.ts";

export function drawSwarm(random: Random, dialect: Dialect, avoided: ReadonlySet<string>): Swarm {
  const { release } = dialect;
  const available = (features: readonly Feature[]): Feature[] =>
    features.filter((feature) => isAvailable(feature, { dialect, avoided }));
  const annotations = available(ANNOTATIONS).filter(({ keywords }) =>
    keywords.every((keyword) => isCompared(keyword, dialect))
  );
  const rate = (keyword: string, share: number, ...rates: number[]): number =>
    !avoided.has(keyword) && random.chance(share) ? random.pick(rates) : 0;

  const dynamicRef = release === 2019 ? "$recursiveRef" : "$dynamicRef";
  const dynamic = release >= 2019 ? rate(dynamicRef, 0.2, 0.2, 0.4) : 0;
  const ref = rate("$ref", dynamic ? 0.9 : 0.4, 0.15, 0.4);
  const awkwardNames = random.chance(0.3) ? random.some(random.pick(AWKWARD_NAMES), 1, 3) : [];
  const plainNames = random.some(PLAIN_NAMES, awkwardNames.length > 0 ? 1 : 2, 3);
  // In draft 3, any object with a string under `$ref` may be a reference.
  const names = [...new Set([...awkwardNames, ...plainNames])]
    .filter((name) => release > 3 || name !== "$ref");
  const unevaluated = release >= 2019 && random.chance(0.25) ? 0.5 : 0;
  const applicators = [
    ...random.some(available(APPLICATORS), 2, random.pick([3, 5, 12])),
    ...available([random.pick(POSITIONAL)]).filter(() => random.chance(unevaluated ? 1 : 0.2)),
  ];
  const assertions = [
    ...available([TYPE]).filter(() => random.chance(0.5)),
    ...random.some(available(ASSERTIONS), 1, random.pick([1, 4, 12])),
  ];
  const idioms = random.chance(0.45) ? random.some(available(IDIOMS), 1, 4) : [];
  const hinted = [...applicators, ...assertions, ...idioms].flatMap(({ kind }) => kind ?? []);
  return {
    applicators,
    assertions,
    idioms,
    kinds: [...hinted, ...hinted, "object", "array", "string", "number"],
    annotations: [TITLE, ...random.some(annotations, 0, 3)],
    avoided,
    names,
    dataNames: names.filter((name) => name !== "id" && name !== "$id"),
    rates: {
      annotation: random.pick([0.4, 0.8, 1]),
      assertion: random.pick([0.3, 0.6, 0.9]),
      wide: random.chance(0.2) ? 0.6 : 0,
      unevaluated,
      awkward: random.chance(0.3) ? 0.5 : 0,
      boolean: release >= 6 && random.chance(0.35) ? 0.2 : 0,
      ref,
      external: ref && random.chance(0.4) ? 0.6 : 0,
      id: rate(release <= 4 ? "id" : "$id", dynamic ? 0.9 : ref ? 0.5 : 0.05, 0.2, 0.5),
      anchor: ref && release >= 6 ? rate("$anchor", 0.4, 0.6) : 0,
      dynamic,
    },
    size: random.pick([3, 6, 10, 16]),
    depth: random.pick([2, 3, 4, 8]),
  };
}
