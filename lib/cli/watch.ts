// `check --watch`. It polls, which also works on network and container mounts, and with editors
// that save by replacing the file.

import type { CheckedFile } from "../check/check_source.ts";
import { CannotRun } from "../system/errors.ts";
import type { FoundFile } from "../json/files.ts";
import { statIfPresent } from "../system/files.ts";
import { clearScreen, printError } from "./terminal.ts";
import { mapFiles } from "./test_files.ts";

const POLL_MS = 250;

/** The files that a check reads. */
interface WatchedFiles {
  tests: readonly FoundFile[];
  remotes: readonly FoundFile[];
}

/** The steps of a check. */
interface Watched {
  findInputs(): WatchedFiles;
  /** Reads the remotes, and gives the function that checks a file with them. */
  prepare(): (found: FoundFile) => Promise<CheckedFile>;
  /** Whether the problems of a file can depend on other files, so that a change affects all. */
  comparesFiles: boolean;
  report(files: readonly CheckedFile[]): void;
}

/** A text that changes whenever one of the files does. */
function fingerprintFiles(files: readonly FoundFile[]): string {
  return files.map(({ file }) => {
    const stats = statIfPresent(file);
    return `${file} ${stats?.mtimeMs} ${stats?.size} ${stats?.ino}`;
  }).join("\n");
}

const fingerprintInputs = ({ tests, remotes }: WatchedFiles): string =>
  fingerprintFiles([...tests, ...remotes]);

/** Resolves with the inputs once a file is changed, added or removed. */
async function nextChange(
  watched: Watched,
  inputs: WatchedFiles,
  stamp: string,
): Promise<WatchedFiles> {
  do {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    try {
      inputs = watched.findInputs();
    } catch (error) {
      // A file is gone for a moment while some editors save it.
      if (!(error instanceof CannotRun)) throw error;
    }
  } while (fingerprintInputs(inputs) === stamp);
  return inputs;
}

/** Checks again whatever changes, until interrupted. Only the first round can end in an error. */
export async function watch(watched: Watched): Promise<never> {
  let checkedByStamp = new Map<string, CheckedFile>();
  let remotesStamp: string | undefined;
  let check: ReturnType<Watched["prepare"]>;

  async function round({ tests, remotes }: WatchedFiles): Promise<void> {
    const newStamp = fingerprintFiles(remotes);
    if (newStamp !== remotesStamp || watched.comparesFiles) {
      check = watched.prepare();
      remotesStamp = newStamp;
      checkedByStamp.clear();
    }
    const stamps = tests.map((found) => fingerprintFiles([found]));
    const checked = await mapFiles(
      tests,
      async (found, i) => checkedByStamp.get(stamps[i]!) ?? await check(found),
    );
    checkedByStamp = new Map(checked.map((file, i) => [stamps[i]!, file]));
    watched.report(checked);
  }

  let inputs = watched.findInputs();
  for (let isFirst = true;; isFirst = false) {
    const stamp = fingerprintInputs(inputs);
    clearScreen();
    try {
      await round(inputs);
    } catch (error) {
      if (isFirst || !(error instanceof CannotRun)) throw error;
      printError(`error: ${error.message}\n`);
    }
    printError("Watching for changes. Press Ctrl-C to stop.\n\n");
    inputs = await nextChange(watched, inputs, stamp);
  }
}
