import { printable } from "../../format/text.ts";
import type { Style } from "../style.ts";
import { textTable } from "../table.ts";
import type { Comparison } from "../../compare/comparison.ts";
import type { ComparisonView } from "./reporter.ts";
import { comparisonCaveats, headingsOf } from "./columns.ts";
import { changesOf, conclusionOf, LEGEND, type Matrix, matrixOf, scoreTable } from "./wording.ts";

function paint(cells: string, style: Style): string {
  return cells.replace(/✓/g, style.green).replace(/fail|error/g, style.red)
    .replace(/known|skip/g, style.yellow);
}

/** The descriptions come last, so that a long one cannot push the columns off the screen. */
function matrixLines({ title, lines }: Matrix, comparison: Comparison, style: Style): string[] {
  if (lines.length === 0) return [style.bold(title), ""];
  const [head, ...body] = textTable([
    ["", ...headingsOf(comparison)],
    ...lines.map(({ cells }) => ["", ...cells]),
  ]);
  const listed = lines.flatMap(({ case: { name, description } }, i) => [
    ...name === lines[i - 1]?.case.name ? [] : [style.dim(printable(name))],
    `${paint(body[i]!, style)}  ${printable(description)}`,
  ]);
  return [style.bold(title), style.bold(head!), ...listed, "", style.dim(LEGEND), ""];
}

export function pretty(comparison: Comparison, { style, show }: ComparisonView): string {
  const matrix = matrixOf(comparison, show);
  const listed = (kind: "regressed" | "fixed", label: string): string[] =>
    changesOf(comparison, kind).flatMap(({ title, details }) => [
      `${label} ${title}`,
      ...details.map((line) => `  ${line}`),
      "",
    ]);
  const conclude = comparison.changes?.regressed ? style.red : style.bold;
  return [
    ...matrix ? matrixLines(matrix, comparison, style) : [],
    ...listed("fixed", style.green("FIXED")),
    ...listed("regressed", style.red("REGRESSED")),
    ...textTable(scoreTable(comparison)),
    "",
    ...comparisonCaveats(comparison).map(style.yellow),
    conclude(conclusionOf(comparison)),
    "",
  ].join("\n");
}
