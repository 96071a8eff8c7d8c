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
