// The memory of `check` and of a run, on files that reach the limits in different ways.

import { execFileSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { COMMANDS, program, script, THIS_CHECKOUT } from "./checkouts.ts";
import { SHAPES } from "./limit_files.ts";
import { measure, type Row, WITH_MEMORY } from "./measure.ts";

/** Writes a file that takes up `share` of the limits of a checkout, and returns its path. */
export function writeLimitFile(
  scratch: string,
  shape: string,
  share: number,
  checkout = THIS_CHECKOUT,
): string {
  const file = join(mkdtempSync(join(scratch, "limit-")), "cases.json");
  const writer = script("limit_files.ts", checkout);
  execFileSync(Deno.execPath(), ["run", "--allow-write", writer, file, shape, String(share)]);
  return file;
}

/** The arguments for a command on a large file. A run must not time out there. */
export function onLargeFile(args: readonly string[], file: string): string[] {
  return [...args, ...args[0] === "check" ? [] : ["--timeout", "600000"], file];
}

/** A row for each command and shape: a file at the limit, against one of a fifth of its size. */
export function* limitsRows(scratch: string): Generator<Row> {
  for (const shape of Object.keys(SHAPES)) {
    const [full, fifth] = [1, 0.2].map((share) => writeLimitFile(scratch, shape, share));
    for (const [name, args] of COMMANDS) {
      const call = (
        file: string,
      ): string[] => [...WITH_MEMORY, program(), ...onLargeFile(args, file)];
      yield [`${name}, at the limit / a fifth, ${shape}`, ...measure(1, call(full!), call(fifth!))];
    }
  }
}
