// Workflow commands, which GitHub Actions turns into annotations.

import type { Problem } from "../json/problem.ts";
import { clip, count, printable, printableLines } from "../system/text.ts";
import type { RunReport } from "../harness/results.ts";
import { type Detail, layOutShort } from "./details.ts";
import { causeGroups, type Group, headingOf, outdatedGroups } from "./groups.ts";
import { placeOf } from "./problems.ts";
import type { RepositoryPath, RunView } from "./reporter.ts";
import { adapterOf, caveatsOf, summaryOf } from "./totals.ts";

/** GitHub shows this many errors of a step, and as many warnings. It drops the rest. */
const MOST_ERRORS = 10;
const MOST_NAMED = 20;
const TITLE_LENGTH = 200;

const asGiven: RepositoryPath = (file) => file;

function command(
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
    ? command(severity, { title: rule }, `${placeOf(problem)}: ${text}`)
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

function groupAnnotation(group: Group, { cases }: RunReport, view: RunView): string {
  const { example } = group;
  const file = example && (view.repositoryPath ?? asGiven)(example.file);
  const details = group.details.map((detail): Detail =>
    detail[0] === "at" && example
      ? ["at", printable(`${file ?? cases[example.caseIndex]!.name}:${example.line}`)]
      : detail
  );
  const title = clip(headingOf(group), TITLE_LENGTH);
  // The log shows the message without its title.
  const message = `${headingOf(group)}\n${layOutShort(details)}`.trimEnd();
  return command("error", { ...example && file && { file, line: example.line }, title }, message);
}

export function github(report: RunReport, view: RunView): string {
  const ofGroup = (group: Group): [name: string, annotation: string] => [
    headingOf(group),
    groupAnnotation(group, report, view),
  ];
  const errors = [
    ...causeGroups(report, view).map(ofGroup),
    ...report.problems.map((problem) =>
      [
        `${placeOf(problem)}: ${problem.message}`,
        problemCommand(problem, view.repositoryPath ?? asGiven),
      ] as const
    ),
    ...outdatedGroups(report, view).map(ofGroup),
  ];
  const rest = errors.slice(MOST_ERRORS).map(([name]) => `- ${printable(clip(name, 150))}`);
  const notice = [
    `${adapterOf(report)}: ${summaryOf(report)}`,
    ...caveatsOf(report),
    ...rest.length > 0
      ? [`Left out, since GitHub shows ten: ${count(rest.length, "more error")}.`]
      : [],
    ...rest.slice(0, MOST_NAMED),
    ...rest.length > MOST_NAMED ? ["- …"] : [],
  ];
  return [
    ...errors.slice(0, MOST_ERRORS).map(([, annotation]) => annotation),
    // The adapter chooses its name, so that too goes inside a command and cannot start one.
    command("notice", {}, notice.join("\n")),
    "",
  ].join("\n");
}
