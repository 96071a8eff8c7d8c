import { basename } from "node:path";
import type { Judged } from "../../harness/judge.ts";
import type { Example } from "./search.ts";
import type { Symptom } from "../symptoms.ts";

/** One symptom, and the results that have it: the same check or test, in several dialects. */
export interface Finding extends Example {
  symptom: Symptom;
  /** Its place among the symptoms of each of the results. */
  position: number;
  results: Judged[];
  /** What more the answer shows, as the predicate of a sentence. */
  detail: string | undefined;
  /** Whether the reference does not give the expected answer either. */
  isDisputed: boolean;
}

/**
 * Files go by their own name, since validation tests have a copy of each in every dialect's folder.
 */
export function fileKey({ results: [first] }: Finding): string {
  return basename(first!.case.file);
}

export function caseKey(finding: Finding): string {
  return `${fileKey(finding)}\n${finding.results[0]!.case.description}`;
}

export function caseCount(findings: readonly Finding[]): number {
  return new Set(findings.map(caseKey)).size;
}
