import type { Comparison } from "../../compare/comparison.ts";
import type { Section } from "../fit.ts";
import { bullet, fitComment, listSection, tableSection } from "../markdown_text.ts";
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

function matrixSection({ title, lines }: Matrix, comparison: Comparison): Section {
  const table = tableSection(title, [
    ["case", ...listHeadings(comparison)],
    ...lines.map((
      { case: { name, description }, cells },
    ) => [`${name} › ${description}`, ...cells]),
  ]);
  return lines.length > 0
    ? { ...table, ending: `\n${LEGEND}\n` }
    : listSection("", [`## ${title}\n`], "heading");
}

/** Writes a comparison as Markdown that fits in a GitHub comment. */
export function markdown(comparison: Comparison, { show }: ComparisonView): string {
  const matrix = buildMatrix(comparison, show);
  const changes = (kind: "regressed" | "fixed"): string[] =>
    listChanges(comparison, kind).map(({ title, details }) =>
      [title, ...details].map(bullet).join("  ")
    );
  return fitComment("Annotation tests compared", writeConclusion(comparison), [
    listSection("", comparisonCaveats(comparison).map(bullet), "caveat"),
    tableSection("", scoreTable(comparison)),
    { ...listSection("Regressed", changes("regressed"), "change"), weight: 4 },
    listSection("Fixed", changes("fixed"), "change"),
    ...matrix ? [matrixSection(matrix, comparison)] : [],
  ]);
}
