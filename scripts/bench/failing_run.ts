// Runs the bundled suite against Hyperjump with ten bugs added, and makes the report. Only with
// --causes does it diagnose the failures. Hyperjump's own failures are known ones.

import { fileURLToPath } from "node:url";
import { hyperjumpInProcess } from "../../lib/adapters/hyperjump/implementation.ts";
import { bundledFiles } from "../../lib/format/bundled_suite.ts";
import {
  DEFAULT_TIMEOUT_MS,
  type Outcome,
  type ReportedAnnotation,
} from "../../lib/harness/implementation.ts";
import { loadSuite } from "../../lib/harness/plan.ts";
import { readRequiredSource } from "../../lib/json/files.ts";
import { readKnownFailures } from "../../lib/known_failures/list_file.ts";
import { Run } from "../../lib/run/run.ts";

/** Each bug says which annotations it loses. */
const BUGS: readonly ((annotation: ReportedAnnotation) => boolean)[] = [
  ({ keyword }) => keyword === "examples",
  ({ keyword }) => keyword === "contentEncoding",
  ({ value }) => value === null,
  ({ value }) => value === "",
  ({ instanceLocation }) => instanceLocation.includes("~1"),
  ({ schemaLocation }) => /\/anyOf\/[1-9]/.test(schemaLocation!),
  ({ schemaLocation }) => schemaLocation!.includes("/else"),
  ({ schemaLocation }) => schemaLocation!.includes("/patternProperties/"),
  ({ schemaLocation }) => schemaLocation!.includes("/dependentSchemas/"),
  ({ schemaLocation }) => schemaLocation!.includes("/unevaluatedItems"),
];

function withBugs(outcome: Outcome): Outcome {
  if (outcome.kind !== "evaluated") return outcome;
  const annotations = outcome.annotations.filter((own) => !BUGS.some((loses) => loses(own)));
  return { ...outcome, annotations };
}

const list = new URL("../../lib/adapters/hyperjump/known-failures.json", import.meta.url);
const hyperjump = hyperjumpInProcess(DEFAULT_TIMEOUT_MS);
const run = new Run(
  loadSuite({ shrink: true }, bundledFiles()),
  { ...hyperjump, run: async (job) => (await hyperjump.run(job)).map(withBugs) },
  readKnownFailures(readRequiredSource(fileURLToPath(list))),
);
const findsCauses = Deno.args.includes("--causes");
await run.runAll();
if (findsCauses) await run.diagnose();
const { summary, causes } = run.report();
if (summary.failed < 1_000 || findsCauses !== causes!.some(({ smallest }) => smallest)) {
  throw new Error(`The run had ${summary.failed} failures, and is not the one to measure.`);
}
