// How time and memory grow from a suite of 1,000 cases to one of 10,000.

import { COMMANDS, program } from "./checkouts.ts";
import { writeSuite } from "./generated_suite.ts";
import { type Measure, measure, WITH_MEMORY } from "./measure.ts";

export interface Growth {
  command: string;
  /** How the cases are divided into files. */
  shape: string;
  byCheckout: { large: Measure; small: Measure }[];
}

/** Measures both sizes in each of the checkouts. */
export function measureGrowth(scratch: string, checkouts: readonly string[]): Growth[] {
  return Object.entries({ "files of 20": 20, "one file": Infinity }).flatMap(([shape, perFile]) => {
    const suites = [10_000, 1_000].map((cases) =>
      writeSuite(scratch, cases, Math.min(cases, perFile))
    );
    return COMMANDS.map(([command, args]) => {
      const calls = checkouts.flatMap((checkout) =>
        suites.map((suite) => [...WITH_MEMORY, program(checkout), ...args, suite])
      );
      const measures = measure(3, ...calls);
      const byCheckout = checkouts.map((_, i) => ({
        large: measures[2 * i]!,
        small: measures[2 * i + 1]!,
      }));
      return { command, shape, byCheckout };
    });
  });
}
