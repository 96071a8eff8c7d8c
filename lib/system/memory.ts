// V8 lets its heap grow to four times what is in use, which the limit of 1 GB does not allow.

import process from "node:process";

const MEGABYTE = 1024 * 1024;

/** Work on a shorter text leaves too little garbage to watch. */
export const LARGE_TEXT = 512 * 1024;

/** What was in use after the last collection. */
let inUse = 0;

function heapBytes(): number {
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/**
 * Collects garbage if the heap has grown by this much. A collection also discards compiled code,
 * so it is not worth it for little.
 */
export async function trimHeap(megabytes: number): Promise<void> {
  if (heapBytes() < inUse + megabytes * MEGABYTE) return;
  (await import("./collect_garbage.ts")).collectGarbage();
  inUse = heapBytes();
}
