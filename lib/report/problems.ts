import type { Problem } from "../json/problem.ts";
import { printable } from "../system/text.ts";
import { indent, type Style } from "./style.ts";
import { wrap } from "./wrap.ts";

/** A problem's position, as `file:line:column`. */
export function formatPlace(
  { file, line, column }: Pick<Problem, "file" | "line" | "column">,
): string {
  return printable(`${file}:${line}:${column}`);
}

function formatProblemHeading(problem: Problem, style: Style): string {
  const severity = (problem.severity === "error" ? style.red : style.yellow)(problem.severity);
  return `${style.bold(formatPlace(problem))}: ${severity} ${style.dim(`[${problem.rule}]`)}`;
}

/**
 * A problem for a terminal: its place, rule and message, then the code frame and the hint. The
 * message stays on the line of the place, where editors and `grep` look for it.
 */
export function formatProblem(problem: Problem, style: Style): string {
  return [
    `${formatProblemHeading(problem, style)} ${printable(problem.message)}`,
    indent(problem.frame, 2),
    `  ${style.green("hint:")} ${printable(problem.hint)}`,
    "",
  ].join("\n");
}

/** Like `formatProblem`, but wraps the message and the hint to the width of a report. */
export function formatWrappedProblem(problem: Problem, style: Style): string {
  const hint = wrap(printable(problem.hint), { first: "  hint: " }).join("\n");
  return [
    formatProblemHeading(problem, style),
    ...wrap(printable(problem.message), { first: "  " }),
    indent(problem.frame, 2),
    hint.replace("hint:", style.green("hint:")),
    "",
  ].join("\n");
}
