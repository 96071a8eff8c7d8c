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
import { UTF_8 } from "./encoding.ts";
import { cannot, CannotRun, missingPermission } from "../system/errors.ts";
import { MAX_FILE_BYTES, TOO_LARGE } from "./limits.ts";
import { type Complaint, Source } from "./source.ts";

/** A JSON file that has been found but not yet read. */
export interface FoundFile {
  /** The path as the user would type it, with forward slashes. */
  file: string;
  /** The path below the folder that was searched; the base name of a file that was named. */
  name: string;
  read(): Source;
}

function refused(file: string, complaint: Complaint): Source {
  return new Source(file, "", UTF_8, { ...complaint, start: 0, end: 0 });
}

/** A file's bytes, or nothing if there are more than `limit`. A pipe or a device tells no size. */
function readUpTo(file: string, limit: number): Uint8Array | undefined {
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

/** Reads one file. Whatever is wrong with the file itself is in the result's `problems`. */
export function readSource(file: string): Source {
  try {
    const bytes = readUpTo(file, MAX_FILE_BYTES);
    return bytes ? Source.fromBytes(file, bytes) : refused(file, { rule: "limit", ...TOO_LARGE });
  } catch (error) {
    if (missingPermission(error)) throw cannot(`read ${file}`, error);
    const { message } = cannot("read the file", error);
    return refused(file, { rule: "unreadable", message, hint: "Mend or remove the file or link." });
  }
}

/** Reads a file without which a command cannot work. */
export function readRequiredSource(file: string): Source {
  const source = readSource(file);
  const [problem] = source.problems;
  if (!problem) return source;
  throw new CannotRun(
    `${file}:${problem.line}:${problem.column}: ${problem.message} ${problem.hint}`,
  );
}

/** Nothing for a path that is missing or whose links lead nowhere. */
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
export function findFiles(paths: readonly string[]): FoundFile[] {
  const found: FoundFile[] = [];
  const seen = new Set<string>();
  const links: [path: string, name: string][] = [];

  function visit(path: string, name: string, stats: Stats | undefined): void {
    // A pipe, as in `/dev/stdin`, has no real path.
    const real = stats?.isFile() || stats?.isDirectory() ? realpathSync(path) : path;
    if (seen.has(real)) return;
    seen.add(real);
    if (!stats?.isDirectory()) {
      const file = path.replaceAll(sep, "/");
      found.push({ file, name: name || basename(path), read: () => readSource(file) });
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

/** Like `findFiles`, but finding nothing is an error. */
export function requireFiles(paths: readonly string[]): FoundFile[] {
  const files = findFiles(paths);
  if (files.length > 0) return files;
  throw new CannotRun(
    `There are no .json files in ${paths.join(", ")}. Name a test file or folder.`,
  );
}
