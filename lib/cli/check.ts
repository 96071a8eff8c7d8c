import { join } from "node:path";
import { checkReport } from "../check/check_report.ts";
import { type CheckedFile, type CheckOptions, checkSource } from "../check/check_source.ts";
import { CannotRun } from "../format/errors.ts";
import { type FoundFile, statIfPresent } from "../format/files.ts";
import { withoutBystanders } from "../harness/other_files.ts";
import { loadRemotes, REMOTES_URI } from "../harness/remotes.ts";
import { CHECK_REPORTERS } from "../report/check.ts";
import { defineCommand, EXIT } from "./command.ts";
import { repositoryPath } from "./environment.ts";
import { DEFAULT_PATH, DRY_RUN, testFiles } from "./test_files.ts";
import {
  clearScreen,
  deliver,
  OUTPUT,
  outputStyle,
  print,
  printError,
  progressMeter,
} from "./terminal.ts";
import { nextChange, stampOf } from "./watch.ts";

interface Settings {
  fix?: boolean;
  "dry-run"?: boolean;
  strict?: boolean;
  "fail-unverified"?: boolean;
  verbose?: boolean;
  remotes?: string;
  reporter?: string;
  output?: string;
}

/** The remotes of `--remotes`, or else those in a searched folder's own `remotes/`. */
function optionsFor(paths: readonly string[], { remotes }: Settings): CheckOptions {
  if (remotes !== undefined) return { remotes: loadRemotes(remotes) };
  const folder = paths.map((path) => join(path, "remotes"))
    .find((path) => statIfPresent(path)?.isDirectory());
  try {
    return folder ? { remotes: loadRemotes(folder) } : {};
  } catch (error) {
    // Nobody named this folder, and it is searched too: a broken file in it gets its own problem.
    if (error instanceof CannotRun) return {};
    throw error;
  }
}

async function checkFile(
  found: FoundFile,
  options: CheckOptions,
  settings: Settings,
): Promise<CheckedFile> {
  if (!settings.fix) return await checkSource(found.read(), options);
  const { fixFile, previewFix } = await import("./check_fix.ts");
  if (!settings["dry-run"]) return await fixFile(found, options);
  // A diff must not get into a report that a program reads.
  const show = (settings.reporter ?? "pretty") === "pretty" ? print : printError;
  return await previewFix(found, options, show);
}

function report(
  files: readonly CheckedFile[],
  paths: readonly string[],
  settings: Settings,
): number {
  const { strict, "fail-unverified": failUnverified, verbose, reporter, output } = settings;
  const shown = withoutBystanders(files, paths.length > 0 ? paths : [DEFAULT_PATH]);
  const result = checkReport(shown, { strict, failUnverified });
  const view = { style: outputStyle(output), repositoryPath, verbose, failUnverified };
  deliver(CHECK_REPORTERS[reporter ?? "pretty"]!(result, view), output);
  return result.ok ? EXIT.ok : EXIT.fault;
}

/** Checks again whatever changes, until interrupted. */
async function watch(paths: readonly string[], settings: Settings): Promise<never> {
  let files = testFiles(paths);
  const options = optionsFor(paths, settings);
  const find = (): FoundFile[] => {
    try {
      return files = testFiles(paths);
    } catch (error) {
      // A file is gone for a moment while some editors save it.
      if (error instanceof CannotRun) return files;
      throw error;
    }
  };
  let known = new Map<string, { stamp: string; checked: CheckedFile }>();
  while (true) {
    clearScreen();
    const current: typeof known = new Map();
    for (const found of files) {
      const [stamp, last] = [stampOf(found.file), known.get(found.file)];
      const checked = last?.stamp === stamp
        ? last.checked
        : await checkFile(found, options, settings);
      current.set(found.file, { stamp, checked });
    }
    known = current;
    report([...known.values()].map(({ checked }) => checked), paths, settings);
    printError("Watching for changes. Press Ctrl-C to stop.\n\n");
    await nextChange(find, new Map([...known].map(([file, { stamp }]) => [file, stamp])));
  }
}

export default defineCommand({
  usage: "check [options] [paths…]",
  description: "Finds mistakes in annotation tests and validation tests. " +
    `Paths are files or folders; the default is ./${DEFAULT_PATH}.`,
  flags: {
    strict: { help: "Fail on warnings too." },
    "fail-unverified": { help: "Fail on assertions that the reference does not fully confirm." },
    verbose: { help: "List each of those assertions, with the reason." },
    remotes: {
      value: "DIR",
      help: `The schemas that validation tests find under ${REMOTES_URI}.`,
    },
    fix: { help: "Mend what has a single right answer." },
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
    "check --remotes remotes --verbose tests/draft7",
    "check --fix --dry-run tests/new.json",
    "check --watch",
  ],
  async run(values, paths) {
    if (values["dry-run"] && !values.fix) {
      throw new CannotRun("--dry-run goes with --fix; without that, check writes nothing.");
    }
    if (values.watch) return await watch(paths, values);
    const files = testFiles(paths);
    const options = optionsFor(paths, values);
    const progress = progressMeter("files");
    const checked: CheckedFile[] = [];
    for (const found of files) {
      checked.push(await checkFile(found, options, values));
      progress(checked.length, files.length);
    }
    return report(checked, paths, values);
  },
});
