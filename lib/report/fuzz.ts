// The report of `fuzz` for a terminal.

import { count, list, printable, printableLines } from "../system/text.ts";
import type { FuzzReport, ReportedFinding } from "../fuzz/report.ts";
import { caseDetails, type Detail, layOut } from "./details.ts";
import { pairDetails } from "./pair.ts";
import type { Style } from "./style.ts";
import { asText, wrap } from "./wrap.ts";

/** What a reader must know to reproduce a finding, or to trust it. */
function listNotes(
  { repeatable, shrunk, validityOnly, example }: ReportedFinding,
  report: FuzzReport,
): string[] {
  return [
    validityOnly && !report.validityOnly.includes(example.dialect) &&
    "It was asked for validity alone. With annotations on, the answer may be right.",
    !repeatable &&
    "It does not fail by itself every time. Does an earlier case leave state behind?",
    repeatable && !shrunk && "Shrinking was cut short, so a smaller case may show it.",
  ].filter((note) => typeof note === "string");
}

/** A similar failure, in short. It may be another bug, so it has its own sentence and case. */
function similarDetails({ summary, cases, example }: ReportedFinding): Detail[] {
  return [
    ["similar", printable(`${summary} (${count(cases, "case")}, shown in ${example.dialect})`)],
    ...caseDetails(example),
  ];
}

function findingText(finding: ReportedFinding, report: FuzzReport, style: Style): string {
  const { summary, fails, cases, example, contrast, why, section, similar = [] } = finding;
  const label = fails === "error" || fails === "timeout" ? "ERROR" : "FAIL";
  const heading = wrap(printable(`${summary} (${count(cases, "case")})`), {
    first: `${label} `,
    rest: "  ",
  }).join("\n");
  const details: Detail[] = [
    ...pairDetails(example, contrast),
    ...why ? [["why", printable(`${why} (${section}).`)] as const] : [],
    ...listNotes(finding, report).map((note) => ["note", note] as const),
    ...similar.flatMap(similarDetails),
  ];
  return asText([
    style.red(label) + style.bold(heading.slice(label.length)),
    ...layOut(details).split("\n").map((line) => `  ${line}`),
    "",
  ]);
}

function listCaveats({ validityOnly, valuesOnly, summary, caveats = [] }: FuzzReport): string[] {
  const { skipped, slow, unsorted } = summary;
  return [
    validityOnly.length > 0 &&
    `Only validity was compared in ${
      list(validityOnly)
    }, where annotations were not given or not asked for.`,
    valuesOnly && "Schema locations were not compared.",
    skipped > 0 && `The adapter skipped ${count(skipped, "instance")}.`,
    slow > 0 && `${count(slow, "case")} timed out once, and not when asked again.`,
    unsorted > 0 &&
    `${count(unsorted, "more failing case")} went unexamined, and may show other bugs.`,
    ...caveats,
  ].filter((caveat) => caveat !== false);
}

/** The flags that make the same search again. */
function repeatFlags({ seed, jobs, without = [], summary: { cases } }: FuzzReport): string {
  return [
    `--seed ${seed} --cases ${Math.max(cases, 1)}`,
    ...jobs ? [`--jobs ${jobs}`] : [],
    ...without.map((keyword) => `--without ${keyword.startsWith("$") ? `'${keyword}'` : keyword}`),
  ].join(" ");
}

/** Writes the report of a search: its findings, known failures, caveats and totals. */
export function fuzzReport(report: FuzzReport, style: Style): string {
  const { adapter, findings, known, seconds, interrupted, summary: { cases } } = report;
  const knownLines = known.flatMap(({ reason, cases }) =>
    wrap(printableLines(reason), { first: `${String(cases).padStart(6)}  ` })
  );
  const found = findings.length > 0
    ? count(findings.length, "finding")
    : known.length > 0
    ? "nothing new"
    : "nothing found";
  const outcome = `${adapter.name} ${adapter.version}: ${found} in ${count(cases, "case")}` +
    ` and ${seconds} s${interrupted ? ", interrupted" : ""}`;
  return findings.map((finding) => findingText(finding, report, style)).join("") + asText([
    ...known.length > 0 ? [style.yellow("Known failures"), ...knownLines, ""] : [],
    ...listCaveats(report).flatMap((caveat) => wrap(printableLines(caveat))).map(style.yellow),
    ...wrap(printable(outcome)).map(report.ok ? style.green : style.red),
    style.dim(`Repeat this search with ${repeatFlags(report)}`),
  ]);
}
