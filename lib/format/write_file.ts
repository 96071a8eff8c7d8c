import { chmodSync, mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { cannot } from "./errors.ts";
import { statIfPresent } from "./files.ts";

/**
 * Replaces a file in one step, so that an interruption leaves the old content or the new.
 * A symbolic link stays a link, the mode is kept, and missing folders are made.
 */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  const stats = statIfPresent(path);
  let temporary: string | undefined;
  try {
    // A device or a pipe, such as /dev/stdout, must not be replaced.
    if (stats && !stats.isFile()) return writeFileSync(path, content);
    const target = stats ? realpathSync(path) : path;
    if (!stats) mkdirSync(dirname(target), { recursive: true });
    const name = join(
      dirname(target),
      `.${basename(target)}.${Math.random().toString(36).slice(2)}`,
    );
    writeFileSync(name, "", { flag: "wx" });
    temporary = name;
    writeFileSync(temporary, content);
    if (stats) chmodSync(temporary, stats.mode & 0o777);
    renameSync(temporary, target);
  } catch (error) {
    if (temporary) rmSync(temporary, { force: true });
    throw cannot(`write ${path}`, error);
  }
}
