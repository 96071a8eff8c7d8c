// Builds an adapter of `adapters/` against an older release of its library.

import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT } from "../support.ts";
import { build } from "./build.ts";

/** The file in which each adapter pins its library. The pattern matches the version. */
const PINS: Record<string, [file: string, version: RegExp]> = {
  "jsonschema-rs": ["requirements.txt", /(?<=^jsonschema-rs==).+/m],
  "python-jsonschema": ["requirements.txt", /(?<=^jsonschema==).+/m],
  "networknt": ["pom.xml", /(?<=json-schema-validator<\/artifactId>\s*<version>)[^<]+/],
};

/** Builds the adapter under `.build/` in this folder, and returns the path of its `run.sh`. */
export async function buildOldRelease(name: string, version: string): Promise<string> {
  const folder = join(import.meta.dirname!, ".build", `${name}-${version}`);
  cpSync(join(ROOT, "adapters", name), folder, {
    recursive: true,
    filter: (path) => !/^(\.build$|known-failures)/.test(basename(path)),
  });
  if (name === "networknt" && version.startsWith("1.")) {
    cpSync(join(import.meta.dirname!, "testdata/networknt-1"), folder, { recursive: true });
  }
  const [file, pinned] = PINS[name]!;
  const text = readFileSync(join(folder, file), "utf8");
  assert.match(text, pinned);
  writeFileSync(join(folder, file), text.replace(pinned, version));
  await build(folder);
  return join(folder, "run.sh");
}
