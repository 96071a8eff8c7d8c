// Loads a module with jiti, as a Node project's own tools would. jiti is passed in rather than
// imported: the npm package includes it, and Deno downloads it only for a project that needs it.

import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseValue } from "../../json/parse_value.ts";
import { errorMessage } from "../../system/errors.ts";

/** The same version as in scripts/build/tools/package.json. */
export const JITI = "npm:jiti@2.7.0";

type CreateJiti = (
  parent: string,
  options: object,
) => { import(path: string): Promise<{ default?: unknown }> };

/** The first of `names` in the folder of `path`, or else in the nearest readable folder above. */
export function findUpwards(path: string, names: readonly string[]): string | undefined {
  const folder = dirname(path);
  const isHidden = globalThis.Deno &&
    Deno.permissions.querySync({ name: "read", path: folder }).state !== "granted";
  if (folder === path || isHidden) return undefined;
  return names.map((name) => join(folder, name)).find(existsSync) ?? findUpwards(folder, names);
}

function importsIn(manifest: string): object {
  try {
    // The decoder drops a byte-order mark, which Node allows too.
    const text = new TextDecoder().decode(readFileSync(manifest));
    return parseValue<{ imports?: object }>(text).imports ?? {};
  } catch (error) {
    throw new Error(`Cannot read ${manifest}: ${errorMessage(error)}`);
  }
}

/**
 * The `#` imports of the module's package.json, as aliases. Only in an alias does jiti find a `.ts`
 * file for a `.js` path.
 */
function packageImports(path: string): Record<string, string> {
  const manifest = findUpwards(path, ["package.json"]);
  if (!manifest) return {};
  const withoutStar = (text: string): string => text.replace(/\/\*(\.js)?$/, "");
  return Object.fromEntries(
    Object.entries(importsIn(manifest)).flatMap(([name, target]) =>
      typeof target === "string" && target.startsWith("./") && !withoutStar(target).includes("*")
        ? [[withoutStar(name), join(dirname(manifest), withoutStar(target))]]
        : []
    ),
  );
}

export function importWithJiti(
  createJiti: CreateJiti,
  url: string,
  options: object = {},
): Promise<{ default?: unknown }> {
  const path = fileURLToPath(url);
  return createJiti(path, {
    // The cache would be written into the project's node_modules.
    fsCache: false,
    tsconfigPaths: true,
    jsx: path.endsWith("x"),
    alias: packageImports(path),
    ...options,
  }).import(path);
}
