import type { VariedPart } from "../conditions.ts";
import type { SampleEdit } from "../editable_sample.ts";

/** The variations of one part of a case. */
export interface Dimension {
  edits: SampleEdit[];
  /** Which part the edits change. Only such edits can confirm a condition on that part. */
  part?: VariedPart;
  /**
   * If this many edits fail before any passes, the part does not matter and the rest are skipped.
   */
  probes?: number;
}
