// Garbage collection on request. Left alone, V8 lets its heap grow to four times what is in use,
// which would take work on a large file past 1 GB.

import process from "node:process";

const MEGABYTE = 1024 * 1024;

/** The length from which work on a text leaves enough garbage to call `trimHeap` for. */
export const LARGE_TEXT = 512 * 1024;

/** The bytes that were in use after the last collection. */
let inUse = 0;
/** When the size of the heap was last read. Reading it takes longer than checking a small case. */
let lastRead = -Infinity;
const READ_EVERY_MS = 5;
let collector: (() => void) | undefined;

function heapBytes(): number {
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** V8's collector, or a function that does nothing if the runtime does not give access to it. */
function loadCollector(): () => void {
  // Not imported, since loading these would slow down every start.
  process.getBuiltinModule?.("node:v8").setFlagsFromString("--expose-gc");
  return process.getBuiltinModule?.("node:vm").runInNewContext("globalThis.gc") ?? (() => {});
}

export function collectGarbage(): void {
  (collector ??= loadCollector())();
}

/**
 * Collects garbage if the heap has grown by this much. A collection also discards compiled code,
 * so it should not be done often.
 */
export function trimHeap(megabytes: number): void {
  if (performance.now() - lastRead < READ_EVERY_MS) return;
  lastRead = performance.now();
  if (heapBytes() < inUse + megabytes * MEGABYTE) return;
  collectGarbage();
  inUse = heapBytes();
}
