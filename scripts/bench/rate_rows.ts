// How many cases a second a program adapter is given, and how many `fuzz` generates and judges.

import { program, programAdapter } from "./checkouts.ts";
import { writeSuite } from "./generated_suite.ts";
import { type Measure, measure } from "./measure.ts";

const CASES = 10_000;

export interface Rate {
  work: string;
  byCheckout: Measure[];
}

export function casesPerSecond({ ms }: Measure): string {
  return (CASES / ms * 1000).toFixed(0);
}

/** Measures whole commands in each of the checkouts, start-up and the adapter's work included. */
export function measureRates(scratch: string, checkouts: readonly string[]): Rate[] {
  return Object.entries({
    "run on a program that answers at once": [
      ...programAdapter("instant_adapter.ts"),
      writeSuite(scratch, CASES, 20),
    ],
    "`fuzz` on the reference": ["fuzz", "--adapter=reference", "--seed=1", `--cases=${CASES}`],
  }).map(([work, args]) => ({
    work,
    byCheckout: measure(5, ...checkouts.map((checkout) => [program(checkout), ...args])),
  }));
}
