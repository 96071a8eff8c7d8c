// The forms of the check report.

import type { CheckReport } from "../check/check_report.ts";
import type { Unverified } from "../check/check_source.ts";
import { groupBy } from "../system/group_by.ts";
import { count, list, printable } from "../system/text.ts";
import { overflowNotices, problemCommand } from "./github_commands.ts";
import { json } from "./json.ts";
import { formatPlace, formatProblem } from "./problems.ts";
import type { RepositoryPath } from "./reporter.ts";
import type { Style } from "./style.ts";
import { wrap } from "./wrap.ts";

/** The options that shape a check report. */
interface CheckView {
  style: Style;
  repositoryPath: RepositoryPath;
  /** List each unverified assertion, and not only the commonest reasons. */
  verbose?: boolean;
  /** Unverified assertions fail the check, so they are listed as errors. */
  failUnverified?: boolean;
}

const MAX_REASONS = 3;

function summarise({ summary }: CheckReport): string {
  const { files, errors, warnings, fixable, assertions, unverified, partlyVerified } = summary;
  const problems = `${count(errors, "error")}, ${count(warnings, "warning")}`;
  const mendable = fixable > 0 ? ` (--fix mends ${fixable})` : "";
  return `${count(files, "file")} checked: ${problems}${mendable}.\n` +
    `Of ${count(assertions, "assertion")}, ${unverified} unverified and ` +
    `${partlyVerified} verified in only some dialects.`;
}

function inDialects({ dialects }: Unverified): string {
  return dialects.length > 0 ? ` in ${list(dialects)}` : "";
}

function unverifiedLines({ unverified }: CheckReport, view: CheckView): string[] {
  const { style, verbose, failUnverified } = view;
  if (unverified.length === 0) return [];
  if (verbose || failUnverified) {
    const label = (failUnverified ? style.red : style.yellow)("unverified");
    return unverified.map((entry) =>
      [
        `${style.bold(formatPlace(entry))}: ${label}${inDialects(entry)}`,
        ...wrap(printable(entry.reason), { first: "  " }),
        "",
      ].join("\n")
    );
  }
  const groups = [...groupBy(unverified, ({ reason }) => reason)]
    .sort(([, a], [, b]) => b.length - a.length);
  return [
    `Not fully verified${
      groups.length > MAX_REASONS ? ", most often" : ""
    } (--verbose lists each):`,
    ...groups.slice(0, MAX_REASONS).flatMap(([reason, { length }]) =>
      wrap(printable(reason), { first: `${String(length).padStart(5)}  ` })
    ),
    "",
  ];
}

function pretty(report: CheckReport, view: CheckView): string {
  const { style } = view;
  return [
    ...report.problems.map((problem) => formatProblem(problem, style)),
    ...unverifiedLines(report, view),
    (report.ok ? style.green : style.red)(summarise(report)),
    "",
  ].join("\n");
}

function github(report: CheckReport, view: CheckView): string {
  const { verbose, failUnverified, repositoryPath } = view;
  const listed = (verbose || failUnverified ? report.unverified : []).map((entry) => ({
    ...entry,
    rule: "unverified",
    severity: failUnverified ? "error" as const : "warning" as const,
    message: `This could not be verified${inDialects(entry)}.`,
    hint: entry.reason,
    frame: "",
  }));
  const problems = [...report.problems, ...listed];
  const notices = overflowNotices(problems);
  // The log shows a command without its file and line. Those that GitHub drops need them there.
  const places = notices.length === 0 ? [] : [
    "::group::All problems, with file and line",
    ...problems.map((problem) =>
      `- ${formatPlace(problem)}: ${problem.severity} [${problem.rule}] ${
        printable(problem.message)
      }`
        .replaceAll("##[", "## [")
    ),
    "::endgroup::",
  ];
  return [
    ...problems.map((problem) => problemCommand(problem, repositoryPath)),
    ...places,
    ...notices,
    summarise(report),
    "",
  ].join("\n");
}

/** By the name that `--reporter` takes. */
export const CHECK_REPORTERS: Readonly<
  Record<string, (report: CheckReport, view: CheckView) => string>
> = { pretty, json: (report) => json(report), github };
