/**
 * Runs JSON Schema annotation tests against an implementation.
 *
 * @module
 */

export { annotationsFromOutput } from "./harness/output/annotations.ts";
export type { Json, Schema } from "./json/json.ts";
export type {
  Adapter,
  Annotation,
  CompileInput,
  Evaluation,
  Evaluator,
} from "./harness/adapter.ts";
export type { RunOptions } from "./harness/plan.ts";
export type { Result, RunReport } from "./harness/results.ts";
export { runSuite } from "./run/run_suite.ts";
export { registerTests, type TestFunction } from "./register_tests.ts";
