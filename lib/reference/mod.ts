// The reference: JSON Schema as an executable specification. docs/reference.md describes it.

export { attempt, CannotEvaluate } from "./cannot_evaluate.ts";
export { evaluate, type EvaluateOptions } from "./evaluate.ts";
export { explainAnnotation, explainValidity, type Explanation } from "./explain.ts";
export type { KeywordContext, KeywordFunction } from "./keyword.ts";
export { listOpenPoints, OPEN_POINTS, type OpenPoint } from "./open_points.ts";
export { otherAnswers } from "./other_answers.ts";
export { citeSection } from "./sections.ts";
export { type Application, droppedBy, pathTo, type Trace, type TracedAnnotation } from "./trace.ts";
