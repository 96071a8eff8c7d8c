// The common interface of built-in adapters, modules and programs.

import type { Json } from "../json/json.ts";
import type { Adapter, Annotation, CompileInput } from "./adapter.ts";

/** A request to evaluate the instances of one case in one dialect. It holds no expected results. */
export interface Job extends Omit<CompileInput, "retrievalUri" | "validityOnly"> {
  description: string;
  tests: { description: string; instance: Json }[];
  output: "flag" | "annotations";
  /** A time limit in milliseconds for this job, in place of the run's. */
  timeout?: number;
  /** Set to keep the adapter's raw reply in each outcome's `answer`. */
  keepsAnswers?: true;
}

export interface ReportedAnnotation extends Annotation {
  /** Set if `schemaLocation` is malformed. It says how, and the location is then not resolved. */
  flaw?: string;
}

/** The implementation's answer for one test, or the reason why there is none. */
export type Outcome =
  & (
    | {
      kind: "evaluated";
      valid: boolean;
      annotations: ReportedAnnotation[];
      /** For an invalid instance, a few short messages in the implementation's own words. */
      errors?: string[];
      /** Set where a valid result has no place for annotations. It is a sentence that says so. */
      whyNoAnnotations?: string;
    }
    | { kind: "errored" | "skipped"; message: string; stderr?: string; notRun?: true }
  )
  & {
    /** The result in the adapter's own words, as JSON text. */
    answer?: string;
  };

export type Identity = Pick<Adapter, "name" | "version" | "dialects">;

/** A started implementation, whatever kind of adapter connects it. */
export interface Implementation extends Identity {
  /** Set for a program that speaks Bowtie's protocol, whose fields have other names. */
  isProgram?: true;
  /** Warnings about its results, for the report. The list grows as jobs are run. */
  caveats?: string[];
  /** One outcome for each test. It never rejects. */
  run(job: Job): Promise<Outcome[]>;
  /** Leaves nothing running. With `now`, does not wait for an orderly end. */
  close(now?: boolean): Promise<void>;
}

export const DEFAULT_TIMEOUT_MS = 10_000;

/** Whether an error's message says that the time ran out. */
export function isTimeout(message: string): boolean {
  return /^Timed out after \d+ ms/.test(message);
}

/** Whether the job ran out of time. */
export function timedOut(outcomes: readonly Outcome[]): boolean {
  return outcomes.some((outcome) => outcome.kind === "errored" && isTimeout(outcome.message));
}

/** The error for a valid result that should have had annotations, and has only its validity. */
export const ONLY_VALIDITY =
  'Malformed result: annotations were asked for, but it has no "annotations" array and no "output".';

/**
 * Whether annotations were asked for and the adapter said only that the instance is valid. An empty
 * list of annotations does not count: an adapter that gives one does report annotations.
 */
export function gaveOnlyValidity(outcome: Outcome): boolean {
  return outcome.kind === "evaluated"
    ? outcome.whyNoAnnotations !== undefined
    : outcome.message === ONLY_VALIDITY;
}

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
