// What a keyword function is given, and what it may do.

import type { Json } from "../json/json.ts";
import { type Slot, withSlot } from "../json/written.ts";
import { appendStep } from "../locations/pointer.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { canonicalKey, keywordValue, type Subschema } from "../locations/subschema.ts";
import { CannotEvaluate } from "./cannot_evaluate.ts";
import type { OpenPoint } from "./open_points.ts";
import type { Application } from "./trace.ts";

/** Evaluates one keyword on one value, and says whether the value passes it. */
export type KeywordFunction = (context: KeywordContext) => boolean;

/** The evaluation that a keyword is part of. */
export interface EvaluationState {
  readonly index: SchemaIndex;
  readonly assertFormats: boolean | undefined;
  apply(subschema: Subschema, instance: Slot, location: string, by: KeywordContext): Application;
  /** Whether the dialect of a subschema has this keyword. */
  defines(subschema: Subschema, keyword: string): boolean;
  /** Records that the result rests on an open point. */
  note(point: OpenPoint): void;
  /** Records an open point, and says whether this evaluation is to read it the other way. */
  readsOtherwise(point: OpenPoint): boolean;
  /** Counts work, other than applying subschemas, towards the evaluation's limit. */
  spend(steps: number, on: KeywordContext): void;
}

/** What a keyword function works with: one keyword of one subschema, applied to one value. */
export class KeywordContext {
  constructor(
    readonly evaluation: EvaluationState,
    readonly application: Application,
    readonly name: string,
  ) {}

  get subschema(): Subschema {
    return this.application.subschema;
  }

  get release(): number {
    return this.subschema.dialect.release;
  }

  get instance(): Json {
    return this.application.instance;
  }

  get instanceSlot(): Slot {
    return [this.application, "instance"];
  }

  /** The keyword's value. */
  get value(): Json {
    return keywordValue(this.subschema, this.name)!;
  }

  /** The value of a keyword that takes a string. */
  get text(): string {
    const { value } = this;
    return typeof value === "string" ? value : this.refuse("schema", "is not a string");
  }

  /** The value of a keyword that takes a count. */
  get count(): number {
    const { value } = this;
    return typeof value === "number" ? value : this.refuse("schema", "is not a number");
  }

  get valueSlot(): Slot {
    return [this.subschema.schema as object, this.name];
  }

  /** The subschemas in the keyword's value. */
  get subschemas(): readonly Subschema[] {
    return this.subschema.children.get(this.name) ?? [];
  }

  /** The value of an adjacent keyword, if the dialect has that keyword. */
  adjacent(name: string): Json | undefined {
    const value = keywordValue(this.subschema, name);
    return value !== undefined && this.evaluation.defines(this.subschema, name) ? value : undefined;
  }

  /** Applies a subschema to the same value. If it passes, what it evaluated counts here too. */
  applyInPlace(subschema: Subschema): boolean {
    const { instanceLocation } = this.application;
    const { valid, evaluated } = this.evaluation.apply(
      subschema,
      this.instanceSlot,
      instanceLocation,
      this,
    );
    if (valid && evaluated) this.markEvaluated(evaluated);
    return valid;
  }

  /** Applies a subschema to a property or an item, or to another value at that location. */
  applyToChild(
    subschema: Subschema,
    key: string,
    value: Slot = [this.instance as object, key],
  ): boolean {
    const location = appendStep(this.application.instanceLocation, key);
    return this.evaluation.apply(subschema, value, location, this).valid;
  }

  /** Marks names or indexes as evaluated, so that the `unevaluated*` keywords skip them. */
  markEvaluated(keys: Iterable<string>): void {
    for (const key of keys) (this.application.evaluated ??= new Set()).add(key);
  }

  /** Produces an annotation: the keyword's own value, unless another is given. */
  annotate(value?: Json): void {
    const { application, name: keyword } = this;
    const annotation = {
      instanceLocation: application.instanceLocation,
      keyword,
      application,
      value: value === undefined ? this.value : value,
    };
    const isOwnNumber = value === undefined && typeof annotation.value === "number";
    if (isOwnNumber) withSlot(annotation, "value", this.valueSlot);
    application.annotations.push(annotation);
  }

  /** Ends the evaluation. `problem` completes a sentence that starts with the keyword and its place. */
  refuse(kind: CannotEvaluate["kind"], problem: string): never {
    const message = `\`${this.name}\` at \`${canonicalKey(this.subschema)}\` ${problem}.`;
    throw new CannotEvaluate(kind, message, this.subschema, this.name);
  }
}

/** Whether every one passes. Unlike `every`, it goes on after a failure, so the trace is complete. */
export function all<T>(items: readonly T[], passes: (item: T) => boolean): boolean {
  let valid = true;
  for (const item of items) valid = passes(item) && valid;
  return valid;
}

/** The name or index under which a subschema stands in its keyword's value. */
export function subschemaKey({ path }: Subschema): string {
  return path.at(-1)!;
}
