// The memory of a run whose process adapter gives large replies.

import { join } from "node:path";
import { join as commandLine } from "shlex";
import { writeSuite } from "./generated_suite.ts";
import { type Measure, measure, WITH_MEMORY } from "./measure.ts";

const here = (name: string): string => join(import.meta.dirname!, name);

/** Compares the memory for 2,000 large replies and for 200. It is equal unless replies are kept. */
export function largeRepliesRow(scratch: string): [work: string, ours: Measure, baseline: Measure] {
  const command = commandLine([Deno.execPath(), "run", here("padded_adapter.ts"), "500000"]);
  const call = (cases: number): string[] => [
    ...WITH_MEMORY,
    here("../../bin/annotation-tests.ts"),
    ...["--adapter-command", command, writeSuite(scratch, cases, 20)],
  ];
  return ["run, 2,000 / 200 replies of 500 kB", ...measure(1, call(2_000), call(200))];
}
