import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readJson } from "./paths.js";

/**
 * The licence of each package whose code is in the bundle.
 * @type {(folder: string, inputs: string[]) => string}
 */
export function notices(folder, inputs) {
  const packages = inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(packages)].sort().map((path) => {
    const { name, version, license } = readJson(folder, path, "package.json");
    const texts = readdirSync(join(folder, path)).filter((file) =>
      /^(licen[cs]e|notice)/i.test(file)
    )
      .map((file) => readFileSync(join(folder, path, file), "utf8").trim());
    return `${[`${name} ${version} (${license})`, ...texts].join("\n\n")}\n`;
  }).join(`\n${"-".repeat(80)}\n\n`);
}
