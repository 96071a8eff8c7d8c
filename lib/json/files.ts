// Reading files as JSON.

import { UTF_8 } from "./encoding.ts";
import { cannot, CannotRun, missingPermission } from "../system/errors.ts";
import { findJsonPaths, type FoundPath, readUpTo } from "../system/files.ts";
import { MAX_FILE_BYTES, TOO_LARGE } from "./limits.ts";
import { Source, type UnplacedProblem } from "./source.ts";

/** A JSON file that has been found but not yet read. */
export interface FoundFile extends FoundPath {
  read(): Source;
}

function refused(file: string, complaint: UnplacedProblem): Source {
  return new Source(file, "", UTF_8, { ...complaint, start: 0, end: 0 });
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

/** The named files, and the JSON files below the named folders. */
export function findFiles(paths: readonly string[]): FoundFile[] {
  return findJsonPaths(paths).map((found) => ({ ...found, read: () => readSource(found.file) }));
}

/** Like `findFiles`, but finding nothing is an error. */
export function requireFiles(paths: readonly string[]): FoundFile[] {
  const files = findFiles(paths);
  if (files.length > 0) return files;
  throw new CannotRun(
    `There are no .json files in ${paths.join(", ")}. Name a test file or folder.`,
  );
}
