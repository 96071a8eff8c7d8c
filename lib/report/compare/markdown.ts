import type { Comparison } from "../../compare/comparison.ts";
import type { Section } from "../fit.ts";
import { bullet, commentOf, listSection, tableSection } from "../markdown_text.ts";
import { comparisonCaveats, headingsOf } from "./columns.ts";
import type { ComparisonView } from "./reporter.ts";
import { changesOf, conclusionOf, LEGEND, type Matrix, matrixOf, scoreTable } from "./wording.ts";

function matrixSection({ title, lines }: Matrix, comparison: Comparison): Section {
  const table = tableSection(title, [
    ["case", ...headingsOf(comparison)],
    ...lines.map((
      { case: { name, description }, cells },
    ) => [`${name} › ${description}`, ...cells]),
  ]);
  return lines.length > 0
    ? { ...table, ending: `\n${LEGEND}\n` }
    : listSection("", [`## ${title}\n`], "heading");
}

export function markdown(comparison: Comparison, { show }: ComparisonView): string {
  const matrix = matrixOf(comparison, show);
  const changes = (kind: "regressed" | "fixed"): string[] =>
    changesOf(comparison, kind).map(({ title, details }) =>
      [title, ...details].map(bullet).join("  ")
    );
  return commentOf("Annotation tests compared", conclusionOf(comparison), [
    listSection("", comparisonCaveats(comparison).map(bullet), "caveat"),
    tableSection("", scoreTable(comparison)),
    { ...listSection("Regressed", changes("regressed"), "change"), weight: 4 },
    listSection("Fixed", changes("fixed"), "change"),
    ...matrix ? [matrixSection(matrix, comparison)] : [],
  ]);
}
