// Deno adds the packages that a worker imports to the lock file of the program, which is ours.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { isGranted } from "./permissions.ts";

/**
 * Remembers this program's lock file. The returned function restores it, or returns a warning if it
 * may not write.
 */
export function guardLockFile(): () => string | undefined {
  const path = fileURLToPath(import.meta.resolve("../../../deno.lock"));
  const read = (): string | undefined =>
    isGranted("read", path) && existsSync(path) ? readFileSync(path, "utf8") : undefined;
  const before = read();
  return () => {
    if (before === undefined || read() === before) return undefined;
    if (!isGranted("write", path)) {
      return `Deno added the adapter's packages to ${path}. --allow-run or --no-lock avoids that.`;
    }
    writeFileSync(path, before);
    return undefined;
  };
}
