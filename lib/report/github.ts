// The report of a run for GitHub Actions: an annotation for each cause, and a summary.

import { clip, count, printable } from "../system/text.ts";
import type { RunReport } from "../harness/results.ts";
import { type Detail, layOutShort } from "./details.ts";
import { causeGroups, formatGroupHeading, type Group, outdatedGroups } from "./groups.ts";
import { command, MOST_ERRORS, problemCommand } from "./github_commands.ts";
import { formatPlace } from "./problems.ts";
import type { RepositoryPath, RunView } from "./reporter.ts";
import { formatAdapterName, formatTotals, listCaveats } from "./totals.ts";

const MOST_NAMED = 20;
const TITLE_LENGTH = 200;

const asGiven: RepositoryPath = (file) => file;

function groupAnnotation(group: Group, { cases }: RunReport, view: RunView): string {
  const { example } = group;
  const file = example && (view.repositoryPath ?? asGiven)(example.file);
  const details = group.details.map((detail): Detail =>
    detail[0] === "at" && example
      ? ["at", printable(`${file ?? cases[example.caseIndex]!.name}:${example.line}`)]
      : detail
  );
  const title = clip(formatGroupHeading(group), TITLE_LENGTH);
  // The log shows the message without its title.
  const message = `${formatGroupHeading(group)}\n${layOutShort(details)}`.trimEnd();
  return command("error", { ...example && file && { file, line: example.line }, title }, message);
}

export function github(report: RunReport, view: RunView): string {
  const ofGroup = (group: Group): [name: string, annotation: string] => [
    formatGroupHeading(group),
    groupAnnotation(group, report, view),
  ];
  const errors = [
    ...causeGroups(report, view).map(ofGroup),
    ...report.problems.map((problem) =>
      [
        `${formatPlace(problem)}: ${problem.message}`,
        problemCommand(problem, view.repositoryPath ?? asGiven),
      ] as const
    ),
    ...outdatedGroups(report, view).map(ofGroup),
  ];
  const rest = errors.slice(MOST_ERRORS).map(([name]) => `- ${printable(clip(name, 150))}`);
  const notice = [
    `${formatAdapterName(report)}: ${formatTotals(report)}`,
    ...listCaveats(report),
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
