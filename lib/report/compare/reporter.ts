import type { Comparison } from "../../compare/comparison.ts";
import type { Filter } from "../../compare/marks.ts";
import type { Style } from "../style.ts";

export interface ComparisonView {
  style: Style;
  /** Which cases the matrix lists. Each reporter has its default. */
  show?: Filter;
}

export type ComparisonReporter = (comparison: Comparison, view: ComparisonView) => string;
