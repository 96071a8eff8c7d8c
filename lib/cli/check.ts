import { resolve } from "node:path";
import { checkReport } from "../check/check_report.ts";
import { type CheckedFile, checkSource } from "../check/check_source.ts";
import { type CheckOptions, createOptionsLookup } from "../check/file_options.ts";
import { chooseRules, PRESETS } from "../check/choose_rules.ts";
import { CannotRun } from "../system/errors.ts";
import { findFiles, type FoundFile } from "../json/files.ts";
import { dropOtherJson } from "../harness/other_files.ts";
import { REMOTES_URI } from "../harness/remotes.ts";
import { findRemotesFolder } from "../harness/remotes_folder.ts";
import { CHECK_REPORTERS } from "../report/check.ts";
import { defineCommand, EXIT } from "./command.ts";
import { repositoryPath } from "./environment.ts";
import { DEFAULT_PATH, DRY_RUN, mapFiles, testFiles } from "./test_files.ts";
import { deliver, OUTPUT, outputStyle, print, printError, progressMeter } from "./terminal.ts";

interface CheckFlags {
  fix?: boolean;
  "dry-run"?: boolean;
  strict?: boolean;
  "fail-unverified"?: boolean;
  verbose?: boolean;
  remotes?: string;
  reporter?: string;
  output?: string;
}

/** The remotes that checking these files reads, for `--watch` to watch. */
function remoteFiles(
  tests: readonly FoundFile[],
  paths: readonly string[],
  { remotes }: CheckFlags,
): FoundFile[] {
  const folders = tests.flatMap(({ file }) => remotes ?? findRemotesFolder(file, paths) ?? []);
  return findFiles([...new Set(folders)]);
}

/** The files to check, without a report that is written among them. */
function filesToCheck(paths: readonly string[], { output }: CheckFlags): FoundFile[] {
  const files = testFiles(paths);
  if (output === undefined) return files;
  return files.filter(({ file }) => resolve(file) !== resolve(output));
}

async function checkFile(
  found: FoundFile,
  options: CheckOptions,
  settings: CheckFlags,
): Promise<CheckedFile> {
  if (!settings.fix) return await checkSource(found.read(), options);
  const { fixFile, previewFix } = await import("./check_fix.ts");
  if (!settings["dry-run"]) return await fixFile(found, options);
  // A diff must not get into a report that a program reads.
  const show = (settings.reporter ?? "pretty") === "pretty" ? print : printError;
  return await previewFix(found, options, show);
}

/** Prints the report on the checked files, and returns the exit code. */
function report(
  files: readonly CheckedFile[],
  paths: readonly string[],
  settings: CheckFlags,
): number {
  const { strict, "fail-unverified": failUnverified, verbose, reporter, output } = settings;
  const shown = dropOtherJson(files, paths.length > 0 ? paths : [DEFAULT_PATH]);
  const result = checkReport(shown, { strict, failUnverified });
  const view = { style: outputStyle(output), repositoryPath, verbose, failUnverified };
  deliver(CHECK_REPORTERS[reporter ?? "pretty"]!(result, view), output);
  return result.ok ? EXIT.ok : EXIT.fault;
}

export default defineCommand({
  usage: "check [options] [paths…]",
  description: "Finds mistakes in annotation tests and validation tests. " +
    `Paths are files or folders; the default is ./${DEFAULT_PATH}.`,
  flags: {
    preset: {
      value: "NAME",
      choices: PRESETS,
      help: "Also apply the conventions of the official test suite's repository. " +
        "The only preset is official.",
    },
    rule: {
      value: "NAME=LEVEL",
      repeats: true,
      help: "Set a rule to off, warning or error.",
    },
    strict: { help: "Fail on warnings too." },
    "fail-unverified": {
      help: "Fail on assertions that may be right, but cannot be verified in every dialect.",
    },
    verbose: { help: "List each unverified assertion, with the reason." },
    remotes: {
      value: "DIR",
      help: `The folder of schemas that validation tests refer to as ${REMOTES_URI}.`,
    },
    fix: { help: "Correct the mistakes that have only one right answer." },
    ...DRY_RUN,
    watch: { help: "Check again whenever a file changes." },
    reporter: {
      value: "NAME",
      choices: Object.keys(CHECK_REPORTERS),
      help: "The form of the report.",
    },
    ...OUTPUT,
  },
  examples: [
    "check",
    "check --strict --reporter github tests/",
    "check --preset official --rule duplicate-data=error .",
    "check --remotes remotes --verbose tests/draft7",
    "check --fix --dry-run tests/new.json",
    "check --watch",
  ],
  async run(values, paths) {
    if (values["dry-run"] && !values.fix) {
      throw new CannotRun("--dry-run goes with --fix; without that, check writes nothing.");
    }
    const rules = await chooseRules(values.preset, values.rule);
    const prepare = (): (found: FoundFile) => Promise<CheckedFile> => {
      const optionsFor = createOptionsLookup({ paths, remotesFolder: values.remotes, rules });
      return (found) => checkFile(found, optionsFor(found.file), values);
    };
    if (values.watch) {
      const { watch } = await import("./watch.ts");
      return await watch({
        findInputs: () => {
          const tests = filesToCheck(paths, values);
          return { tests, remotes: remoteFiles(tests, paths, values) };
        },
        prepare,
        comparesFiles: rules.conventions !== undefined,
        report: (files) => report(files, paths, values),
      });
    }
    const files = filesToCheck(paths, values);
    const check = prepare();
    const progress = progressMeter("files");
    const checked = await mapFiles(files, (found, done) => {
      progress(done, files.length);
      return check(found);
    });
    return report(checked, paths, values);
  },
});
