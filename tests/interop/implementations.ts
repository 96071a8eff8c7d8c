// The real implementations that the tests in this folder run.

import assert from "node:assert/strict";
import { join } from "node:path";
import type { RunReport } from "../../lib/harness/results.ts";
import { cli, ROOT } from "../support.ts";
import { build } from "./build.ts";

/** Those that collect annotations: the built-in adapter, then folders of `adapters/`. */
export const WITH_ANNOTATIONS = [
  "hyperjump",
  "jsonschema-rs",
  "jschon",
  "networknt",
  "sourcemeta",
  "kaptinlin",
];

/** The folders of `adapters/` whose implementations give validity alone. */
export const VALIDITY_ONLY = ["ajv", "python-jsonschema"];

export const ALL = [...WITH_ANNOTATIONS, ...VALIDITY_ONLY];

const isBuiltIn = (name: string): boolean => name === "hyperjump";

/** Builds an adapter of `adapters/`. */
export async function setUp(name: string): Promise<void> {
  if (!isBuiltIn(name)) await build(join(ROOT, "adapters", name));
}

/** The path of an implementation's known failures on the bundled suite. */
export function knownFailuresPath(name: string): string {
  return `${isBuiltIn(name) ? "lib/" : ""}adapters/${name}/known-failures.json`;
}

/** The flags that give a run its known failures. */
export function knownFailures(name: string, suite: "bundled" | "official"): string[] {
  if (isBuiltIn(name)) return [];
  const official = `adapters/${name}/known-failures-official.json`;
  return ["--known-failures", suite === "bundled" ? knownFailuresPath(name) : official];
}

/** Runs the `run` command, with arguments that name the adapter, and returns its report. */
export async function runForReport(args: string[]): Promise<RunReport> {
  // A busy machine must not look like a failure.
  const { code, stdout, stderr } = await cli(["--timeout", "60000", "--reporter", "json", ...args]);
  assert.ok(code < 2 && stdout !== "", `Could not run ${args.join(" ")}:\n${stderr}`);
  return JSON.parse(stdout);
}

/** Runs an implementation, for validity alone if it gives no more. */
export function run(name: string, args: string[]): Promise<RunReport> {
  return runForReport([
    ...isBuiltIn(name) ? ["--adapter", name] : ["--adapter-command", `adapters/${name}/run.sh`],
    ...VALIDITY_ONLY.includes(name) ? ["--validity-only"] : [],
    ...args,
  ]);
}
