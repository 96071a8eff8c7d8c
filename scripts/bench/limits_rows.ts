// The memory of `check` and of a run, on files that reach the limits in different ways.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { SHAPES } from "./limit_files.ts";
import { type Measure, measure, WITH_MEMORY } from "./measure.ts";

const here = (name: string): string => join(import.meta.dirname!, name);
const COMMANDS = [["`check`", ["check"]], ["run", [
  "--adapter",
  "hyperjump",
  "--timeout",
  "600000",
]]] as const;

/** A row for each command and shape: a file at the limit, against one of a fifth of its size. */
export function limitsRows(scratch: string): [work: string, ours: Measure, baseline: Measure][] {
  return Object.keys(SHAPES).flatMap((shape) => {
    const [full, fifth] = ["1", "0.2"].map((share) => {
      const file = join(scratch, `${shape} ${share}.json`);
      execFileSync(Deno.execPath(), [
        "run",
        "--allow-write",
        here("limit_files.ts"),
        file,
        shape,
        share,
      ]);
      return file;
    });
    return COMMANDS.map(([name, args]): [string, Measure, Measure] => {
      const call = (
        file: string,
      ): string[] => [...WITH_MEMORY, here("../../bin/annotation-tests.ts"), ...args, file];
      return [
        `${name}, at the limit / a fifth, ${shape}`,
        ...measure(1, call(full!), call(fifth!)),
      ];
    });
  });
}
