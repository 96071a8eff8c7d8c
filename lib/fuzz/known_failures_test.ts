import assert from "node:assert/strict";
import { CATALOGUE } from "../coverage/catalogue.ts";
import { Random } from "../diagnosis/random.ts";
import { Source } from "../json/source.ts";
import { bundledFiles } from "../format/bundled_suite.ts";
import { requireDialect } from "../format/dialects.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import { loadSuite } from "../harness/plan.ts";
import { getsRight } from "../diagnosis/testdata/confirm.ts";
import { updateKnownFailures } from "../known_failures/update.ts";
import { Run } from "../run/run.ts";
import type { FuzzReport } from "./report.ts";
import { search, withFaults } from "./testdata/searches.ts";

/** The list that an update writes for a mutant, from the bundled suite in 2020-12. */
async function writeList(mutant: string): Promise<KnownFailure[]> {
  const run = new Run(
    loadSuite({ dialects: ["2020-12"], shrink: true }, bundledFiles()),
    withFaults(mutant),
  );
  await run.runAll();
  const { text } = await updateKnownFailures(
    new Source("known.json", '{"knownFailures": []}'),
    run,
  );
  return JSON.parse(text).knownFailures;
}

/** Whether a report has a finding that this mutant alone gets right, and so is another's. */
async function showsAnotherBug({ findings }: FuzzReport, mutant: string): Promise<boolean> {
  for (const { example } of findings) {
    if (await getsRight(example, withFaults(mutant))) return true;
  }
  return false;
}

/** Each listed mutant, with a broader or a narrower one that fails in the same way. */
const RELATED = {
  "any-of-stops-below-root": "any-of-stops-at-match",
  "false-value-dropped": "falsy-not-annotated",
  "failed-branch-leaks-child": "any-of-leaks",
};

Deno.test("a list for one mutant never hides another from a search", async () => {
  const random = new Random(1);
  const candidates = CATALOGUE.filter(({ requiredIn, needs }) =>
    !needs && requiredIn.includes(requireDialect("2020"))
  );
  let pairs = 0;
  for (const [listed, related] of Object.entries(RELATED)) {
    const knownFailures = await writeList(listed);
    for (const other of [related, ...random.some(candidates, 3).map(({ name }) => name)]) {
      // With a list the search draws slightly different cases, so it gets more of them.
      const both = withFaults(listed, other);
      if (!await showsAnotherBug(await search(both, 60), listed)) continue;
      pairs++;
      const report = await search(both, 150, { knownFailures });
      assert.ok(await showsAnotherBug(report, listed), `${listed} hides ${other}`);
    }
  }
  assert.ok(pairs >= 4, `${pairs} pairs`);
});
