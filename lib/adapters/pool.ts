// Several adapters of one kind, for `--jobs`.

import type { Implementation, Outcome } from "../harness/implementation.ts";

/** Starts `size` adapters at once. If any cannot start, closes the others and throws its error. */
export async function startPool(
  size: number,
  start: (index: number) => Promise<Implementation>,
): Promise<Implementation[]> {
  const results = await Promise.allSettled(
    Array.from({ length: size }, async (_, index) => await start(index)),
  );
  const started = results.flatMap((result) => result.status === "fulfilled" ? [result.value] : []);
  const failure = results.find((result) => result.status === "rejected");
  if (!failure) return started;
  await Promise.all(started.map((implementation) => implementation.close(true)));
  throw failure.reason;
}

/** The implementation, made safe for several callers: it runs their jobs one after another. */
export function oneJobAtATime(implementation: Implementation): Implementation {
  let last: Promise<Outcome[]> = Promise.resolve([]);
  return { ...implementation, run: (job) => last = last.then(() => implementation.run(job)) };
}
