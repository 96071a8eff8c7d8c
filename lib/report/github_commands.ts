// Workflow commands: lines of output that GitHub Actions turns into annotations.

import type { Problem } from "../json/problem.ts";
import { count, printable, printableLines } from "../system/text.ts";
import { formatPlace } from "./problems.ts";
import type { RepositoryPath } from "./reporter.ts";

/** GitHub shows this many errors of a step, and as many warnings. It drops the rest. */
export const MOST_ERRORS = 10;

/** Formats a workflow command such as `::error file=a.json::message`, with its parts escaped. */
export function command(
  level: string,
  properties: Record<string, string | number>,
  message: string,
): string {
  const settings = Object.entries(properties)
    .map(([name, value]) =>
      `${name}=${printable(String(value)).replace(/[%:,]/g, encodeURIComponent)}`
    );
  return `${[`::${level}`, settings.join(",")].join(" ").trim()}::${
    printableLines(message).replace(/[%\n]/g, encodeURIComponent)
  }`;
}

/** A problem as a workflow command, which GitHub shows beside the line if it has the file. */
export function problemCommand(problem: Problem, repositoryPath: RepositoryPath): string {
  const { severity, line, column, rule, message, hint } = problem;
  const file = repositoryPath(problem.file);
  const text = `${printable(message)}\n${printable(hint)}`;
  return file === undefined
    ? command(severity, { title: rule }, `${formatPlace(problem)}: ${text}`)
    : command(severity, { file, line, col: column, title: rule }, text);
}

/** A notice for each severity of which there are more problems than GitHub shows on a page. */
export function overflowNotices(problems: readonly Pick<Problem, "severity">[]): string[] {
  return ["error", "warning"].flatMap((severity) => {
    const total = problems.filter((problem) => problem.severity === severity).length;
    const text = `GitHub shows only ten of the ${count(total, severity)} as annotations. ` +
      "The log of this step lists all of them.";
    return total > MOST_ERRORS ? [command("notice", {}, text)] : [];
  });
}
