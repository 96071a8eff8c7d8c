// Whether a known-failures list for one mutant hides another from a search.

import { Source } from "../../json/source.ts";
import { requireDialect } from "../../format/dialects.ts";
import type { KnownFailure } from "../../format/types.generated.ts";
import { loadSuite } from "../../harness/plan.ts";
import { Examiner, fairSample } from "../../diagnosis/mod.ts";
import { updateKnownFailures } from "../../known_failures/update.ts";
import { Run } from "../../run/run.ts";
import type { FuzzReport } from "../report.ts";
import { withFaults } from "./searches.ts";

/** The list that an update writes for a mutant, from the bundled suite in 2020-12. */
export async function writeList(mutant: string): Promise<KnownFailure[]> {
  const run = new Run(loadSuite({ dialects: ["2020-12"], shrink: true }), withFaults(mutant));
  await run.runAll();
  const { text } = await updateKnownFailures(
    new Source("known.json", '{"knownFailures": []}'),
    run,
  );
  return JSON.parse(text).knownFailures;
}

/** Whether a report has a finding that this mutant alone gets right, and so is another's. */
export async function showsAnotherBug({ findings }: FuzzReport, mutant: string): Promise<boolean> {
  for (const { example } of findings) {
    const { dialect, schema, externalSchemas = {}, earlierInstances = [], instance } = example;
    const instances = [...earlierInstances, instance];
    const sample = fairSample({
      dialect: requireDialect(dialect),
      schema,
      externalSchemas,
      instances,
    })!;
    const { discrepancies } = await new Examiner(withFaults(mutant)).examine(sample);
    if (discrepancies.length === 0) return true;
  }
  return false;
}
