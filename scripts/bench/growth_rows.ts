// How time and memory grow from a suite of 1,000 cases to one of 10,000.

import { COMMANDS, program } from "./checkouts.ts";
import { writeSuite } from "./generated_suite.ts";
import { measure, type Row, WITH_MEMORY } from "./measure.ts";

/** The ways to divide a suite into files, each with the most cases that a file holds. */
export const LAYOUTS = Object.entries({ "files of 20": 20, "one file": Infinity });

export function* growthRows(scratch: string): Generator<Row> {
  for (const [layout, perFile] of LAYOUTS) {
    for (const [name, args] of COMMANDS) {
      const call = (cases: number): string[] => {
        const suite = writeSuite(scratch, cases, Math.min(cases, perFile));
        return [...WITH_MEMORY, program(), ...args, suite];
      };
      yield [`${name}, 10,000 / 1,000 cases, ${layout}`, ...measure(3, call(10_000), call(1_000))];
    }
  }
}
