import { checkReport } from "../check/check_report.ts";
import { type CheckedFile, checkSource } from "../check/check_source.ts";
import { fixSource } from "../check/fix.ts";
import { CannotRun } from "../format/errors.ts";
import type { FoundFile } from "../format/files.ts";
import { CHECK_REPORTERS } from "../report/check.ts";
import { defineCommand, EXIT } from "./command.ts";
import { DEFAULT_PATH, diffOf, DRY_RUN, save, testFiles } from "./test_files.ts";
import { deliver, OUTPUT, outputStyle, print, printError, progressMeter } from "./terminal.ts";
import { nextChange, stampOf } from "./watch.ts";

interface Settings {
  fix?: boolean;
  "dry-run"?: boolean;
  strict?: boolean;
  reporter?: string;
  output?: string;
}

async function checkFile(found: FoundFile, settings: Settings): Promise<CheckedFile> {
  const original = found.read();
  if (!settings.fix) return await checkSource(original);
  const { source, checked } = await fixSource(original);
  if (source === original) return checked;
  if (settings["dry-run"]) {
    // A diff must not get into a report that a program reads.
    ((settings.reporter ?? "pretty") === "pretty" ? print : printError)(
      await diffOf(original, source.text),
    );
    return await checkSource(original);
  }
  save(original, source.text);
  printError(`Fixed ${original.file}\n`);
  return checked;
}

function report(
  files: readonly CheckedFile[],
  { strict = false, reporter = "pretty", output }: Settings,
): number {
  const result = checkReport(files, strict);
  deliver(CHECK_REPORTERS[reporter]!(result, outputStyle(output)), output);
  return result.ok ? EXIT.ok : EXIT.fault;
}

/** Checks again whatever changes, until interrupted. */
async function watch(paths: readonly string[], settings: Settings): Promise<never> {
  let files = testFiles(paths);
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
    const current: typeof known = new Map();
    for (const found of files) {
      const [stamp, last] = [stampOf(found.file), known.get(found.file)];
      current.set(
        found.file,
        last?.stamp === stamp ? last : { stamp, checked: await checkFile(found, settings) },
      );
    }
    known = current;
    report([...known.values()].map(({ checked }) => checked), settings);
    printError("Watching for changes. Press Ctrl-C to stop.\n\n");
    await nextChange(find, new Map([...known].map(([file, { stamp }]) => [file, stamp])));
  }
}

export default defineCommand({
  usage: "check [options] [paths…]",
  description:
    `Finds mistakes in test files. Paths are files or folders; the default is ./${DEFAULT_PATH}.`,
  flags: {
    strict: { help: "Fail on warnings too." },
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
    "check --fix --dry-run tests/new.json",
    "check --watch",
  ],
  async run(values, paths) {
    if (values["dry-run"] && !values.fix) {
      throw new CannotRun("--dry-run goes with --fix; without that, check writes nothing.");
    }
    if (values.watch) return await watch(paths, values);
    const files = testFiles(paths);
    const progress = progressMeter("files");
    const checked: CheckedFile[] = [];
    for (const found of files) progress(checked.push(await checkFile(found, values)), files.length);
    return report(checked, values);
  },
});
