// Finding and reading files.

import {
  closeSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  type Stats,
  statSync,
} from "node:fs";
import { basename, join, sep } from "node:path";
import { cannot, CannotRun, missingPermission } from "./errors.ts";

/** A file that a search has found. */
export interface FoundPath {
  /** The path as the user would type it, with forward slashes. */
  file: string;
  /** The path below the folder that was searched. For a file that was named, its base name. */
  name: string;
}

/** A file's bytes, or nothing if there are more than `limit`. A pipe or a device tells no size. */
export function readUpTo(file: string, limit: number): Uint8Array | undefined {
  const stats = statSync(file);
  if (stats.isFile()) return stats.size <= limit ? readFileSync(file) : undefined;
  const descriptor = openSync(file, "r");
  try {
    const bytes = new Uint8Array(limit + 1);
    for (let size = 0; size <= limit;) {
      const more = readSync(descriptor, bytes, size, bytes.length - size, null);
      if (more === 0) return bytes.slice(0, size);
      size += more;
    }
    return undefined;
  } finally {
    closeSync(descriptor);
  }
}

/** The status of a file, or nothing if the path is missing or its links lead nowhere. */
export function statIfPresent(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch (error) {
    if (missingPermission(error)) throw cannot(`read ${path}`, error);
    return undefined;
  }
}

/**
 * The named files and every `*.json` below the named folders, in a stable order, each once.
 * Hidden entries and `node_modules` are passed over.
 */
export function findJsonPaths(paths: readonly string[]): FoundPath[] {
  const found: FoundPath[] = [];
  const seen = new Set<string>();
  const links: [path: string, name: string][] = [];

  function visit(path: string, name: string, stats: Stats | undefined): void {
    // A pipe, as in `/dev/stdin`, has no real path.
    const real = stats?.isFile() || stats?.isDirectory() ? realpathSync(path) : path;
    if (seen.has(real)) return;
    seen.add(real);
    if (!stats?.isDirectory()) {
      const file = path.replaceAll(sep, "/");
      found.push({ file, name: name || basename(path) });
      return;
    }
    const entries = readdirSync(path, { withFileTypes: true });
    for (const entry of entries.sort((a, b) => a.name < b.name ? -1 : 1)) {
      if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
      const child = [join(path, entry.name), name ? `${name}/${entry.name}` : entry.name] as const;
      // Links come last, so that a folder goes by its own name and not by that of a link to it.
      if (entry.isSymbolicLink()) links.push([...child]);
      else visitEntry(...child);
    }
  }

  function visitEntry(path: string, name: string): void {
    const stats = statIfPresent(path);
    const isJsonFile = /\.json$/i.test(name) && (stats?.isFile() ?? true);
    if (isJsonFile || stats?.isDirectory()) visit(path, name, stats);
  }

  for (const path of paths) {
    try {
      visit(path, "", statSync(path));
      while (links.length > 0) visitEntry(...links.shift()!);
    } catch (error) {
      throw error instanceof CannotRun ? error : cannot(`read ${path}`, error);
    }
  }
  return found;
}
