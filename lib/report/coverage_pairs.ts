// The report of `coverage --pairs`, for a terminal.

import type { PairCount, PairHole, PairReport } from "../coverage/pair_coverage.ts";
import { RELATIONS } from "../coverage/pairs.ts";
import { groupBy } from "../system/group_by.ts";
import { count } from "../system/text.ts";
import { ending, ENTRY, section, skippedNotes } from "./coverage.ts";
import type { Style } from "./style.ts";
import { textTable } from "./table.ts";
import { wrap } from "./wrap.ts";

function score(pairs: readonly PairCount[]): string {
  return `${pairs.filter(({ cases }) => cases > 0).length}/${pairs.length}`;
}

function scoreTable({ pairs }: PairReport): string[] {
  const rows = [...groupBy(pairs, ({ dialect }) => dialect)].map(([dialect, ofDialect]) => [
    dialect,
    ...RELATIONS.map((wanted) => score(ofDialect.filter(({ relation }) => relation === wanted))),
  ]);
  return [...textTable([["exercised/possible", ...RELATIONS], ...rows]), ""];
}

/** A grid for each relation in one dialect. A letter stands for the applicator of its row. */
function grids({ pairs }: PairReport, style: Style): string[] {
  const names = [...new Set(pairs.map(({ first }) => first))];
  const letters = names.map((_, i) => String.fromCharCode("a".charCodeAt(0) + i));
  const width = Math.max(...names.map(({ length }) => length)) + 3;
  const mark = (pair: PairCount | undefined): string =>
    !pair ? " " : pair.cases === 0 ? style.red("0") : pair.cases > 9 ? "+" : String(pair.cases);
  return [
    ...RELATIONS.flatMap((relation) => {
      const rows = groupBy(pairs.filter((pair) => pair.relation === relation), (p) => p.first);
      const lines = names.map((name, i) => {
        const marks = names.map((column) => mark(rows.get(name)?.find((p) => p.second === column)));
        return (`${letters[i]} ${name}`.padEnd(width) + marks.join(" ")).trimEnd();
      });
      return [style.bold(`column ${relation} row`.padEnd(width) + letters.join(" ")), ...lines, ""];
    }),
    style.dim("A cell counts cases; + is more than 9, and a blank pair cannot occur."),
    "",
  ];
}

/** A line for each first keyword and set of dialects, with the keywords that it never meets. */
function holeLines({ holes, dialects }: PairReport): string[] {
  const label = ({ relation, first }: PairHole): string => `${relation} ${first}`;
  const entries = [...groupBy(holes, (hole) => `${label(hole)} ${hole.second}`).values()].map(
    (same) => {
      const where = same.map(({ dialect }) => dialect);
      const suffix = where.length === dialects.length ? "" : ` (${where.join(", ")})`;
      return { ...same[0]!, heading: label(same[0]!) + suffix };
    },
  );
  const sorted = [...groupBy(entries, label).values()].flat()
    .toSorted((a, b) => a.relation.localeCompare(b.relation));
  return [...groupBy(sorted, ({ heading }) => heading)].flatMap(([heading, missing]) =>
    wrap(`${heading}: ${missing.map(({ second }) => second).join(", ")}`, ENTRY)
  );
}

export function prettyPairs(report: PairReport, style: Style): string {
  const { cases, exercised, possible, holes } = report.summary;
  return [
    ...report.dialects.length === 1 ? grids(report, style) : [],
    ...section(style.red("Holes"), holeLines(report)),
    ...scoreTable(report),
    ...skippedNotes(report.summary, style),
    ...ending(
      report,
      `${count(cases, "case")}: ${exercised} of ${possible} pairs exercised, ${
        count(holes, "hole")
      }.`,
      style,
    ),
  ].join("\n");
}
