// Applies a schema to an instance, keyword by keyword (2020-12 core, 7).

import { type Slot, slotValue, withSlot } from "../json/written.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { ignoresSiblings, listKeywords, type Subschema } from "../locations/subschema.ts";
import { type ActiveKeywords, activeKeywords } from "./active_keywords.ts";
import { collect } from "./collect.ts";
import { type EvaluationState, KeywordContext, type KeywordFunction } from "./keyword.ts";
import type { OpenPoint } from "./open_points.ts";
import type { Application, Trace } from "./trace.ts";
import { besideRef, unknownKeyword } from "./vocabularies/core.ts";

/** References can multiply the work exponentially, and the trace keeps all of it. */
const MAX_APPLICATIONS = 200_000;
const MAX_NESTING = 1_200;
const MAX_STEPS = 100_000_000;

/** Keywords that depend on the results of adjacent ones. A higher rank is evaluated later. */
const RANKS: ReadonlyMap<string, number> = new Map([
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
  /** Gives a function to use in place of a keyword's standard one, or nothing to keep that. */
  replace?(
    name: string,
    subschema: Subschema,
    standard: KeywordFunction,
  ): KeywordFunction | undefined;
}

/** The keywords of a subschema, in the order in which they are evaluated. */
function inEvaluationOrder(subschema: Subschema): readonly string[] {
  const names = listKeywords(subschema);
  if (!names.some((name) => RANKS.has(name))) return names;
  return names.toSorted((a, b) => (RANKS.get(a) ?? 0) - (RANKS.get(b) ?? 0));
}

class ReferenceEvaluator implements EvaluationState {
  readonly applications: Application[] = [];
  readonly openPoints = new Set<OpenPoint>();
  readonly assertFormats: boolean | undefined;
  readonly #keywordsByResource = new Map<Subschema, ActiveKeywords>();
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

    const keywords = this.#activeKeywords(subschema);
    const isOnlyRef = ignoresSiblings(subschema);
    for (const name of inEvaluationOrder(subschema)) {
      const standard = keywords.get(name) ?? unknownKeyword;
      const keyword = isOnlyRef && name !== "$ref"
        ? besideRef
        : this.options.replace?.(name, subschema, standard) ?? standard;
      const context = new KeywordContext(this, application, name);
      this.spend(20, context);
      if (!keyword(context)) application.failedKeywords.push(name);
    }
    application.valid = subschema.schema !== false && application.failedKeywords.length === 0;
    this.#nesting--;
    return application;
  }

  defines(subschema: Subschema, keyword: string): boolean {
    return this.#activeKeywords(subschema).has(keyword);
  }

  note(point: OpenPoint): void {
    this.openPoints.add(point);
  }

  readsOtherwise(point: OpenPoint): boolean {
    this.note(point);
    return this.options.readings?.has(point) ?? false;
  }

  spend(steps: number, on: KeywordContext): void {
    this.#steps += steps;
    if (this.#steps > MAX_STEPS) on.refuse("limit", "takes more work than one evaluation may do");
  }

  #activeKeywords({ resource }: Subschema): ActiveKeywords {
    let keywords = this.#keywordsByResource.get(resource);
    if (!keywords) {
      this.#keywordsByResource.set(resource, keywords = activeKeywords(this, resource));
    }
    return keywords;
  }
}

/** Evaluates an instance. Throws `CannotEvaluate` where there is no result. */
export function evaluate(index: SchemaIndex, instance: Slot, options: EvaluateOptions = {}): Trace {
  const evaluator = new ReferenceEvaluator(index, options);
  const { valid } = evaluator.apply(options.from ?? index.root, instance, "");
  const { applications, openPoints } = evaluator;
  const { annotations, produced } = collect(applications, evaluator);
  return { valid, annotations, produced, applications, openPoints };
}
