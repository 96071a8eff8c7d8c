import type { Subschema } from "../locations/subschema.ts";

/** An evaluation that has no result. The message says why. */
export class CannotEvaluate extends Error {
  override name = "CannotEvaluate";

  constructor(
    /** "limit" is the reference's own shortcoming; the others are faults of the schema. */
    readonly kind: "loop" | "limit" | "unresolved" | "schema",
    message: string,
    readonly subschema: Subschema,
    readonly keyword?: string,
  ) {
    super(message);
  }
}

/** Runs a function, and returns a `CannotEvaluate` that it throws instead of throwing it. */
export function attempt<T>(work: () => T): T | CannotEvaluate {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof CannotEvaluate)) throw error;
    // We return a copy, because the original's stack keeps the whole evaluation in memory.
    return new CannotEvaluate(error.kind, error.message, error.subschema, error.keyword);
  }
}
