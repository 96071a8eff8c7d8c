// Shares the units of a run among one or more started adapters.

import { yieldIfDue } from "../system/event_loop.ts";
import { trimHeap } from "../system/memory.ts";
import type { Implementation } from "../harness/implementation.ts";
import type { Judged } from "../harness/judge.ts";
import type { Suite, Unit } from "../harness/plan.ts";
import { runUnit } from "../harness/run_unit.ts";

interface RunControls {
  /** Ends the run. The verdicts of units that are under way are dropped. */
  signal?: AbortSignal;
  /** Called about ten times a second, with counts of results. */
  onProgress?(done: number, total: number): void;
}

function countResults(units: readonly Unit[], { options }: Suite): number {
  const schemaTests = options.checkSchemas ? units.length : 0;
  return units.flatMap(({ tests }) => tests)
    .reduce((sum, { checks }) => sum + (options.validityOnly ? 1 : checks.length), schemaTests);
}

/** Runs each unit on whichever adapter is free. Returns the finished units in their given order. */
export async function runUnits(
  units: readonly Unit[],
  implementations: readonly Implementation[],
  suite: Suite,
  { signal, onProgress }: RunControls = {},
): Promise<[Unit, Judged[]][]> {
  const total = countResults(units, suite);
  const finished = new Map<Unit, Judged[]>();
  const queue = units.values();
  let done = 0;

  async function work(implementation: Implementation): Promise<void> {
    for (const unit of queue) {
      if (signal?.aborted) return;
      const judged = await runUnit(unit, implementation, suite);
      if (signal?.aborted) return;
      finished.set(unit, judged);
      done += judged.length;
      if (!await yieldIfDue()) continue;
      trimHeap(256);
      onProgress?.(done, total);
    }
  }

  await Promise.all(implementations.map(work));
  return units.filter((unit) => finished.has(unit)).map((unit) => [unit, finished.get(unit)!]);
}
