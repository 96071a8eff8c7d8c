// Helpers for the tests of the search: faulty implementations, and a seeded search.

import assert from "node:assert/strict";
import { reference } from "../../adapters/reference.ts";
import { CATALOGUE } from "../../coverage/catalogue.ts";
import { createMutantImplementation } from "../../coverage/implementation.ts";
import { findDialectByUri } from "../../format/dialects.ts";
import type { Implementation, Job, Outcome } from "../../harness/implementation.ts";
import { SchemaIndex } from "../../locations/schema_index.ts";
import { listKeywords } from "../../locations/subschema.ts";
import { buildReport, type FuzzReport } from "../report.ts";
import { Search, type SearchOptions } from "../search.ts";

export function withFaults(...names: string[]): Implementation {
  return createMutantImplementation(...names.map((name) => {
    const mutant = CATALOGUE.find((candidate) => candidate.name === name);
    assert.ok(mutant, `There is no mutant ${name}.`);
    return mutant;
  }));
}

/** An implementation whose outcomes pass through `change`. */
export function altered(
  change: (outcome: Outcome, job: Job) => Outcome,
  base: Implementation = reference,
): Implementation {
  return { ...base, run: async (job) => (await base.run(job)).map((found) => change(found, job)) };
}

/** The reference, except that every instance passes one keyword. */
export function ignoring(keyword: string): Implementation {
  const without = (schemas: unknown) =>
    JSON.parse(JSON.stringify(schemas), (name, value) => name === keyword ? undefined : value);
  return { ...reference, run: (job) => reference.run(without(job)) };
}

/** An implementation that reports the annotations of some keywords, and no others. */
export function reportingOnly(
  keywords: string[],
  base: Implementation = reference,
): Implementation {
  return altered(
    (outcome) =>
      outcome.kind === "evaluated"
        ? {
          ...outcome,
          annotations: outcome.annotations.filter(({ keyword }) => keywords.includes(keyword)),
        }
        : outcome,
    base,
  );
}

export function mentions(job: Job, keyword: string): boolean {
  const { subschemas } = new SchemaIndex(job, findDialectByUri(job.dialect)!);
  return subschemas.some((place) =>
    listKeywords(place).includes(keyword) && !place.path.includes("contentSchema")
  );
}

/** A seeded search in 2020-12, unless the options say otherwise. */
export async function search(
  implementation: Implementation | Implementation[],
  cases: number,
  options: Partial<SearchOptions> = {},
): Promise<FuzzReport> {
  const running = new Search([implementation].flat(), {
    seed: 1,
    limit: { cases },
    dialects: ["2020-12"],
    ...options,
  });
  await running.run();
  assert.deepEqual(running.caveats.filter((text) => text.includes("annotation-tests")), []);
  return buildReport(running);
}
