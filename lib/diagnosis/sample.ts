import type { Dialect } from "../format/dialects.ts";
import type { Json, Schema } from "../json/json.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import { schemaViolations } from "../reference/mod.ts";
import { type Expectation, expectationOf } from "./expectation.ts";
import { hasFairSchemas } from "./fair_schemas.ts";

/** A generated case in one dialect, as plain data. */
export interface Sample {
  dialect: Dialect;
  schema: Schema;
  externalSchemas: Record<string, Schema>;
  instances: Json[];
}

/** A sample that is fair to ask, with what the reference expects for each of its instances. */
export interface FairSample extends Sample {
  index: SchemaIndex;
  expectations: Expectation[];
}

export function indexOf(sample: Omit<Sample, "instances">): SchemaIndex {
  return new SchemaIndex(sample, sample.dialect);
}

/** Adds the expectations to a sample, unless it is invalid or rests on anything optional. */
export function fairSample(sample: Sample, index = indexOf(sample)): FairSample | undefined {
  if (!hasFairSchemas(index) || schemaViolations(index).length > 0) return undefined;
  const expectations = sample.instances.flatMap((instance) => expectationOf(index, instance) ?? []);
  const isFair = expectations.length === sample.instances.length;
  return isFair ? { ...sample, index, expectations } : undefined;
}
