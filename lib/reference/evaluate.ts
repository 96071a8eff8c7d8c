// Applies a schema to an instance, keyword by keyword (2020-12 core, 7).

import { type Slot, slotValue, withSlot } from "../json/written.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { ignoresSiblings, keywordsOf, type Subschema } from "../locations/subschema.ts";
import { attempt, CannotEvaluate } from "./cannot_evaluate.ts";
import { collect } from "./collect.ts";
import { type Evaluation, KeywordContext, type KeywordFunction } from "./keyword.ts";
import { keywordsFor, type KeywordTable } from "./keyword_table.ts";
import type { OpenPoint } from "./open_points.ts";
import type { Application, Trace } from "./trace.ts";
import { unknownKeyword } from "./vocabularies/core.ts";

/** References can multiply the work exponentially, and the trace keeps all of it. */
const MAX_APPLICATIONS = 200_000;
const MAX_NESTING = 1_200;
const MAX_STEPS = 100_000_000;

/** These depend on the results of adjacent keywords, so they go after the others. */
const TURNS: ReadonlyMap<string, number> = new Map([
  ["then", 1],
  ["else", 1],
  ["unevaluatedItems", 2],
  ["unevaluatedProperties", 2],
]);

export interface EvaluateOptions {
  /** Whether `format` asserts. Left out, the dialect decides. */
  assertFormats?: boolean;
  /** The open points to read the other way. */
  readings?: ReadonlySet<OpenPoint>;
  /** Where to start. The default is the root of the case's schema. */
  from?: Subschema;
  /** Gives a function to use in place of the standard one. Mutants misevaluate with it. */
  replace?(
    name: string,
    subschema: Subschema,
    standard: KeywordFunction,
  ): KeywordFunction | undefined;
}

function inTurn(subschema: Subschema): readonly string[] {
  if (ignoresSiblings(subschema)) return ["$ref"];
  const names = keywordsOf(subschema);
  if (!names.some((name) => TURNS.has(name))) return names;
  return names.toSorted((a, b) => (TURNS.get(a) ?? 0) - (TURNS.get(b) ?? 0));
}

class Evaluator implements Evaluation {
  readonly applications: Application[] = [];
  readonly openPoints = new Set<OpenPoint>();
  readonly assertFormats: boolean | undefined;
  readonly #tables = new Map<Subschema, KeywordTable>();
  #nesting = 0;
  #steps = 0;

  constructor(readonly index: SchemaIndex, readonly options: EvaluateOptions) {
    this.assertFormats = options.assertFormats;
  }

  apply(subschema: Subschema, instance: Slot, location: string, by?: KeywordContext): Application {
    if (this.applications.length >= MAX_APPLICATIONS) {
      by!.refuse(
        "limit",
        `takes the evaluation past ${MAX_APPLICATIONS} applications of a subschema`,
      );
    }
    if (++this.#nesting > MAX_NESTING) {
      by!.refuse("limit", `takes the evaluation more than ${MAX_NESTING} subschemas deep`);
    }
    const application: Application = {
      subschema,
      instance: slotValue(instance),
      instanceLocation: location,
      parent: by?.application,
      keyword: by?.name ?? "",
      children: [],
      valid: true,
      failedKeywords: [],
      annotations: [],
      evaluated: undefined,
    };
    if (typeof application.instance === "number") withSlot(application, "instance", instance);
    this.applications.push(application);
    by?.application.children.push(application);

    const table = this.#tableOf(subschema);
    for (const name of inTurn(subschema)) {
      const standard = table.get(name) ?? unknownKeyword;
      const keyword = this.options.replace?.(name, subschema, standard) ?? standard;
      const context = new KeywordContext(this, application, name);
      this.spend(20, context);
      if (!keyword(context)) application.failedKeywords.push(name);
    }
    application.valid = subschema.schema !== false && application.failedKeywords.length === 0;
    this.#nesting--;
    return application;
  }

  defines(subschema: Subschema, keyword: string): boolean {
    return this.#tableOf(subschema).has(keyword);
  }

  readsOtherwise(point: OpenPoint): boolean {
    this.openPoints.add(point);
    return this.options.readings?.has(point) ?? false;
  }

  spend(steps: number, on: KeywordContext): void {
    this.#steps += steps;
    if (this.#steps > MAX_STEPS) on.refuse("limit", "takes more work than one evaluation may do");
  }

  #tableOf({ resource }: Subschema): KeywordTable {
    let table = this.#tables.get(resource);
    if (!table) this.#tables.set(resource, table = keywordsFor(this.index, resource));
    return table;
  }
}

/** Evaluates an instance. Throws `CannotEvaluate` where there is no result. */
export function evaluate(index: SchemaIndex, instance: Slot, options: EvaluateOptions = {}): Trace {
  const evaluator = new Evaluator(index, options);
  const { valid } = evaluator.apply(options.from ?? index.root, instance, "");
  const { applications, openPoints } = evaluator;
  return { valid, ...collect(applications, evaluator), applications, openPoints };
}

/**
 * The traces under every other reading of the open points that `trace` met, and of those that
 * these readings lead to. A reading that has no result is left out.
 */
export function otherAnswers(
  index: SchemaIndex,
  instance: Slot,
  trace: Trace,
  options: EvaluateOptions = {},
): Trace[] {
  const points = new Set(trace.openPoints);
  const combinations: OpenPoint[][] = [[]];
  const traces: Trace[] = [];
  for (const point of points) {
    for (const readings of combinations.map((earlier) => [...earlier, point])) {
      combinations.push(readings);
      const other = attempt(() =>
        evaluate(index, instance, { ...options, readings: new Set(readings) })
      );
      if (other instanceof CannotEvaluate) continue;
      traces.push(other);
      for (const met of other.openPoints) points.add(met);
    }
  }
  return traces;
}
