// Runs the smallest case and the contrast of a reported cause again, from the report's data alone.

import { reference } from "../../adapters/reference.ts";
import { requireDialect } from "../../format/dialects.ts";
import type { Implementation, Outcome } from "../../harness/implementation.ts";
import { judge } from "../../harness/judge.ts";
import type { Cause, Contrast, Example } from "../../harness/results.ts";
import { declaredDialects } from "../../harness/select.ts";
import { withSlot } from "../../json/written.ts";
import { SchemaIndex } from "../../locations/schema_index.ts";
import { Examiner, givenSample } from "../mod.ts";

async function lastOutcome(given: Example, implementation: Implementation): Promise<Outcome> {
  const { schema, externalSchemas = {}, earlierInstances = [] } = given;
  const outcomes = await implementation.run({
    description: "the smallest case",
    dialect: declaredDialects(implementation).get(requireDialect(given.dialect))!,
    schema,
    externalSchemas,
    tests: [
      ...earlierInstances.map((instance) => ({ description: "earlier", instance })),
      withSlot({ description: "last" }, "instance", [given, "instance"]),
    ],
    output: "annotations",
  });
  return outcomes.at(-1)!;
}

async function passes(smallest: Example, implementation: Implementation): Promise<boolean> {
  const { expected, keyword, location, instance } = smallest;
  const check = typeof expected === "boolean"
    ? { line: 0, valid: expected }
    : { line: 0, assertion: { keyword: keyword!, location: location!, expected } };
  const test = { description: "last", number: 1, instance, checks: [check] };
  const index = new SchemaIndex(smallest, requireDialect(smallest.dialect));
  return judge(check, test, await lastOutcome(smallest, implementation), index).status === "passed";
}

export async function getsRight(
  contrast: Contrast,
  implementation: Implementation,
): Promise<boolean> {
  const { dialect, schema, externalSchemas = {}, earlierInstances = [], instance } = contrast;
  const instances = [...earlierInstances, instance];
  const sample = givenSample({
    dialect: requireDialect(dialect),
    schema,
    externalSchemas,
    instances,
  });
  if (!sample) return false;
  const { results } = await new Examiner(implementation).examine(sample);
  return results.every(({ verdict }) => verdict.status === "passed");
}

/** Whether the implementation fails `smallest`, which the reference passes, and passes `contrast`. */
export async function isConfirmed(
  { smallest, contrast }: Pick<Cause, "smallest" | "contrast">,
  implementation: Implementation,
): Promise<boolean> {
  return smallest !== undefined && contrast !== undefined && await passes(smallest, reference) &&
    !await passes(smallest, implementation) && await getsRight(contrast, implementation);
}
