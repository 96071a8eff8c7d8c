// Test files near a run that it was not given. An entry may well be about those.

import { type Dirent, readdirSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { type FoundFile, readSource } from "../json/files.ts";

/** The search gives up after this many names, so that it is quick in any repository. */
const MAX_NAMES = 5_000;

export function contains(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/**
 * The folder that holds both a list and the tests that it is about: the working directory or its
 * own.
 */
export function homeOf(listFile: string): string {
  return contains(resolve(), listFile) ? resolve() : dirname(resolve(listFile));
}

/** The folders around a path, nearest first, as far up as `home`. */
function foldersAround(path: string, home: string): string[] {
  const parent = dirname(resolve(path));
  if (!contains(home, parent)) return /\.json$/i.test(path) ? [parent] : [];
  return parent === home ? [home] : [parent, ...foldersAround(parent, home)];
}

/** The JSON files around the searched paths and the list, nearest first. */
export function neighboursOf(paths: readonly string[], listFile: string): FoundFile[] {
  const home = homeOf(listFile);
  const visited = new Set([...paths, listFile].map((path) => resolve(path)));
  const files: FoundFile[] = [];
  for (const start of [...paths, listFile].flatMap((path) => foldersAround(path, home))) {
    const folders = visited.has(start) ? [] : [start];
    visited.add(start);
    for (const folder of folders) {
      if (visited.size > MAX_NAMES) return files;
      for (const entry of entriesOf(folder)) {
        const path = join(folder, entry.name);
        if (visited.has(path) || entry.name.startsWith(".") || entry.name === "node_modules") {
          continue;
        }
        visited.add(path);
        if (entry.isDirectory()) folders.push(path);
        if (!entry.isFile() || !/\.json$/i.test(path)) continue;
        const file = path.replaceAll(sep, "/");
        const name = relative(start, path).replaceAll(sep, "/") || basename(path);
        files.push({ file, name, read: () => readSource(file) });
      }
    }
  }
  return files;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // A folder that may not be read holds no tests that could be run.
    return [];
  }
}
