import { markdownTable, markdownText } from "../table.ts";
import type { Comparison } from "../../compare/comparison.ts";
import type { ComparisonView } from "./reporter.ts";
import { comparisonCaveats, headingsOf } from "./columns.ts";
import { changesOf, conclusionOf, LEGEND, type Matrix, matrixOf, scoreTable } from "./wording.ts";

function matrixBlocks({ title, lines }: Matrix, comparison: Comparison): string[] {
  const table = markdownTable([
    ["case", ...headingsOf(comparison)],
    ...lines.map((
      { case: { name, description }, cells },
    ) => [`${name} › ${description}`, ...cells]),
  ]);
  return [`## ${title}`, ...lines.length > 0 ? [table.join("\n"), LEGEND] : []];
}

/** Text at the start of a line must not be taken for a list item, a rule or code. */
function bullet(text: string): string {
  return `- ${markdownText(text).trimStart().replace(/^(\d*)([-+.)])/, "$1\\$2")}`;
}

export function markdown(comparison: Comparison, { show }: ComparisonView): string {
  const matrix = matrixOf(comparison, show);
  const section = (kind: "regressed" | "fixed", heading: string): string[] => {
    const lines = changesOf(comparison, kind).flatMap(({ title, details }) => [
      bullet(title),
      ...details.map((line) => `  ${bullet(line)}`),
    ]);
    return lines.length > 0 ? [`## ${heading}`, lines.join("\n")] : [];
  };
  const blocks = [
    "# Annotation tests compared",
    `**${conclusionOf(comparison)}**`,
    ...comparisonCaveats(comparison).length > 0
      ? [comparisonCaveats(comparison).map(bullet).join("\n")]
      : [],
    markdownTable(scoreTable(comparison)).join("\n"),
    ...section("regressed", "Regressed"),
    ...section("fixed", "Fixed"),
    ...matrix ? matrixBlocks(matrix, comparison) : [],
  ];
  return `${blocks.join("\n\n")}\n`;
}
