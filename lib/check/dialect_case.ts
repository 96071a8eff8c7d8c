import type { Dialect } from "../format/dialects.ts";
import type { Layout } from "../harness/content.ts";
import { liesIn } from "../harness/layout.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { type SchemaViolation, schemaViolations } from "../meta_validation/mod.ts";
import {
  attempt,
  CannotEvaluate,
  evaluate,
  type EvaluateOptions,
  type OpenPoint,
  otherAnswers,
  type Trace,
} from "../reference/mod.ts";
import type { CaseModel } from "./case_model.ts";
import type { Claim } from "./claims.ts";

type ClaimedTest = Claim["test"];

/** A claim whose instance the reference cannot evaluate. */
interface UnevaluatedClaim {
  claim: Claim;
  error: CannotEvaluate;
}

/**
 * The most subschema applications that the cached traces of a case may hold. Beyond that, only the
 * latest trace is cached.
 */
const MAX_KEPT_APPLICATIONS = 20_000;

/**
 * How often the tests of a case may reach a limit in one dialect. It takes long, so later tests are
 * not evaluated.
 */
const MAX_OVERRUNS = 2;

/** Whether formats assert. The official suite decides that by the folder and name of the file. */
function optionsFor({ layout, source: { file } }: CaseModel): EvaluateOptions {
  if (layout === "annotation") return {};
  if (liesIn("optional/format", file)) return { assertFormats: true };
  return /(^|\/)format-annotation\.json$/.test(file) ? { assertFormats: false } : {};
}

/** The latest evaluation. All cases share this one cache entry, because a trace can be huge. */
let last:
  | { of: DialectCase; test: ClaimedTest; trace: Trace | CannotEvaluate; others?: Trace[] }
  | undefined;

/** Empties the cache of the latest evaluation, so that its file can be freed. */
export function forgetLastAnswers(): void {
  last = undefined;
}

/** A case as one dialect reads it, with the reference's answers for its tests. */
export class DialectCase {
  readonly layout: Layout;
  readonly index: SchemaIndex;
  readonly #options: EvaluateOptions;
  readonly #traces = new Map<ClaimedTest, Trace | CannotEvaluate>();
  readonly #overruns: CannotEvaluate[] = [];
  #keptApplications = 0;
  #refusals: UnevaluatedClaim[] | undefined;
  #violations: SchemaViolation[] | CannotEvaluate | undefined;

  constructor(readonly model: CaseModel, readonly dialect: Dialect) {
    this.layout = model.layout;
    this.index = model.index(dialect);
    this.#options = optionsFor(model);
  }

  /** What the dialect does not allow in the schemas, or why the reference cannot say. */
  get violations(): SchemaViolation[] | CannotEvaluate {
    // The official validation tests of v1 write a `$dynamicRef` with "#", as 2020-12 does.
    return this.#violations ??= attempt(() =>
      schemaViolations(this.index)
        .filter(({ kind }) => kind !== "dynamic-ref" || this.layout === "annotation")
    );
  }

  /** The trace of evaluating a test's instance, or the reason why it cannot be evaluated. */
  evaluate(test: ClaimedTest): Trace | CannotEvaluate {
    if (last?.of === this && last.test === test) return last.trace;
    last = undefined;
    const trace = this.#traces.get(test) ?? this.#evaluateAnew(test);
    last = { of: this, test, trace };
    return trace;
  }

  #evaluateAnew(test: ClaimedTest): Trace | CannotEvaluate {
    if (this.#overruns.length === MAX_OVERRUNS) {
      const { message, subschema } = this.#overruns[0]!;
      return new CannotEvaluate("limit", `for an earlier test of the case, ${message}`, subschema);
    }
    const trace = attempt(() => evaluate(this.index, [test, "instance"], this.#options));
    if (trace instanceof CannotEvaluate) {
      if (trace.kind === "limit") this.#overruns.push(trace);
    } else if ((this.#keptApplications += trace.applications.length) > MAX_KEPT_APPLICATIONS) {
      return trace;
    }
    this.#traces.set(test, trace);
    return trace;
  }

  /** The trace of evaluating an instance with the other allowed reading of one open point. */
  evaluateOtherwise(test: ClaimedTest, point: OpenPoint): Trace | CannotEvaluate {
    const options = { ...this.#options, readings: new Set([point]) };
    return attempt(() => evaluate(this.index, [test, "instance"], options));
  }

  /** All the other answers that the specification allows. */
  otherAnswers(test: ClaimedTest): Trace[] {
    const trace = this.evaluate(test);
    if (trace instanceof CannotEvaluate) return [];
    return last!.others ??= otherAnswers(
      this.index,
      [test, "instance"],
      trace,
      this.#options,
    );
  }

  /** The first claim whose instance cannot be evaluated for this kind of reason. */
  refusal(kind: CannotEvaluate["kind"]): UnevaluatedClaim | undefined {
    this.#refusals ??= this.model.claims.flatMap((claim) => {
      const error = this.evaluate(claim.test);
      return error instanceof CannotEvaluate ? [{ claim, error }] : [];
    });
    return this.#refusals.find(({ error }) => error.kind === kind);
  }
}
