// A sample is a case that is run on an implementation and judged against the reference evaluator.

import type { Dialect } from "../format/dialects.ts";
import type { Json, Schema } from "../json/json.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import { schemaViolations } from "../meta_validation/mod.ts";
import { type Allowances, computeExpectation, type Expectation } from "./expectation.ts";
import { hasFairSchemas } from "./fair_schemas.ts";

/** What a case from a test file assumes beyond the specification. Its edits may assume the same. */
export interface Assumptions extends Pick<Allowances, "readings" | "settled"> {
  /** Optional features of its schemas, such as "an unknown keyword". */
  features: ReadonlySet<string>;
  /** A keyword whose annotations the case tests, although the specification leaves them open. */
  keyword?: string;
}

/** A case in one dialect, as plain data. */
export interface Sample {
  dialect: Dialect;
  schema: Schema;
  externalSchemas: Record<string, Schema>;
  instances: Json[];
  /** Set if it is run with annotations off. */
  validityOnly?: boolean;
  assertFormats?: boolean;
  /** A generated case has none. */
  assumptions?: Assumptions;
}

/** A sample that every correct implementation must pass, with the answer for each instance. */
export interface FairSample extends Sample {
  index: SchemaIndex;
  expectations: Expectation[];
}

export function indexSample(sample: Omit<Sample, "instances">): SchemaIndex {
  return new SchemaIndex(sample, sample.dialect);
}

function addExpectations(
  sample: Sample,
  index: SchemaIndex,
  allows: (feature: string) => boolean,
): FairSample | undefined {
  if (!hasFairSchemas(index, allows)) return undefined;
  if (schemaViolations(index).length > 0 && !allows("an invalid schema")) return undefined;
  const { instances, assertFormats, assumptions } = sample;
  const allowances = { ...assumptions, allows, assertFormats: assertFormats || undefined };
  const expectations = instances.flatMap((_, i) =>
    computeExpectation(index, [instances, String(i)], allowances) ?? []
  );
  return expectations.length === instances.length ? { ...sample, index, expectations } : undefined;
}

/**
 * Adds the expected answers to a sample. Returns nothing if the sample relies on optional or
 * unspecified behaviour that its assumptions do not list.
 */
export function fairSample(sample: Sample, index = indexSample(sample)): FairSample | undefined {
  return addExpectations(sample, index, (feature) => !!sample.assumptions?.features.has(feature));
}

/**
 * Adds the expectations to a case that someone wrote. Its optional features become its assumptions.
 * Gives nothing if the reference has no answer, or if an open point decides what is valid.
 */
export function givenSample(sample: Sample, index = indexSample(sample)): FairSample | undefined {
  const features = new Set<string>();
  const assumptions = { ...sample.assumptions, features };
  return addExpectations({ ...sample, assumptions }, index, (feature) => !!features.add(feature));
}
