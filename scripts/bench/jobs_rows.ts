import { join } from "node:path";
import { join as commandLine } from "shlex";
import { writeSuite } from "./generated_suite.ts";
import { type Measure, measure } from "./measure.ts";

const here = (name: string): string => join(import.meta.dirname!, name);

/** One slow adapter against two. The ratio is the gain of `--jobs 2`. */
export function jobsRow(scratch: string): [work: string, one: Measure, two: Measure] {
  const command = commandLine([Deno.execPath(), "run", here("slow_adapter.ts")]);
  const suite = writeSuite(scratch, 400, 20);
  const run = [here("../../bin/annotation-tests.ts"), "--adapter-command", command, suite];
  return [
    "run on a slow adapter, `--jobs 1` / `--jobs 2`",
    ...measure(3, run, [...run, "--jobs", "2"]),
  ];
}
