// Causes: the failures of a run, grouped by the bug that plausibly explains them. This brings the
// reference with it, so a run loads it only when it has failures or entries that need it.

export { evidenceSource } from "../evidence.ts";
export { diagnose, type Diagnosis } from "./diagnose.ts";
export { findCauses, type FoundCause } from "./find_causes.ts";
export { fitsRule, type Group, type Rule } from "./rule.ts";
export { chancesOf, type Symptom, symptomsOf } from "../symptoms.ts";
