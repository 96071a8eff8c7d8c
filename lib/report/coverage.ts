// The two reports of `coverage`, for a terminal.

import type { Cell, KeywordReport } from "../coverage/keyword_coverage.ts";
import type { MutantResult, MutationReport } from "../coverage/mutation.ts";
import type { Measured } from "../coverage/scope.ts";
import { groupBy } from "../format/group_by.ts";
import { count, printable } from "../format/text.ts";
import { formatProblem } from "./problems.ts";
import type { Style } from "./style.ts";
import { textTable } from "./table.ts";

function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`), ""] : [];
}

function ending(
  { ok, problems, includeOptional }: Measured & { ok: boolean },
  verdict: string,
  style: Style,
): string[] {
  const unread = problems.length > 0 ? ` ${count(problems.length, "problem")} in the files.` : "";
  return [
    ...problems.map((problem) => formatProblem(problem, style)),
    ...includeOptional
      ? []
      : [style.dim("Add --include-optional to measure what is optional too.")],
    (ok ? style.green : style.red)(verdict + unread),
    "",
  ];
}

function cellText(cell: Cell | undefined): string {
  return cell ? `${cell.positive ?? "-"}/${cell.negative}` : "";
}

export function prettyKeywords(report: KeywordReport, style: Style): string {
  const { dialects, summary: { cases, exercised, possible, holes, uncounted } } = report;
  const rows = [...groupBy(report.keywords, ({ keyword }) => keyword)].map(([keyword, cells]) => [
    keyword,
    ...dialects.map((name) => cellText(cells.find(({ dialect }) => dialect === name))),
  ]);
  const gaps = [...groupBy(report.holes, ({ keyword, sense }) => `${keyword}, ${sense}`)].map(
    ([what, some]) => `${what}: ${some.map(({ dialect }) => dialect).join(", ")}`,
  );
  return [
    ...textTable([["positive/negative", ...dialects], ...rows]),
    "",
    ...section(style.red("Holes"), gaps),
    ...uncounted > 0
      ? [style.yellow(`Not counted, for too many ways through: ${count(uncounted, "assertion")}.`)]
      : [],
    ...ending(
      report,
      `${count(cases, "case")}: ${exercised} of ${possible} exercised, ${count(holes, "hole")}.`,
      style,
    ),
  ].join("\n");
}

function survivorLines({ name, fault, optional, error }: MutantResult, style: Style): string[] {
  return [
    `${style.bold(name)}${optional ? " (optional)" : ""}: ${fault}`,
    ...error === undefined ? [] : [style.dim(`  Threw, which does not count: ${printable(error)}`)],
  ];
}

export function prettyMutants(report: MutationReport, style: Style): string {
  const { cases, mutants, killed, survived, unusable } = report.summary;
  const themes = [...groupBy(report.mutants, ({ theme }) => theme)].map(([theme, all]) => ({
    theme,
    all,
    alive: all.filter(({ status }) => status === "survived"),
  }));
  const rows = themes.map(({ theme, all, alive }) =>
    [theme, all.length, all.length - alive.length, alive.length].map(String)
  );
  const caveat = `Left aside: ${count(unusable, "result")} that the reference does not pass.`;
  return [
    ...themes.flatMap(({ theme, alive }) =>
      section(style.red(`Survivors: ${theme}`), alive.flatMap((one) => survivorLines(one, style)))
    ),
    ...textTable([["theme", "mutants", "killed", "survived"], ...rows]),
    "",
    ...unusable > 0 ? [style.yellow(caveat)] : [],
    ...ending(
      report,
      `${count(cases, "case")}: ${killed} of ${mutants} mutants killed, ${survived} survived.`,
      style,
    ),
  ].join("\n");
}
