import type { CheckReport } from "../check/check_report.ts";
import { count } from "../format/text.ts";
import { problemAnnotation } from "./github.ts";
import { json } from "./json.ts";
import { formatProblem } from "./problems.ts";
import type { Style } from "./style.ts";

function summaryOf({ summary }: CheckReport): string {
  const { files, errors, warnings, fixable, assertions, unverified, partlyVerified } = summary;
  return `${count(files, "file")} checked: ${count(errors, "error")}, ${
    count(warnings, "warning")
  }` +
    `${fixable > 0 ? ` (--fix mends ${fixable})` : ""}. ` +
    `Of ${
      count(assertions, "assertion")
    }, ${unverified} unverified and ${partlyVerified} verified in only some dialects.`;
}

/** The forms of the check report, by the name that `--reporter` takes. */
export const CHECK_REPORTERS: Readonly<
  Record<string, (report: CheckReport, style: Style) => string>
> = {
  pretty: (report, style) =>
    [
      ...report.problems.map((problem) => formatProblem(problem, style)),
      (report.ok ? style.green : style.red)(summaryOf(report)),
      "",
    ].join("\n"),
  json,
  github: (report) => [...report.problems.map(problemAnnotation), summaryOf(report), ""].join("\n"),
};
