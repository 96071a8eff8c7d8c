import type { Result, RunReport } from "../harness/results.ts";
import type { Style } from "./style.ts";

export interface RunView {
  style: Style;
  /** Also list the results that are as they should be. */
  verbose: boolean;
  /** The command that runs this result's test alone; empty where there is none. */
  rerun(result: Result): string;
}

export type RunReporter = (report: RunReport, view: RunView) => string;
