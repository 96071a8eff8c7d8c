// Node's module hooks for TypeScript adapters. They serve both `registerHooks`, where `next` is
// synchronous, and the older `register`, where it is not, so they only ever return its result.

import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
// @ts-ignore: a build tool, which the build installs and Deno does not know.
import { transform } from "sucrase";
import { CARRIED, carriedName } from "./carried.js";

const NPM_SPECIFIER = /^npm:((?:@[^/]+\/)?[^/@]+)(@[^/]+)?(\/.*)?$/;

/** @type {import("node:module").ResolveHookSync} Finds `npm:name@version` here or in node_modules. */
export function resolve(specifier, context, next) {
  const [, name, version = "", subpath = ""] = NPM_SPECIFIER.exec(specifier) ?? [];
  if (!name) return next(specifier, context);
  const carried = new URL(`${CARRIED}/${carriedName(specifier)}.js`, import.meta.url);
  if (existsSync(carried)) return next(carried.href, context);
  const folders = createRequire(context.parentURL).resolve.paths(name) ?? [];
  if (folders.some((folder) => existsSync(join(folder, name)))) {
    return next(name + subpath, context);
  }
  throw new Error(
    `Node does not download ${specifier}. Run: npm install --save-dev ${name}${version}`,
  );
}

/** @type {import("node:module").LoadHookSync} Removes types, and keeps line numbers. */
export function load(url, context, next) {
  if (!/^file:.*\.m?ts$/.test(url)) return next(url, context);
  const filePath = fileURLToPath(url);
  const options = { filePath, transforms: ["typescript"], disableESTransforms: true };
  const { code } = transform(readFileSync(filePath, "utf8"), options);
  return { format: "module", source: code, shortCircuit: true };
}
