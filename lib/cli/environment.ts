// Reads the environment and the repository's layout, without making Deno prompt for a permission.

import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import process from "node:process";

/** Whether a permission is granted already. Under Node, every permission is. */
export function isGranted(permission: Deno.PermissionDescriptor): boolean {
  return !globalThis.Deno || Deno.permissions.querySync(permission).state === "granted";
}

/** An environment variable, unless it is empty or may not be read. */
export function readVariable(name: string): string | undefined {
  return isGranted({ name: "env", variable: name }) && process.env[name] || undefined;
}

function exists(path: string): boolean {
  return isGranted({ name: "read", path }) && existsSync(path);
}

function realPath(path: string): string {
  return exists(path) ? realpathSync(path) : resolve(path);
}

/** Whether the file belongs to a submodule or a second checkout within the repository at `root`. */
function isInOtherRepository(root: string, path: string): boolean {
  if (!exists(join(root, ".git"))) return false;
  for (let folder = dirname(path); folder !== "."; folder = dirname(folder)) {
    if (exists(join(root, folder, ".git"))) return true;
  }
  return false;
}

/**
 * A file's path relative to `GITHUB_WORKSPACE`, or else to the current folder. Returns nothing for
 * a file outside that folder, in an installed package or in another repository.
 */
export function repositoryPath(file: string): string | undefined {
  const root = realPath(readVariable("GITHUB_WORKSPACE") ?? ".");
  const path = relative(root, realPath(file));
  const steps = path.split(sep);
  const isForeign = isAbsolute(path) || steps[0] === ".." || steps.includes("node_modules") ||
    isInOtherRepository(root, path);
  return isForeign ? undefined : steps.join("/");
}
