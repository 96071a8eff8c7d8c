// Node does not know Deno's `npm:name@version`, which the skeleton from `init-adapter` uses.

import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { CARRIED, carriedName } from "./carried.js";

const NPM_IMPORT =
  /(?<=\b(?:from|import)\s*\(?\s*)(["'])(npm:((?:@[^/"']+\/)?[^/@"']+)(?:@[^/"']+)?(\/[^"']*)?)\1/g;

/**
 * The source of the file at `path`, with each such import naming the module that this package
 * carries, or else the package in node_modules. Lines keep their numbers.
 * @type {(source: string, path: string) => string}
 */
export function withoutNpmSpecifiers(source, path) {
  return source.replace(NPM_IMPORT, (_, _quote, specifier, name, subpath = "") => {
    const carried = new URL(`${CARRIED}/${carriedName(specifier)}.js`, import.meta.url);
    if (existsSync(carried)) return JSON.stringify(fileURLToPath(carried));
    const folders = createRequire(path).resolve.paths(name) ?? [];
    const isInstalled = folders.some((folder) => existsSync(join(folder, name)));
    // The import may be of types alone, so one that is not installed fails only if it is run.
    return JSON.stringify(isInstalled ? name + subpath : specifier);
  });
}

/** @type {(error: Error) => Error} Says what to do about an `npm:` import that was not found. */
export function explainNpmImport(error) {
  const [, specifier, wanted] = /'(npm:((?:@[^/']+\/)?[^/']+)[^']*)'/.exec(error?.message) ?? [];
  if (!specifier) return error;
  return new Error(`Node does not download ${specifier}. Run: npm install --save-dev ${wanted}`);
}
