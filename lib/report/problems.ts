import type { Problem } from "../format/problem.ts";
import { printable } from "../format/text.ts";
import { indent, type Style } from "./style.ts";

export function placeOf({ file, line, column }: Pick<Problem, "file" | "line" | "column">): string {
  return printable(`${file}:${line}:${column}`);
}

/** A problem for a terminal: its place, rule and message, then the code frame and the hint. */
export function formatProblem(problem: Problem, style: Style): string {
  const severity = (problem.severity === "error" ? style.red : style.yellow)(problem.severity);
  return [
    `${style.bold(placeOf(problem))}: ${severity} ${style.dim(`[${problem.rule}]`)} ${
      printable(problem.message)
    }`,
    indent(problem.frame, 2),
    `  ${style.green("hint:")} ${printable(problem.hint)}`,
    "",
  ].join("\n");
}
