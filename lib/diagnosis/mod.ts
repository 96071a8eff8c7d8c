// Diagnosis by experiment, for `run`, `fuzz` and `explain`. docs/causes.md describes it. It brings
// the reference with it, so a run loads it only when it has new failures.

export { Diagnoser } from "./diagnoser.ts";
export type { Diagnosis, Shrunk } from "./diagnosis.ts";
export {
  type ComparisonMode,
  type Discrepancy,
  isSameFailure,
  toSymptom,
  wrongKeyword,
} from "./discrepancies.ts";
export { fairEdited, type SampleEdit } from "./editable_sample.ts";
export { type Examination, Examiner } from "./examiner.ts";
export { explainExpected, toExample } from "./examples.ts";
export type { Limits } from "./experiments.ts";
export { findCauses, type FoundCause } from "./find_causes.ts";
export { groupSimilarBugs, isSameBug } from "./same_bug.ts";
export { type FairSample, fairSample, givenSample, type Sample } from "./sample.ts";
export { sampleSize } from "./shrink/weight.ts";
export { matchesSignature, type Signature, signatureKey } from "./signature.ts";
export { listSymptoms, type Symptom } from "./symptoms.ts";
