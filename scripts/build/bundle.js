import { chmodSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { CARRIED, carriedName } from "./node/carried.js";
import { DIST, readJson } from "./paths.js";

const ENTRY_POINTS = {
  "annotation-tests": "bin/annotation-tests.ts",
  mod: "lib/mod.ts",
  module_worker: "scripts/build/node/module_worker.js",
  built_in_worker: "lib/adapters/built_in_worker.ts",
};

/** jiti is CommonJS, and requires Node's own modules. */
const REQUIRE = 'import { createRequire as requireAt } from "node:module";\n' +
  "const require = requireAt(import.meta.url);";

/**
 * Returns a source file's text, with its paths from `import.meta.url` rewritten to start in dist/.
 * A path to a module becomes the entry point of that name. Any other leads to the package's copy.
 * @type {(folder: string, file: string) => string}
 */
function relocate(folder, file) {
  return readFileSync(file, "utf8")
    .replace(/^#!.*/, "#!/usr/bin/env node")
    .replace(/(?<=new URL\(\s*")\.[^"]*(?=",\s*import\.meta\.url)/g, (path) => {
      if (!path.endsWith(".ts")) {
        return `../${relative(folder, join(dirname(file), path)).replaceAll(sep, "/")}`;
      }
      const name = basename(path, ".ts");
      if (name in ENTRY_POINTS) return `./${name}.js`;
      throw new Error(`Add ${path} to the entry points in scripts/build/bundle.js.`);
    });
}

/** @type {(folder: string) => import("esbuild").Plugin} */
function denoSources(folder) {
  return {
    name: "deno-sources",
    setup(build) {
      build.onLoad({ filter: /./ }, ({ path, with: { type } }) => {
        if (type === "text") return { contents: readFileSync(path), loader: "text" };
        if (path.endsWith(".ts")) return { contents: relocate(folder, path), loader: "ts" };
      });
    },
  };
}

/**
 * Every module of the packages that the skeleton from `init-adapter` imports, by its `npm:`
 * specifier. With these in the package, that adapter works as it stands.
 * @type {(folder: string) => Record<string, string>}
 */
function skeletonModules(folder) {
  return Object.fromEntries(["@hyperjump/browser", "@hyperjump/json-schema"].flatMap((name) => {
    const { version, exports } = readJson(folder, "node_modules", name, "package.json");
    return Object.keys(exports).map((key) => key.slice(1))
      .map((subpath) => [carriedName(`npm:${name}@${version}${subpath}`), name + subpath]);
  }));
}

/**
 * Writes the JavaScript in dist/, split wherever the sources load lazily. Returns the input files.
 * @type {(folder: string, esbuild: typeof import("esbuild")) => Promise<string[]>}
 */
export async function bundle(folder, esbuild) {
  const build = (entryPoints, outdir) =>
    esbuild.build({
      absWorkingDir: folder,
      entryPoints,
      outdir,
      bundle: true,
      splitting: true,
      format: "esm",
      platform: "node",
      target: "node20",
      // jsonc-parser's `main` is a UMD file whose imports a bundler cannot follow.
      mainFields: ["module", "main"],
      banner: { js: REQUIRE },
      plugins: [denoSources(folder)],
      metafile: true,
      logLevel: "warning",
    });
  // Two builds, since more entry points in one would split the program into more files, which load
  // more slowly.
  const results = await Promise.all([
    build(ENTRY_POINTS, DIST),
    build(skeletonModules(folder), join(DIST, CARRIED)),
  ]);
  chmodSync(join(DIST, "annotation-tests.js"), 0o755);
  return results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
}
