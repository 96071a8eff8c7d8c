// How fast `fuzz` generates and judges cases.

import { join } from "node:path";
import { measure } from "./measure.ts";

const CASES = 10_000;

/** The whole command is timed, start-up and the reference's work as the adapter included. */
export function fuzzCasesPerSecond(): number {
  const [{ ms }] = measure(3, [
    join(import.meta.dirname!, "../../bin/annotation-tests.ts"),
    "fuzz",
    "--adapter=reference",
    "--seed=1",
    `--cases=${CASES}`,
  ]);
  return CASES / ms * 1000;
}
