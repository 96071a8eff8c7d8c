import { program, programAdapter } from "./checkouts.ts";
import { writeSuite } from "./generated_suite.ts";
import { measure, type Row } from "./measure.ts";

/** One slow adapter against two. The ratio is the gain of `--jobs 2`. */
export function jobsRow(scratch: string): Row {
  const run = [program(), ...programAdapter("slow_adapter.ts"), writeSuite(scratch, 400, 20)];
  return [
    "run on a slow adapter, `--jobs 1` / `--jobs 2`",
    ...measure(1, run, [...run, "--jobs", "2"]),
  ];
}
