import { type FoundFile, statIfPresent } from "../format/files.ts";

const POLL_MS = 250;

/** What tells one state of a file from the next. */
export function stampOf(file: string): string {
  const stats = statIfPresent(file);
  return `${stats?.mtimeMs} ${stats?.size} ${stats?.ino}`;
}

/**
 * Resolves when a file is changed, added or removed. It polls, which also works on network and
 * container mounts, and with editors that save by replacing the file.
 */
export async function nextChange(
  find: () => readonly FoundFile[],
  stamps: ReadonlyMap<string, string>,
): Promise<void> {
  while (true) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    const files = find();
    if (
      files.length !== stamps.size || files.some(({ file }) => stamps.get(file) !== stampOf(file))
    ) return;
  }
}
