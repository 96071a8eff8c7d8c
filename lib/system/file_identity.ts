// Tells whether two paths name the same file, through any symbolic or hard links.

import { fstatSync, lstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";

/** Linux gives up after as many. */
const MAX_LINKS = 40;

function realFolder(folder: string): string {
  try {
    return realpathSync(folder);
  } catch (error) {
    if (dirname(folder) === folder) throw error;
    return join(realFolder(dirname(folder)), basename(folder));
  }
}

/** The absolute path at which a write to `path` ends up. Nothing need be there yet. */
export function linkTarget(path: string): string {
  for (let links = 0; links < MAX_LINKS; links++) {
    if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
      return join(realFolder(dirname(path)), basename(path));
    }
    const next = readlinkSync(path);
    path = isAbsolute(next) ? next : realpathSync(dirname(path)) + sep + next;
  }
  throw Object.assign(new Error("Too many symbolic links."), { code: "ELOOP" });
}

/**
 * A key that all the names of one file share, hard links included. A file that is yet to be made
 * has one too. There is none for a path that cannot be looked at.
 */
export function fileId(path: string): string | undefined {
  try {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    return stats?.ino ? `${stats.dev}:${stats.ino}` : linkTarget(path);
  } catch {
    return undefined;
  }
}

/** The key of the file behind an open descriptor, if it has one. */
export function descriptorFileId(descriptor: number): string | undefined {
  try {
    const { dev, ino } = fstatSync(descriptor, { bigint: true });
    return ino ? `${dev}:${ino}` : undefined;
  } catch {
    return undefined;
  }
}
