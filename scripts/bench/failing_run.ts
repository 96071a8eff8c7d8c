// Runs the bundled suite against Hyperjump with three bugs added, and makes the report. Only with
// --causes does it group the failures.

import { hyperjumpInProcess } from "../../lib/adapters/hyperjump/implementation.ts";
import { bundledFiles } from "../../lib/format/bundled_suite.ts";
import {
  DEFAULT_TIMEOUT_MS,
  type Outcome,
  type ReportedAnnotation,
} from "../../lib/harness/implementation.ts";
import { loadSuite } from "../../lib/harness/plan.ts";
import { Run } from "../../lib/run/run.ts";

function isLost({ keyword, value, schemaLocation }: ReportedAnnotation): boolean {
  return keyword === "default" || value === true || schemaLocation!.includes("/anyOf/1");
}

function withBugs(outcome: Outcome): Outcome {
  if (outcome.kind !== "evaluated") return outcome;
  return {
    ...outcome,
    annotations: outcome.annotations.filter((annotation) => !isLost(annotation)),
  };
}

const hyperjump = hyperjumpInProcess(DEFAULT_TIMEOUT_MS);
const run = new Run(loadSuite({}, bundledFiles()), {
  ...hyperjump,
  run: async (job) => (await hyperjump.run(job)).map(withBugs),
});
const findsCauses = Deno.args.includes("--causes");
for (const unit of run.units) await run.runUnit(unit);
const causes = findsCauses &&
  (await import("../../lib/diagnosis/causes/mod.ts")).findCauses(run.judged);
const { summary } = run.reportOn(run.judged);
if (summary.failed < 1_000 || (causes && causes.length === 0)) {
  throw new Error(`${summary.failed} failures are too few to measure.`);
}
