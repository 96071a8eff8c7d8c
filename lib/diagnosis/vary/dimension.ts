import type { VariedPart } from "../conditions.ts";
import type { SampleEdit } from "../editable_sample.ts";

/** The variations of one part of a case. */
export interface Dimension {
  edits: SampleEdit[];
  /** Which part it changes, where only that part's variations can confirm a condition on it. */
  part?: VariedPart;
  /** If this many of the first edits all fail too, the part is no condition and the rest is spared. */
  probes?: number;
}
