// The generator. It makes valid schemas that rest on nothing optional, and instances for them.

import { type Dialect, V1 } from "../../format/dialects.ts";
import type { JsonObject } from "../../json/json.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import { listKeywords } from "../../locations/subschema.ts";
import { schemaViolations } from "../../meta_validation/mod.ts";
import { hasFairSchemas } from "../../diagnosis/fair_schemas.ts";
import { Random } from "../../diagnosis/random.ts";
import { type FairSample, indexSample } from "../../diagnosis/sample.ts";
import { removeUnusedExternals } from "../../diagnosis/unused.ts";
import { chooseInstances } from "./choose_instances.ts";
import { respellKeywordNumbers } from "./equality.ts";
import { drawProfile } from "./profile.ts";
import { generateSchemas } from "./schemas.ts";

/** Draws a dialect. Those that are most used, and have most to get wrong, come more often. */
function drawDialect(random: Random, dialects: readonly Dialect[]): Dialect {
  const weight = ({ release }: Dialect): number =>
    release === 2020 ? 4 : release === 2019 ? 3 : release === 7 || release === V1 ? 2 : 1;
  let ticket = random.integer(1, dialects.reduce((sum, dialect) => sum + weight(dialect), 0));
  return dialects.find((dialect) => (ticket -= weight(dialect)) <= 0)!;
}

/** Deletes these keywords from every subschema, and says whether there were any. */
function removeKeywords({ subschemas }: SchemaIndex, keywords: ReadonlySet<string>): boolean {
  let hasRemoved = false;
  for (const place of subschemas) {
    for (const keyword of listKeywords(place).filter((keyword) => keywords.has(keyword))) {
      delete (place.schema as JsonObject)[keyword];
      hasRemoved = true;
    }
  }
  return hasRemoved;
}

/**
 * The case with this number in the search with this seed. It is in one of the dialects. It has none
 * of the `avoided` keywords, and seldom any other construct that is named there.
 */
export function generateCase(
  seed: number,
  number: number,
  dialects: readonly Dialect[],
  avoided: ReadonlySet<string> = new Set(),
): FairSample {
  const random = new Random(seed, number);
  const dialect = drawDialect(random, dialects);
  while (true) {
    const profile = drawProfile(random, dialect, avoided);
    const documents = generateSchemas(random, dialect, profile);
    let index = indexSample(documents);
    if (avoided.size > 0 && removeKeywords(index, avoided)) {
      index = indexSample(documents);
      if (schemaViolations(index).length > 0) continue;
    }
    if (removeUnusedExternals(documents, index)) index = indexSample(documents);
    if (!hasFairSchemas(index)) continue;
    if (profile.respellsNumbers) respellKeywordNumbers(index, random);
    const { instances, expectations } = chooseInstances(
      random,
      index,
      profile,
      documents.instances,
    );
    const hasValid = expectations.some(({ trace }) => trace.valid);
    if (!hasValid && (expectations.length === 0 || random.chance(0.7))) continue;
    return { ...documents, instances, index, expectations };
  }
}
