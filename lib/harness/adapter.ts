import type { Json, Schema } from "../json/json.ts";

/** Connects one JSON Schema implementation. It passes on the answers, and never corrects them. */
export interface Adapter {
  name: string;
  version?: string;
  /** Meta-schema URIs, with or without the empty fragment. */
  dialects: readonly string[];
  /** Called once for each case in each dialect. */
  compile(input: CompileInput): Evaluator | Promise<Evaluator>;
}

/** The schemas of one case. They are the adapter's own copies, but must not be changed. */
export interface CompileInput {
  schema: Schema;
  /** The base URI of `schema` unless it has an identifier. */
  retrievalUri: string;
  /** One of the adapter's `dialects`. It applies to every schema without a `$schema`. */
  dialect: string;
  /** Schemas by retrieval URI, for this case alone. */
  externalSchemas: Record<string, Schema>;
  /** Set for validation tests in `optional/format`, which expect `format` to be asserted. */
  assertFormats?: boolean;
  /** Set when only `valid` will be read. Evaluate as a user who wants no annotations would. */
  validityOnly?: boolean;
}

/** A compiled schema. */
export interface Evaluator {
  evaluate(instance: Json): Evaluation | Promise<Evaluation>;
  /** Always called, even after `evaluate` throws. */
  dispose?(): void | Promise<void>;
}

/** What an implementation says about one instance. */
export interface Evaluation {
  valid: boolean;
  annotations?: Annotation[];
  /** In place of `annotations`: `basic`, `detailed`, `verbose`, `list` or `hierarchical` output. */
  output?: unknown;
  /** Why the instance is invalid, in the implementation's words. Shown if it should be valid. */
  errors?: readonly string[];
}

/** One annotation, as the implementation reports it. */
export interface Annotation {
  /** A plain JSON Pointer. */
  instanceLocation: string;
  keyword: string;
  /** A URI reference to the subschema that holds the keyword, in any spelling. */
  schemaLocation?: string;
  value: Json;
}
