import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DIST = join(ROOT, "dist");

/** @type {(...path: string[]) => Record<string, any>} The shape is the caller's to know. */
export function readJson(...path) {
  return JSON.parse(readFileSync(join(...path), "utf8"));
}
