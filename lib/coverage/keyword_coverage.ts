// Counts the assertions that exercise each keyword in each dialect, and finds the holes.

import { type Dialect, V1 } from "../format/dialects.ts";
import { keywordIn, KEYWORDS, NEVER_ANNOTATE } from "../locations/keywords.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import { exercisedBy, type Sense, X_KEYWORDS } from "./exercised_keywords.ts";
import { type CoverageOptions, loadScope, type ReportInput } from "./scope.ts";

/** The number of assertions of each sense. `positive` is null where there can be none. */
export interface Cell {
  keyword: string;
  dialect: string;
  positive: number | null;
  negative: number;
}

/** A keyword that no assertion exercises in one dialect and one sense. */
export interface Hole {
  keyword: string;
  dialect: string;
  sense: Sense;
}

export interface KeywordReport extends ReportInput {
  ok: boolean;
  summary: {
    cases: number;
    /** The combinations of keyword, dialect and sense that a suite can exercise. */
    possible: number;
    exercised: number;
    holes: number;
    /** Assertions, once for each dialect, with too many paths through their schemas to follow. */
    uncounted: number;
  };
  keywords: Cell[];
  holes: Hole[];
}

const ROLES = ["annotation", "applicator", "reference"];
const SENSES = ["positive", "negative"] as const;

/** Annotation keywords, then applicators, then references. */
const ROWS = ROLES.flatMap((role) => [
  ...KEYWORDS.filter((keyword) => keyword.role === role).map(({ name }) => name),
  ...role === "annotation" ? [X_KEYWORDS] : [],
]);

/** Whether a suite should test a keyword in a dialect. */
function hasCell(keyword: string, dialect: Dialect, includeOptional: boolean): boolean {
  if (keyword === X_KEYWORDS) return dialect.release === V1;
  const { role = "", vocabulary } = keywordIn(dialect, keyword) ?? {};
  // Draft 7 does not require content annotations, so only optional cases may expect them.
  if (vocabulary === "content" && dialect.release === 7) return includeOptional;
  return ROLES.includes(role);
}

export function measureKeywords(options: CoverageOptions): KeywordReport {
  const { dialects, units, cases, input } = loadScope(options);
  const keywords = ROWS.flatMap((keyword) =>
    dialects.filter((dialect) => hasCell(keyword, dialect, input.includeOptional)).map((
      dialect,
    ): Cell => ({
      keyword,
      dialect: dialect.name,
      positive: NEVER_ANNOTATE.has(keyword) ? null : 0,
      negative: 0,
    }))
  );

  let uncounted = 0;
  for (const { case: documents, dialect, tests } of units) {
    const index = new SchemaIndex(documents, dialect);
    const column = keywords.filter((cell) => cell.dialect === dialect.name);
    for (const { instance, checks } of tests) {
      for (const { assertion } of checks) {
        const steps = exercisedBy(index, instance, assertion!);
        if (!steps) uncounted++;
        for (const sense of SENSES) {
          // A resource with a `$schema` of its own does not count for the dialect under test.
          const own = steps?.[sense].filter(({ holder }) => holder.dialect === dialect) ?? [];
          for (const cell of column) {
            if (own.some(({ keyword }) => keyword === cell.keyword)) cell[sense]!++;
          }
        }
      }
    }
  }

  const holes = keywords.flatMap((cell) =>
    SENSES.filter((sense) => cell[sense] === 0)
      .map((sense) => ({ keyword: cell.keyword, dialect: cell.dialect, sense }))
  );
  const possible = keywords.length + keywords.filter(({ positive }) => positive !== null).length;
  const exercised = possible - holes.length;
  return {
    ok: holes.length === 0 && input.problems.length === 0,
    summary: { cases, possible, exercised, holes: holes.length, uncounted },
    ...input,
    keywords,
    holes,
  };
}
