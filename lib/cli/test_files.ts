// What the commands that work on test files share.

import { CannotRun } from "../system/errors.ts";
import { type FoundFile, requireFiles } from "../json/files.ts";
import { statIfPresent } from "../system/files.ts";
import { LARGE_TEXT, trimHeap } from "../system/memory.ts";
import type { Source } from "../json/source.ts";

export const DEFAULT_PATH = "annotations/tests";

export const DRY_RUN = {
  "dry-run": { help: "Show the changes as a diff, and write nothing." },
} as const;

/** The files below `paths`, or below the default folder. */
export function testFiles(paths: readonly string[]): FoundFile[] {
  if (paths.length > 0) return requireFiles(paths);
  if (statIfPresent(DEFAULT_PATH)) return requireFiles([DEFAULT_PATH]);
  throw new CannotRun(
    `There is no ./${DEFAULT_PATH} here. Name the test files or their folder, or see --help.`,
  );
}

/** Does the work on each file in turn, in about the memory that the largest needs. */
export async function mapFiles<T>(
  files: readonly FoundFile[],
  work: (found: FoundFile, index: number) => Promise<T>,
): Promise<T[]> {
  const results: T[] = [];
  for (const [index, found] of files.entries()) {
    let isLarge = false;
    const read = (): Source => {
      const source = found.read();
      isLarge = source.text.length > LARGE_TEXT;
      return source;
    };
    results.push(await work({ ...found, read }, index));
    if (isLarge && index + 1 < files.length) trimHeap(32);
  }
  return results;
}

/** A unified diff between a file's text and `after`. */
export async function formatDiff({ file, text }: Source, after: string): Promise<string> {
  return (await import("../report/diff.ts")).unifiedDiff(file, text, after);
}
