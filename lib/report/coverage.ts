// The reports of `coverage` on keywords and on mutants, for a terminal.

import { MAX_APPLICATIONS, type SkippedAssertions } from "../coverage/baseline.ts";
import type { Cell, KeywordReport } from "../coverage/keyword_coverage.ts";
import type { MutantResult, MutationReport } from "../coverage/mutation.ts";
import type { ReportInput } from "../coverage/scope.ts";
import { groupBy } from "../system/group_by.ts";
import { count, printable } from "../system/text.ts";
import { formatProblem } from "./problems.ts";
import type { Style } from "./style.ts";
import { textTable } from "./table.ts";
import { WIDTH, wrap } from "./wrap.ts";

/** The margins of an entry in a section. */
export const ENTRY = { rest: "  ", width: WIDTH - 2 };

/** A title with indented lines, or nothing if there are no lines. */
export function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`), ""] : [];
}

/** The last lines of a report: the problems in the files, then the conclusion. */
export function ending(
  { ok, problems, includeOptional }: ReportInput & { ok: boolean },
  conclusion: string,
  style: Style,
): string[] {
  const unread = problems.length > 0 ? ` ${count(problems.length, "problem")} in the files.` : "";
  return [
    ...problems.map((problem) => formatProblem(problem, style)),
    ...includeOptional
      ? []
      : [style.dim("Add --include-optional to measure the optional cases too.")],
    ...wrap(conclusion + unread).map(ok ? style.green : style.red),
    "",
  ];
}

/** Lines that say how many results were not counted, and why. */
export function skippedNotes({ unusable, uncounted }: SkippedAssertions, style: Style): string[] {
  const reasons = [
    [unusable, "that the reference does not pass"],
    [uncounted, `whose test applies more than ${MAX_APPLICATIONS} subschemas`],
  ] as const;
  return reasons.filter(([results]) => results > 0)
    .map(([results, reason]) =>
      style.yellow(`Not counted: ${count(results, "result")} ${reason}.`)
    );
}

/** "7" or "2020", as `--dialect` takes it, so that all the dialects fit side by side. */
function shortName(dialect: string): string {
  return dialect.replace(/^draft|-\d+$/g, "");
}

function cellText(cell: Cell | undefined): string {
  return cell ? `${cell.positive ?? "-"}/${cell.negative}` : "";
}

/** Writes the report on keyword coverage. */
export function prettyKeywords(report: KeywordReport, style: Style): string {
  const { dialects, summary: { cases, exercised, possible, holes, uncounted } } = report;
  const rows = [...groupBy(report.keywords, ({ keyword }) => keyword)].map(([keyword, cells]) => [
    keyword,
    ...dialects.map((name) => cellText(cells.find(({ dialect }) => dialect === name))),
  ]);
  const gaps = [...groupBy(report.holes, ({ keyword, sense }) => `${keyword}, ${sense}`)].flatMap(
    ([what, same]) => wrap(`${what}: ${same.map(({ dialect }) => dialect).join(", ")}`, ENTRY),
  );
  return [
    ...textTable([["positive/negative", ...dialects.map(shortName)], ...rows]),
    "",
    ...section(style.red("Holes"), gaps),
    ...uncounted > 0
      ? [
        style.yellow(
          `Not counted: ${count(uncounted, "assertion")} with too many paths to follow.`,
        ),
      ]
      : [],
    ...ending(
      report,
      `${count(cases, "case")}: ${exercised} of ${possible} exercised, ${count(holes, "hole")}.`,
      style,
    ),
  ].join("\n");
}

function survivorLines({ name, fault, optional, error }: MutantResult, style: Style): string[] {
  const [first, ...rest] = wrap(`${name}${optional ? " (optional)" : ""}: ${fault}`, ENTRY);
  const thrown = error === undefined
    ? []
    : wrap(`Threw, which does not count: ${printable(error)}`, { ...ENTRY, first: "  " });
  return [style.bold(name) + first!.slice(name.length), ...rest, ...thrown.map(style.dim)];
}

/** Writes the report of `coverage --mutants`. */
export function prettyMutants(report: MutationReport, style: Style): string {
  const { cases, mutants, killed, survived } = report.summary;
  const themes = [...groupBy(report.mutants, ({ theme }) => theme)].map(([theme, all]) => ({
    theme,
    all,
    alive: all.filter(({ status }) => status === "survived"),
  }));
  const rows = themes.map(({ theme, all, alive }) =>
    [theme, all.length, all.length - alive.length, alive.length].map(String)
  );
  return [
    ...themes.flatMap(({ theme, alive }) =>
      section(
        style.red(`Survivors: ${theme}`),
        alive.flatMap((mutant) => survivorLines(mutant, style)),
      )
    ),
    ...textTable([["theme", "mutants", "killed", "survived"], ...rows]),
    "",
    ...skippedNotes(report.summary, style),
    ...ending(
      report,
      `${count(cases, "case")}: ${killed} of ${mutants} mutants killed, ${survived} survived.`,
      style,
    ),
  ].join("\n");
}
