import type { Result, RunReport } from "../harness/results.ts";
import type { Style } from "./style.ts";

/** Gives a file's path in the repository that CI has checked out, if that has the file. */
export type RepositoryPath = (file: string) => string | undefined;

/** What a reporter needs to know beside the report. */
export interface RunView {
  style: Style;
  /** List every cause and every result. */
  verbose: boolean;
  /** The command that runs this result's test alone, in parts between which a line may end. */
  rerun?(result: Result): string[];
  repositoryPath?: RepositoryPath;
}

/** Writes a run report, as one string or in pieces. A full list can be too long for one string. */
export type RunReporter = (report: RunReport, view: RunView) => string | Iterable<string>;
