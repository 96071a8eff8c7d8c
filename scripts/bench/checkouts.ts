// The command lines of this checkout, and of a clone of an earlier release.

import { join } from "node:path";
import { join as commandLine } from "shlex";

export const THIS_CHECKOUT = join(import.meta.dirname!, "../..");

/** The commands that most rows measure, each with its name in a row. */
export const COMMANDS = [["`check`", ["check"]], ["run", ["--adapter", "hyperjump"]]] as const;

/** The script of the command-line program. */
export function program(checkout = THIS_CHECKOUT): string {
  return join(checkout, "bin/annotation-tests.ts");
}

/** The path of one of the benchmark's scripts. */
export function script(name: string, checkout = THIS_CHECKOUT): string {
  return join(checkout, "scripts/bench", name);
}

/** The flag that makes one of the benchmark's scripts the adapter. */
export function programAdapter(name: string, ...args: string[]): string[] {
  return ["--adapter-command", commandLine([Deno.execPath(), "run", script(name), ...args])];
}
