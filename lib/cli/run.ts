import { bundledFiles } from "../format/bundled_suite.ts";
import { CannotRun } from "../system/errors.ts";
import { count } from "../system/text.ts";
import { loadSuite } from "../harness/plan.ts";
import type { RunReport } from "../harness/results.ts";
import { Run } from "../run/run.ts";
import { ADAPTER_FLAGS, JOBS, withImplementation } from "./adapter_flags.ts";
import { defineCommand, EXIT } from "./command.ts";
import { openKnownFailures, saveKnownFailures } from "./known_failures.ts";
import { deliverRunReport, REPORT_FLAGS } from "./run_report.ts";
import { progressLine, progressMeter } from "./terminal.ts";

function exitCode({ ok, interrupted, results, summary, problems }: RunReport): number {
  if (interrupted) return EXIT.interrupted;
  if (results.length > summary.skipped || problems.length > 0) return ok ? EXIT.ok : EXIT.fault;
  throw new CannotRun("Every selected test was skipped, so nothing was checked.");
}

export default defineCommand({
  usage: "run (--adapter NAME|MODULE | --adapter-command CMD) [options] [paths…]",
  description:
    "Runs annotation tests, or the official validation tests, against an implementation.\n" +
    "Paths are files or folders; without any, the bundled suite runs. The word `run` may be left out.",
  flags: {
    ...ADAPTER_FLAGS,
    ...JOBS,
    dialect: {
      value: "NAME",
      repeats: true,
      help:
        "Run only this dialect: 7, draft7, 2020-12, v1, latest or a meta-schema URI. The default is all that the adapter declares.",
    },
    file: { value: "GLOB", repeats: true, help: "Run only files whose path ends with this glob." },
    case: { value: "GLOB", repeats: true, help: "Run only cases with this description." },
    test: { value: "GLOB", repeats: true, help: "Run only tests with this description or number." },
    "include-optional": { help: "Also run the folders named optional and proposals." },
    "skip-dir": { value: "DIR", repeats: true, help: "Leave out this folder." },
    remotes: {
      value: "DIR",
      help: "The folder of schemas that validation tests refer to as http://localhost:1234/.",
    },
    "values-only": {
      help:
        "Compare only the values of annotations. For an implementation that reports no schema locations.",
    },
    "validity-only": {
      help: "Ask only whether each instance is valid. For validators without annotations.",
    },
    "check-schemas": {
      help: "Also have the implementation validate each schema against its meta-schema.",
    },
    "no-shrink": {
      help: "Send no further requests to find the causes of failures, or to recognise listed bugs.",
    },
    "known-failures": {
      value: "FILE",
      help: "A file that lists the failures to expect. They do not fail the run.",
    },
    "update-known-failures": {
      help: "Rewrite the --known-failures file to match this run, keeping its reasons.",
    },
    "dry-run": { help: "With --update-known-failures, show the change and write nothing." },
    ...REPORT_FLAGS,
  },
  examples: [
    "--adapter hyperjump",
    "--adapter ./my_adapter.ts --dialect 2020-12 --file 'applicators/*'",
    '--adapter-command "python3 harness.py" --known-failures known.json --update-known-failures',
    "--adapter hyperjump --remotes suite/remotes suite/tests/draft7",
  ],
  async run(values, paths) {
    const { "update-known-failures": updates = false, "dry-run": dryRun = false } = values;
    if (dryRun && !updates) throw new CannotRun("--dry-run goes with --update-known-failures.");
    const use = dryRun ? "preview" : updates ? "update" : "read";
    const listFile = values["known-failures"];
    const list = await openKnownFailures(listFile, use);
    const suite = loadSuite({
      paths,
      dialects: values.dialect,
      files: values.file,
      cases: values.case,
      tests: values.test,
      includeOptional: values["include-optional"],
      skipDirs: values["skip-dir"],
      remotes: values.remotes,
      valuesOnly: values["values-only"],
      validityOnly: values["validity-only"],
      shrink: !values["no-shrink"],
      checkSchemas: values["check-schemas"],
    }, bundledFiles());
    const report = await withImplementation(
      values,
      async ({ implementation, implementations, shippedFailures, signal }) => {
        const run = new Run(
          suite,
          implementation,
          list?.entries ?? shippedFailures,
          listFile,
          list?.seenCases,
        );
        await run.runAll(signal, progressMeter("results"), implementations);
        const showProgress = progressLine();
        run.onDiagnosisRequest = (requests) =>
          showProgress(`shrinking, ${count(requests, "request")} so far`);
        if (updates && !signal.aborted) {
          await run.expect(await saveKnownFailures(listFile!, run, use, signal));
        }
        await run.diagnose();
        return run.report(signal.aborted);
      },
    );
    await deliverRunReport(report, values, paths);
    return exitCode(report);
  },
});
