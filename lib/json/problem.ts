/** Something wrong at one place in a file. */
export interface Problem {
  file: string;
  /** From 1. */
  line: number;
  /** From 1, in UTF-16 code units. */
  column: number;
  rule: string;
  severity: "error" | "warning";
  message: string;
  /** What to do about it. */
  hint: string;
  /** The lines around the place, with a marker under it. */
  frame: string;
}

export function byPosition(a: Problem, b: Problem): number {
  return a.line - b.line || a.column - b.column;
}
