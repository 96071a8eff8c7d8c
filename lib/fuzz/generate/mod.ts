// The generator: schemas that are valid and fair, with instances that exercise them.

import type { Dialect } from "../../format/dialects.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import type { Subschema } from "../../locations/subschema.ts";
import { type Expectation, expectationOf } from "../../diagnosis/expectation.ts";
import { hasFairSchemas } from "../../diagnosis/fair_schemas.ts";
import { Random } from "../../diagnosis/random.ts";
import { type FairSample, indexOf } from "../../diagnosis/sample.ts";
import { removeUnusedExternals } from "../../diagnosis/unused.ts";
import { generateInstance } from "./instances.ts";
import { generateSchemas } from "./schemas.ts";
import { drawSwarm } from "./swarm.ts";

/** How far each attempt at an instance strays from the schema. */
const NOISE: readonly number[] = [0, 0.15, 0, 0.05, 0.15];
/** About how many values an instance may hold. */
const ROOM = 70;

/** Keeps the instances that make a subschema pass, or fail, as none before them did. */
function chooseInstances(
  random: Random,
  index: SchemaIndex,
  names: readonly string[],
): Expectation[] {
  const [passed, failed] = [new Set<Subschema>(), new Set<Subschema>()];
  const chosen: Expectation[] = [];
  for (const noise of NOISE) {
    const hasValid = passed.has(index.root);
    const steering = { random, index, names, noise: hasValid ? noise : 0, room: ROOM };
    const expectation = expectationOf(index, generateInstance(steering));
    if (!expectation) continue;
    const { valid, applications } = expectation.trace;
    if (!valid && chosen.some(({ trace }) => !trace.valid) && random.chance(0.6)) continue;
    const before = passed.size + failed.size;
    for (const { subschema, valid } of applications) (valid ? passed : failed).add(subschema);
    if (passed.size + failed.size > before || (valid && chosen.length < 3)) {
      chosen.push(expectation);
    }
  }
  return chosen;
}

/**
 * The case with this number in the search with this seed. It is in one of the dialects, and uses
 * the `avoided` keywords little or not at all.
 */
export function nthSample(
  seed: number,
  number: number,
  dialects: readonly Dialect[],
  avoided: ReadonlySet<string> = new Set(),
): FairSample {
  const random = new Random(seed, number);
  // The later dialects have more to get wrong, and are drawn twice as often.
  const dialect = random.pick([...dialects, ...dialects.filter(({ release }) => release >= 2019)]);
  while (true) {
    const swarm = drawSwarm(random, dialect, avoided);
    const documents = generateSchemas(random, dialect, swarm);
    let index = indexOf(documents);
    if (removeUnusedExternals(documents, index)) index = indexOf(documents);
    if (!hasFairSchemas(index)) continue;
    const expectations = chooseInstances(random, index, swarm.names);
    const hasValid = expectations.some(({ trace }) => trace.valid);
    if (!hasValid && (expectations.length === 0 || random.chance(0.8))) continue;
    const instances = expectations.map(({ instance }) => instance);
    return { ...documents, instances, index, expectations };
  }
}
