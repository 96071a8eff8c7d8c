import type { Comparison } from "../../compare/comparison.ts";
import { printable } from "../../system/text.ts";
import type { Style } from "../style.ts";
import { textTable } from "../table.ts";
import { asText, WIDTH, wrap } from "../wrap.ts";
import { comparisonCaveats, listHeadings } from "./columns.ts";
import type { ComparisonView } from "./reporter.ts";
import {
  buildMatrix,
  LEGEND,
  listChanges,
  type Matrix,
  scoreTable,
  writeConclusion,
} from "./wording.ts";

/** With less room than this beside the cells, a case's description goes above them. */
const DESCRIPTION_WIDTH = 36;

function paint(cells: string, style: Style): string {
  return cells.replace(/✓/g, style.green).replace(/fail|error/g, style.red)
    .replace(/known|skip/g, style.yellow);
}

function caseLines(cells: string, description: string, style: Style): string[] {
  if (WIDTH - cells.length < DESCRIPTION_WIDTH) {
    return [...wrap(description, { first: "  " }), paint(cells, style)];
  }
  const [first, ...rest] = wrap(description, { first: `${cells}  ` });
  return [paint(cells, style) + first!.slice(cells.length), ...rest];
}

function matrixLines({ title, lines }: Matrix, comparison: Comparison, style: Style): string[] {
  if (lines.length === 0) return [style.bold(title), ""];
  const rows = [listHeadings(comparison), ...lines.map(({ cells }) => cells)];
  const tables = textTable(rows.map((row) => ["", ...row])).join("\n").split("\n\n");
  const listed = tables.flatMap((table) => {
    const [head, ...body] = table.split("\n");
    const cases = lines.flatMap(({ case: { name, description } }, i) => [
      ...name === lines[i - 1]?.case.name ? [] : [style.dim(printable(name))],
      ...caseLines(body[i]!, printable(description), style),
    ]);
    return [style.bold(head!), ...cases, ""];
  });
  return [style.bold(title), ...listed, ...wrap(LEGEND).map(style.dim), ""];
}

/** Writes a comparison for a terminal. */
export function pretty(comparison: Comparison, { style, show }: ComparisonView): string {
  const matrix = buildMatrix(comparison, show);
  const listed = (kind: "regressed" | "fixed", colour: Style["red"]): string[] =>
    listChanges(comparison, kind).flatMap(({ title, details }) => {
      const label = kind.toUpperCase();
      const heading = wrap(title, { first: `${label} `, rest: "    " }).join("\n");
      return [
        colour(label) + heading.slice(label.length),
        ...details.flatMap((line) => wrap(line, { first: "  ", rest: "    " })),
        "",
      ];
    });
  return asText([
    ...matrix ? matrixLines(matrix, comparison, style) : [],
    ...listed("fixed", style.green),
    ...listed("regressed", style.red),
    ...textTable(scoreTable(comparison)),
    "",
    ...comparisonCaveats(comparison).flatMap((text) => wrap(text, { rest: "  " })).map(
      style.yellow,
    ),
    ...wrap(writeConclusion(comparison)).map(
      comparison.changes?.regressed ? style.red : style.bold,
    ),
  ]);
}
