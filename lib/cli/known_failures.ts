import { CannotRun } from "../format/errors.ts";
import { readRequiredSource, statIfPresent } from "../format/files.ts";
import { Source } from "../format/source.ts";
import { count } from "../format/text.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import { readKnownFailures } from "../harness/known_failures_file.ts";
import type { Run } from "../harness/run.ts";
import { save } from "./save.ts";
import { printError } from "./terminal.ts";
import { diffOf } from "./test_files.ts";

const EMPTY = '{\n  "formatVersion": 1,\n  "knownFailures": []\n}\n';

/** Reads the file of `--known-failures`. One that is about to be written need not exist. */
export function openKnownFailures(
  path: string | undefined,
  updates: boolean,
): { source: Source; entries: KnownFailure[] } | undefined {
  if (path === undefined) {
    if (updates) {
      throw new CannotRun(
        "--update-known-failures needs the file to write: add --known-failures FILE.",
      );
    }
    return undefined;
  }
  const exists = statIfPresent(path) !== undefined;
  if (!exists && !updates) {
    throw new CannotRun(
      `Cannot read ${path}: no such file. Add --update-known-failures to create it.`,
    );
  }
  const source = exists ? readRequiredSource(path) : new Source(path, EMPTY);
  return { source, entries: readKnownFailures(source) };
}

/** Makes the file agree with a finished run, and returns the entries that it then holds. */
export async function saveKnownFailures(
  source: Source,
  run: Run,
  dryRun: boolean,
): Promise<KnownFailure[]> {
  const { UNEXPLAINED, updatedKnownFailures } = await import("../harness/update_known_failures.ts");
  const text = updatedKnownFailures(source, run);
  if (dryRun) {
    printError(await diffOf(source, text));
    return readKnownFailures(source);
  }
  const isChanged = text !== source.text || !statIfPresent(source.file);
  if (isChanged) await save(source, text);
  const entries = readKnownFailures(new Source(source.file, text));
  const unexplained = entries.filter(({ reason }) => reason === UNEXPLAINED).length;
  const todo = unexplained > 0
    ? ` Replace "${UNEXPLAINED}" with a reason in ${unexplained} of them.`
    : "";
  printError(
    `${source.file} ${isChanged ? "now has" : "still has"} ${
      count(entries.length, "entry", "entries")
    }.${todo}\n`,
  );
  return entries;
}
