// The one interface behind which in-process adapters, modules and processes look the same.

import type { Json } from "../format/json.ts";
import type { Adapter, Annotation, CompileInput } from "./adapter.ts";

/** One case in one dialect. It holds no expectations. */
export interface Job extends Omit<CompileInput, "retrievalUri"> {
  description: string;
  tests: { description: string; instance: Json }[];
  output: "flag" | "annotations";
}

export interface ReportedAnnotation extends Annotation {
  /** Why `schemaLocation` cannot be taken for a subschema, whatever it resolves to. */
  flaw?: string;
}

/** What came back for one test. */
export type Outcome =
  | { kind: "evaluated"; valid: boolean; annotations: ReportedAnnotation[] }
  | { kind: "errored" | "skipped"; message: string; stderr?: string; notRun?: true };

export type Identity = Pick<Adapter, "name" | "version" | "dialects">;

export interface Implementation extends Identity {
  /** One outcome for each test. It never rejects. */
  run(job: Job): Promise<Outcome[]>;
  /** Leaves nothing running. With `now`, does not wait for an orderly end. */
  close(now?: boolean): Promise<void>;
}

export const DEFAULT_TIMEOUT_MS = 10_000;

export function errored(message: string): Outcome {
  return { kind: "errored", message };
}

/** An error for a test that the implementation never saw, which no known failure can excuse. */
export function notRun(reason: string): Outcome {
  return { kind: "errored", message: `Not run: ${reason}`, notRun: true };
}

export function forEveryTest(job: Job, outcome: Outcome): Outcome[] {
  return job.tests.map(() => outcome);
}
