import { count } from "../system/text.ts";
import type { RunReport, Status } from "../harness/results.ts";
import { oneLine } from "./describe.ts";
import { layOutShort } from "./details.ts";
import type { Section } from "./fit.ts";
import {
  causeGroups,
  causesLeftOut,
  countReasons,
  formatGroupHeading,
  type Group,
  outdatedGroups,
} from "./groups.ts";
import {
  bullet,
  codeBlock,
  fitComment,
  leftOutNote,
  listSection,
  markdownProse,
  tableSection,
} from "./markdown_text.ts";
import { formatPlace } from "./problems.ts";
import type { RunView } from "./reporter.ts";
import { dialectRows, fileRows, formatAdapterName, formatTotals, listCaveats } from "./totals.ts";

function groupSection(title: string, groups: readonly Group[]): Section {
  const items = groups.map((group) => {
    const details = group.details.length > 0 ? `${codeBlock(layOutShort(group.details))}\n` : "";
    return `### ${markdownProse(formatGroupHeading(group))}\n\n${details}`;
  });
  return {
    ...listSection(title, items, "reason"),
    weight: 3,
    briefs: groups.map((group) => bullet(formatGroupHeading(group))),
    briefsHeading: "### Further ones, without examples\n\n",
    ending: "",
  };
}

/** Writes a run report as Markdown that fits in a GitHub comment. */
export function markdown(report: RunReport, view: RunView): string {
  const causes = causeGroups(report, view);
  const reasons = (status: Status): string[] =>
    countReasons(report, status).map(([reason, n]) => bullet(`${count(n, "result")}: ${reason}`));
  const problems = report.problems.map((problem) =>
    bullet(`At ${formatPlace(problem)}: ${oneLine(problem.message)}`)
  );
  const dialects = dialectRows(report);
  return fitComment(`Annotation tests: ${formatAdapterName(report)}`, formatTotals(report), [
    listSection("", listCaveats(report).map(bullet), "caveat"),
    {
      ...groupSection("Causes", causes),
      weight: 12,
      leftOut: (index) => `${leftOutNote(causesLeftOut(causes.slice(index)))}\n`,
    },
    groupSection("Outdated known failures", outdatedGroups(report, view)),
    listSection("Problems", problems, "problem"),
    listSection("Known failures", reasons("knownFailure"), "reason"),
    listSection("Skipped", reasons("skipped"), "reason"),
    tableSection("Dialects", dialects),
    tableSection("Files", view.verbose && report.files.length > 0 ? fileRows(report) : []),
  ]);
}
