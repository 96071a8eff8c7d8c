// Finds the `remotes/` folder of a suite, which lies beside its `tests/` folder.

import { statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // The folder is missing, or Deno may not read it.
    return false;
  }
}

/** The folders that hold a file, as absolute paths, the innermost first. */
export function foldersAbove(file: string): string[] {
  const folders = [dirname(resolve(file))];
  while (dirname(folders.at(-1)!) !== folders.at(-1)) folders.push(dirname(folders.at(-1)!));
  return folders;
}

export function isInside(folder: string, file: string): boolean {
  return resolve(file).startsWith(join(resolve(folder), sep));
}

/** Whether a file is in a `remotes/` folder that lies beside a `tests/` folder. */
export function isAmongRemotes(file: string): boolean {
  if (!resolve(file).includes("remotes")) return false;
  const folder = foldersAbove(file).find((path) => /^(remotes|tests)$/.test(basename(path)));
  return folder !== undefined && basename(folder) === "remotes" &&
    isFolder(join(folder, "../tests"));
}

/**
 * The nearest `remotes/` folder for a file, relative to the working directory. It may lie beside a
 * `tests/` folder that holds the file, or directly in one of the `searched` folders that does.
 */
export function findRemotesFolder(file: string, searched: readonly string[]): string | undefined {
  const roots = searched.map((path) => resolve(path));
  const folder = foldersAbove(file).flatMap((path) => [
    ...roots.includes(path) ? [join(path, "remotes")] : [],
    ...basename(path) === "tests" || basename(path) === "remotes" ? [join(path, "../remotes")] : [],
  ]).find(isFolder);
  return folder && (relative("", folder).replaceAll(sep, "/") || ".");
}
