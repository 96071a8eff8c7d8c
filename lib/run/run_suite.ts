import { bundledFiles } from "../format/bundled_suite.ts";
import { readRequiredSource } from "../json/files.ts";
import type { Adapter } from "../harness/adapter.ts";
import { limitEndlessPatterns } from "../harness/endless_patterns.ts";
import { DEFAULT_TIMEOUT_MS } from "../harness/implementation.ts";
import { inProcess } from "../harness/in_process.ts";
import { readKnownFailures, readSeenCases } from "../known_failures/list_file.ts";
import { loadSuite, type RunOptions } from "../harness/plan.ts";
import type { RunReport } from "../harness/results.ts";
import { Run } from "./run.ts";

/** Prepares a run of an adapter on the caller's own thread, without starting it. */
export function prepareRun(adapter: Adapter, options: RunOptions): Run {
  const { knownFailures, timeout = DEFAULT_TIMEOUT_MS } = options;
  const source = knownFailures === undefined ? undefined : readRequiredSource(knownFailures);
  const entries = source ? readKnownFailures(source) : [];
  const implementation = limitEndlessPatterns([inProcess(adapter, timeout)], timeout)[0]!;
  return new Run(
    loadSuite(options, bundledFiles()),
    implementation,
    entries,
    knownFailures,
    source && readSeenCases(source),
  );
}

/**
 * Runs tests against an adapter, and resolves to the report that `--reporter json` prints.
 * Rejects when the run cannot be made, as when a path is missing or a filter matches nothing.
 */
export async function runSuite(adapter: Adapter, options: RunOptions = {}): Promise<RunReport> {
  const run = prepareRun(adapter, options);
  await run.runAll();
  await run.diagnose();
  return run.report();
}
