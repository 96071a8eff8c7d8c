// The build works on a copy of the sources, with its packages installed beside them. Named in the
// project's package.json, those would be downloaded by Deno too, and written into deno.lock.

import { execSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { readJson, ROOT } from "./paths.js";

const SOURCES = ["annotations", "bin", "lib", "schemas", "scripts/build/node", "deno.json"];

/** Each overrides a setting that the outer npm may pass down, such as `--global`. */
const INSTALL = "npm install --global=false --location=project --dry-run=false --prefix=. " +
  "--include=optional --ignore-scripts --prefer-offline --no-audit --no-fund --loglevel=error";

/** @type {(folder: string) => string} */
function textOfModules(folder) {
  return readdirSync(folder, { withFileTypes: true }).map((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return textOfModules(path);
    return entry.name.endsWith(".ts") ? readFileSync(path, "utf8") : "";
  }).join("\n");
}

/**
 * The packages that the code imports and all that those need, at the versions in deno.lock.
 * @type {(code: string) => Record<string, string>}
 */
function lockedPackages(code) {
  const { imports } = readJson(ROOT, "deno.json");
  const { npm } = readJson(ROOT, "deno.lock");
  const versions = {};
  /** @type {(wanted: string) => void} Takes `name` or `name@version`. */
  function add(wanted) {
    const key = Object.keys(npm).find((locked) =>
      locked === wanted || locked.startsWith(`${wanted}@`) || locked.startsWith(`${wanted}_`)
    );
    if (!key) throw new Error(`deno.lock lacks ${wanted}. Run \`deno install\` and commit it.`);
    const [, name, version] = /^(@?[^@]+)@([^_]+)/.exec(key);
    if (name in versions) return;
    versions[name] = version;
    npm[key].dependencies?.forEach(add);
  }
  for (const [name, specifier] of Object.entries(imports)) {
    if (code.includes(`"${name}"`) || code.includes(`"${name}/`)) {
      add(specifier.replace("npm:", ""));
    }
  }
  return versions;
}

/**
 * Fills the folder, and returns the function that loads a build tool from it.
 * @type {(folder: string) => NodeJS.Require}
 */
export function stage(folder) {
  const filter = (path) => !/(_test\.ts|[\\/]testdata)$/.test(path);
  for (const name of SOURCES) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true, filter });
  }
  const tools = join(ROOT, "scripts/build/tools");
  const manifest = readJson(tools, "package.json");
  Object.assign(manifest.dependencies, lockedPackages(textOfModules(join(folder, "lib"))));
  writeFileSync(join(folder, "package.json"), JSON.stringify({ ...manifest, type: "module" }));
  cpSync(join(tools, "package-lock.json"), join(folder, "package-lock.json"));
  // Standard output belongs to the outer npm, which prints the tarball's name there.
  execSync(INSTALL, { cwd: folder, stdio: ["ignore", 2, 2] });
  return createRequire(join(folder, "package.json"));
}
