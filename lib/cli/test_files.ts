// How the commands that work on test files find them and save them.

import { CannotRun } from "../format/errors.ts";
import { type FoundFile, requireFiles, statIfPresent } from "../format/files.ts";
import type { Source } from "../format/source.ts";
import type { Flags } from "./command.ts";

export const DEFAULT_PATH = "annotations/tests";

export const DRY_RUN = {
  "dry-run": { help: "Show the changes as a diff, and write nothing." },
} as const satisfies Flags;

/** The files below `paths`, or below the default folder. */
export function testFiles(paths: readonly string[]): FoundFile[] {
  if (paths.length > 0) return requireFiles(paths);
  if (statIfPresent(DEFAULT_PATH)) return requireFiles([DEFAULT_PATH]);
  throw new CannotRun(
    `There is no ./${DEFAULT_PATH} here. Name the test files or their folder, or see --help.`,
  );
}

export async function diffOf({ file, text }: Source, after: string): Promise<string> {
  return (await import("../report/diff.ts")).unifiedDiff(file, text, after);
}
