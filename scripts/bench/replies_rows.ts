// The memory of a run whose program adapter gives large replies.

import { program, programAdapter } from "./checkouts.ts";
import { writeSuite } from "./generated_suite.ts";
import { measure, type Row, WITH_MEMORY } from "./measure.ts";

/** The arguments for a run with this many replies of 500 kB. */
export function withLargeReplies(scratch: string, replies: number): string[] {
  return [...programAdapter("padded_adapter.ts", "500000"), writeSuite(scratch, replies, 20)];
}

/** Compares the memory for 2,000 large replies and for 200. It is equal unless replies are kept. */
export function largeRepliesRow(scratch: string): Row {
  const call = (
    replies: number,
  ): string[] => [...WITH_MEMORY, program(), ...withLargeReplies(scratch, replies)];
  return ["run, 2,000 / 200 replies of 500 kB", ...measure(1, call(2_000), call(200))];
}
