// The report for a terminal.

import { count } from "../system/text.ts";
import type { RunReport, Status } from "../harness/results.ts";
import { layOut, layOutShort } from "./details.ts";
import { fitSections, inFull, type Section } from "./fit.ts";
import { causeGroups, causesLeftOut, countReasons, type Group, outdatedGroups } from "./groups.ts";
import { formatWrappedProblem } from "./problems.ts";
import type { RunView } from "./reporter.ts";
import { everyResult } from "./result_list.ts";
import { indent, type Style } from "./style.ts";
import { textTable } from "./table.ts";
import { dialectRows, fileRows, formatAdapterName, formatTotals, listCaveats } from "./totals.ts";
import { asText, countLines, pack, WIDTH, wrap, wrapAtCommas } from "./wrap.ts";

const MOST_LINES = 200;

function groupText(group: Group, { style, verbose }: RunView): string {
  const { label, sentence, extent, details } = group;
  const lines = wrap(sentence, { first: `${label} `, rest: "  " });
  const ending = pack([lines.pop()!, `(${extent})`], WIDTH).join("\n  ");
  const heading = [...lines, ending].join("\n");
  return asText([
    style.red(label) + style.bold(heading.slice(label.length)),
    ...details.length > 0 ? [indent((verbose ? layOut : layOutShort)(details), 2)] : [],
    "",
  ]);
}

function counted(n: number, text: string): string {
  return asText(wrap(text, { first: `${String(n).padStart(6)}  ` }));
}

function leftOut(what: string, style: Style): string {
  return asText(wrap(`Left out: ${what}. --verbose lists everything.`).map(style.dim));
}

function causeSection(report: RunReport, view: RunView): Section {
  const groups = causeGroups(report, view);
  return {
    weight: 12,
    items: groups.map((group) => groupText(group, view)),
    briefs: groups.map(({ results, sentence }) => counted(results.length, sentence)),
    briefsHeading: `${view.style.red("Further causes")} (--verbose gives their examples)\n`,
    leftOut: (index) => `${leftOut(causesLeftOut(groups.slice(index)), view.style)}\n`,
  };
}

function outdatedSection(report: RunReport, view: RunView): Section {
  const groups = outdatedGroups(report, view);
  const more = (n: number): string => `${count(n, "more reason")} of outdated known failures`;
  return {
    weight: 4,
    items: groups.map((group) => groupText(group, view)),
    leftOut: (index) => `${leftOut(more(groups.length - index), view.style)}\n`,
  };
}

function problemSection({ problems }: RunReport, { style }: RunView): Section {
  return {
    weight: 4,
    items: problems.map((problem) => `${formatWrappedProblem(problem, style)}\n`),
    leftOut: (index) =>
      `${leftOut(`${count(problems.length - index, "more problem")} in files`, style)}\n`,
  };
}

function reasonSection(title: string, status: Status, report: RunReport, style: Style): Section {
  const reasons = countReasons(report, status);
  return {
    weight: 1,
    heading: `${style.yellow(title)}\n`,
    items: reasons.map(([reason, results]) => counted(results, reason)),
    ending: "\n",
    leftOut: (index) => leftOut(count(reasons.length - index, "more reason"), style),
  };
}

function caveatSection(report: RunReport, style: Style): Section {
  const caveats = listCaveats(report);
  return {
    weight: 4,
    items: caveats.map((caveat) => asText(wrap(caveat).map(style.yellow))),
    leftOut: (index) => leftOut(count(caveats.length - index, "more caveat"), style),
  };
}

function tableSection(rows: readonly string[][], style: Style): Section {
  const lines = rows.length > 0 ? textTable(rows) : [];
  return {
    weight: 4,
    items: lines.map((line) => `${line}\n`),
    ending: "\n",
    leftOut: () => leftOut("the rest of the table", style),
  };
}

/** Writes a run report for a terminal. Without `--verbose`, it is cut to `MOST_LINES` lines. */
export function* pretty(report: RunReport, view: RunView): Generator<string> {
  const { style, verbose } = view;
  const sections = [
    causeSection(report, view),
    outdatedSection(report, view),
    problemSection(report, view),
    reasonSection("Known failures", "knownFailure", report, style),
    reasonSection("Skipped", "skipped", report, style),
    tableSection(
      verbose && report.files.length > 0 ? fileRows(report) : dialectRows(report),
      style,
    ),
    caveatSection(report, style),
  ];
  const summary = asText(
    wrapAtCommas(`${formatAdapterName(report)}: ${formatTotals(report)}`)
      .map(report.ok ? style.green : style.red),
  );
  if (verbose) {
    yield* everyResult(report, view);
    yield* sections.map(inFull);
  } else yield fitSections(sections, MOST_LINES - countLines(summary), countLines);
  yield summary;
}
