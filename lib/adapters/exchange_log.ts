// The record of what adapters were sent and what they answered, for `--log`.

import type { Implementation, Job, Outcome } from "../harness/implementation.ts";
import { stringify } from "../json/stringify.ts";
import { printable } from "../system/text.ts";

/** A line that is longer than this is logged in parts. */
const MAX_LINE_LENGTH = 65_536;

/** Writes the entries of one adapter, each as a line of JSON. */
export class ExchangeLog {
  readonly #write: (line: string) => void;
  readonly #adapter: number;
  #unfinishedLine = "";

  /** `adapter` counts from 1, and tells the adapters of `--jobs` apart. */
  constructor(write: (line: string) => void, adapter: number) {
    this.#write = write;
    this.#adapter = adapter;
  }

  /** Logs a request or a reply, given as JSON text. */
  json(kind: "request" | "reply", json: string): void {
    this.#entry(kind, json.replace(/[\t\r]/g, " ").trim());
  }

  /** Logs a line of standard output that is no reply, or why the adapter had to be ended. */
  text(kind: "stdout" | "stderr" | "fault", text: string): void {
    this.#entry(kind, JSON.stringify(text));
  }

  /** Logs each line of standard error that this piece completes. */
  stderr(piece: string): void {
    const lines = (this.#unfinishedLine + piece).split(/\r?\n/);
    this.#unfinishedLine = lines.pop()!;
    for (const line of lines) this.text("stderr", line);
    if (this.#unfinishedLine.length > MAX_LINE_LENGTH) this.flushStderr();
  }

  /** Logs a last line of standard error that has no line break. */
  flushStderr(): void {
    if (this.#unfinishedLine !== "") this.text("stderr", this.#unfinishedLine);
    this.#unfinishedLine = "";
  }

  #entry(kind: string, json: string): void {
    const ms = Math.round(performance.now());
    this.#write(`{"ms":${ms},"adapter":${this.#adapter},"${kind}":${printable(json)}}\n`);
  }
}

/** A job under the names that a module's `compile` receives. */
function describeJob(job: Job): string {
  const { description, dialect, schema, externalSchemas, assertFormats, tests } = job;
  return stringify({
    description,
    dialect,
    schema,
    externalSchemas,
    assertFormats: assertFormats || undefined,
    validityOnly: job.output === "flag" || undefined,
    tests,
  });
}

/** What `evaluate` returned, or else what became of the test. */
function describeOutcome(outcome: Outcome): string {
  if (outcome.answer !== undefined) return outcome.answer;
  if (outcome.kind !== "evaluated") {
    return stringify({ [outcome.kind]: outcome.message, stderr: outcome.stderr });
  }
  return stringify({ valid: outcome.valid, annotations: outcome.annotations });
}

/** Logs the jobs and results of a module or a built-in adapter. A program logs its own lines. */
export function withLog(implementation: Implementation, log: ExchangeLog): Implementation {
  return {
    ...implementation,
    async run(job) {
      log.json("request", describeJob(job));
      const outcomes = await implementation.run({ ...job, keepsAnswers: true });
      log.json("reply", `{"results":[${outcomes.map(describeOutcome).join(",")}]}`);
      return job.keepsAnswers ? outcomes : outcomes.map(({ answer: _, ...outcome }) => outcome);
    },
  };
}
