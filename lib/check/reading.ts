import { canBlock, evaluatorFor } from "../adapters/hyperjump/adapter.ts";
import { compileCase } from "../adapters/hyperjump/compile.ts";
import type { Dialect } from "../format/dialects.ts";
import { messageOf } from "../format/errors.ts";
import type { Assertion, Test } from "../format/types.generated.ts";
import type { Annotation, Evaluation, Evaluator } from "../harness/adapter.ts";
import { relevant } from "../harness/compare.ts";
import { interruptAfter } from "../format/deadline.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { ROOT_URI } from "../locations/uri.ts";
import { type BlindSpot, blindToAssertion, blindToCase, blindToTest } from "./blind_spots.ts";
import type { CaseModel, Located } from "./case_model.ts";

/** A regular expression can take for ever. */
const EVALUATION_MS = 2_000;

interface Silence {
  blind: BlindSpot;
  /** What the reference threw. */
  error?: unknown;
}

/** What the reference says about an instance, or why it cannot say. */
export type Answer = { valid: boolean; annotations: Annotation[]; blind?: undefined } | Silence;

function threw(error: unknown): Silence {
  return { blind: { reason: `it throws (${messageOf(error)})`, isOpen: true }, error };
}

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
  readonly #answers = new Map<Test, Answer>();
  #canBlock: boolean | undefined;
  #evaluator: Promise<Evaluator | Silence> | undefined;

  constructor(model: CaseModel, dialect: Dialect) {
    this.model = model;
    this.dialect = dialect;
    this.index = model.index(dialect);
    this.assertions = model.assertions;
    this.#blind = blindToCase(this.index);
  }

  /** The annotations are those of one location and keyword. */
  async ask(test: Test, about: Pick<Assertion, "location" | "keyword">): Promise<Answer> {
    const blind = this.#blind ?? blindToAssertion(this.index, test, about);
    if (blind) return { blind };
    const answer = this.#answers.get(test) ?? await this.#evaluate(test);
    this.#answers.set(test, answer);
    return answer.blind ? answer : { ...answer, annotations: relevant(answer.annotations, about) };
  }

  async #evaluate(test: Test): Promise<Answer> {
    const blind = blindToTest(this.index, test);
    if (blind) return { blind };
    const { schema, externalSchemas = {} } = this.model.value;
    // A schema's own `$schema` may spare Hyperjump a dialect that it lacks.
    const dialect = (this.dialect.release === 3 ? this.index.root.dialect : this.dialect).uri;
    const input = { schema, externalSchemas, dialect, retrievalUri: ROOT_URI };
    const evaluator =
      await (this.#evaluator ??= compileCase(input, true).then(evaluatorFor, threw));
    if ("blind" in evaluator) return evaluator;
    try {
      const evaluate = (): Answer => evaluator.evaluate(test.instance) as Required<Evaluation>;
      this.#canBlock ??= canBlock(input);
      return this.#canBlock ? interruptAfter(EVALUATION_MS, evaluate) : evaluate();
    } catch (error) {
      return threw(error);
    }
  }
}
