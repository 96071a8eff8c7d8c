import { evaluatorFor } from "../adapters/hyperjump/adapter.ts";
import { compileCase } from "../adapters/hyperjump/compile.ts";
import type { Dialect } from "../format/dialects.ts";
import { messageOf } from "../format/errors.ts";
import type { Assertion, Test } from "../format/types.generated.ts";
import type { Annotation, Evaluation, Evaluator } from "../harness/adapter.ts";
import { relevant } from "../harness/compare.ts";
import { interruptAfter } from "../harness/deadline.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { ROOT_URI } from "../locations/uri.ts";
import { type BlindSpot, blindToAssertion, blindToCase } from "./blind_spots.ts";
import type { CaseModel, Located } from "./case_model.ts";

/** A regular expression can take for ever. */
const EVALUATION_MS = 2_000;

/** What the reference says about a location and keyword, or why it cannot say. */
export type Answer =
  | { valid: boolean; annotations: Annotation[]; blind?: undefined }
  | { blind: BlindSpot; /** What it threw. */ error?: unknown };

type Attempt<T> = { value: T } | { error: unknown };

/** A case as one dialect reads it, with Hyperjump as the reference. */
export class Reading {
  readonly model: CaseModel;
  readonly dialect: Dialect;
  readonly index: SchemaIndex;
  /** The assertions that no rule has found fault with so far. */
  assertions: readonly Located[];
  /** Those that the reference agrees with. */
  readonly confirmed = new Set<Located>();
  readonly #blind: BlindSpot | undefined;
  readonly #evaluations = new Map<Test, Attempt<Evaluation>>();
  #evaluator: Promise<Attempt<Evaluator>> | undefined;

  constructor(model: CaseModel, dialect: Dialect) {
    this.model = model;
    this.dialect = dialect;
    this.index = model.index(dialect);
    this.assertions = model.assertions;
    this.#blind = blindToCase(this.index);
  }

  async ask(test: Test, about: Pick<Assertion, "location" | "keyword">): Promise<Answer> {
    const blind = this.#blind ?? blindToAssertion(this.index, test, about);
    if (blind) return { blind };
    const evaluation = this.#evaluations.get(test) ?? await this.#evaluate(test);
    this.#evaluations.set(test, evaluation);
    if ("error" in evaluation) {
      return {
        blind: { reason: `it throws (${messageOf(evaluation.error)})`, isOpen: true },
        error: evaluation.error,
      };
    }
    return {
      valid: evaluation.value.valid,
      annotations: relevant(evaluation.value.annotations ?? [], about),
    };
  }

  async #evaluate({ instance }: Test): Promise<Attempt<Evaluation>> {
    const { schema, externalSchemas = {} } = this.model.value;
    // A schema's own `$schema` may spare Hyperjump a dialect that it lacks.
    const dialect = (this.dialect.release === 3 ? this.index.root.dialect : this.dialect).uri;
    const evaluator = await (this.#evaluator ??= compileCase({
      schema,
      externalSchemas,
      dialect,
      retrievalUri: ROOT_URI,
    }, true)
      .then((compiled) => ({ value: evaluatorFor(compiled) }), (error) => ({ error })));
    if ("error" in evaluator) return evaluator;
    try {
      return {
        value: interruptAfter(
          EVALUATION_MS,
          () => evaluator.value.evaluate(instance) as Evaluation,
        ),
      };
    } catch (error) {
      return { error };
    }
  }
}
