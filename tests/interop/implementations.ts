import assert from "node:assert/strict";
import { join } from "node:path";
import type { RunReport } from "../../lib/harness/results.ts";
import { cli, ROOT } from "../support.ts";
import { build } from "./build.ts";

/** The built-in adapter, then the folders of `adapters/`. */
export const NAMES = [
  "hyperjump",
  "jsonschema-rs",
  "jschon",
  "networknt",
  "sourcemeta",
  "kaptinlin",
];

const isBuiltIn = (name: string): boolean => name === "hyperjump";

/** Builds an adapter of `adapters/`. */
export async function setUp(name: string): Promise<void> {
  if (!isBuiltIn(name)) await build(join(ROOT, "adapters", name));
}

/** The path of an implementation's known failures on the bundled suite. */
export function listOf(name: string): string {
  return `${isBuiltIn(name) ? "lib/" : ""}adapters/${name}/known-failures.json`;
}

/** The flags that give a run its known failures. */
export function knownFailures(name: string, suite: "bundled" | "official"): string[] {
  if (isBuiltIn(name)) return [];
  const official = `adapters/${name}/known-failures-official.json`;
  return ["--known-failures", suite === "bundled" ? listOf(name) : official];
}

export async function run(name: string, args: string[]): Promise<RunReport> {
  const { code, stdout, stderr } = await cli([
    ...isBuiltIn(name) ? ["--adapter", name] : ["--adapter-command", `adapters/${name}/run.sh`],
    // A busy machine must not look like a failure.
    ...["--timeout", "60000", "--reporter", "json", ...args],
  ]);
  assert.ok(code < 2 && stdout !== "", `${name} could not run:\n${stderr}`);
  return JSON.parse(stdout);
}
