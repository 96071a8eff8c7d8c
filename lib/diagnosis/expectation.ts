// What an implementation must answer for one instance. A question is one keyword at one instance
// location. Those that the specification leaves open are not asked.

import { type Dialect, V1 } from "../format/dialects.ts";
import { isString, type Json } from "../json/json.ts";
import { jsonEqual } from "../json/json_equal.ts";
import { type Slot, slotValue } from "../json/written.ts";
import { keywordIn } from "../locations/keywords.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import {
  CannotEvaluate,
  evaluate,
  type EvaluateOptions,
  OPEN_POINTS,
  type OpenPoint,
  otherAnswers,
  type Trace,
  type TracedAnnotation,
} from "../reference/mod.ts";
import { groupBy } from "../system/group_by.ts";
import { meetsUntestedFormat } from "./portable_values.ts";

/** The right answer for one instance. */
export interface Expectation {
  instance: Json;
  trace: Trace;
  /** The questions that have more than one right answer, each as `questionKey` gives it. */
  openQuestions: ReadonlySet<string>;
}

/** Names what one assertion asks: a keyword's annotations at one location. */
export function questionKey(
  { keyword, instanceLocation }: Pick<TracedAnnotation, "keyword" | "instanceLocation">,
): string {
  return `${keyword}\n${instanceLocation}`;
}

/** Whether the specification settles what annotations a keyword gives. */
export function isCompared(keyword: string, dialect: Dialect): boolean {
  const role = keywordIn(dialect, keyword)?.role;
  // Draft 3 gives `default` a meaning only where the instance is absent.
  if (role === "annotation") return keyword !== "default" || dialect.release > 3;
  if (keyword === "$comment") return role !== undefined;
  if (dialect.release !== V1) return false;
  return keyword.startsWith("x-") || (role === "assertion" && !keyword.endsWith("Contains"));
}

/** Whether two traces apply the same number of subschemas, with the same validity for each. */
function hasSamePasses({ applications }: Trace, other: Trace): boolean {
  return applications.length === other.applications.length &&
    applications.every(({ valid }, i) => valid === other.applications[i]!.valid);
}

function isSameAnnotation(a: TracedAnnotation, b: TracedAnnotation | undefined): boolean {
  return a.application.subschema === b?.application.subschema && jsonEqual(a.value, b.value);
}

/** The questions that some of the `others` answer differently from `trace`. */
function differingQuestions(trace: Trace, others: readonly Trace[]): Set<string> {
  const differing = new Set<string>();
  if (others.length === 0) return differing;
  const answers = groupBy(trace.annotations, questionKey);
  for (const other of others) {
    const alternatives = groupBy(other.annotations, questionKey);
    for (const key of [...answers.keys(), ...alternatives.keys()]) {
      const [own, theirs] = [answers.get(key) ?? [], alternatives.get(key) ?? []];
      const isSame = own.length === theirs.length &&
        own.every((annotation, i) => isSameAnnotation(annotation, theirs[i]));
      if (!isSame) differing.add(key);
    }
  }
  return differing;
}

/** Recursion can multiply the work. A case that evaluates more keywords than this is too slow. */
const MAX_KEYWORDS = 2_000;
const TOO_LARGE = new Error("The evaluation is too large.");

/** What a case from a test file may rely on, although a generated case may not. */
export interface Allowances extends Pick<EvaluateOptions, "assertFormats" | "readings"> {
  /** Whether the case may have a feature that not every implementation must support. */
  allows?(feature: string): boolean;
  /** The open points that the case takes to have one answer. */
  settled?: ReadonlySet<OpenPoint>;
}

/**
 * Evaluates an instance with the reference. Returns nothing if it cannot, or if it takes too long.
 */
export function boundedTrace(
  index: SchemaIndex,
  instance: Slot,
  { allows, assertFormats, readings }: Allowances = {},
): Trace | undefined {
  let keywords = 0;
  const count = (): undefined => {
    if (++keywords === MAX_KEYWORDS && !allows?.("a large evaluation")) throw TOO_LARGE;
  };
  try {
    return evaluate(index, instance, { replace: count, assertFormats, readings });
  } catch (error) {
    if (error === TOO_LARGE || error instanceof CannotEvaluate) return undefined;
    throw error;
  }
}

/**
 * Works out the right answer for an instance. Returns nothing if the specification does not settle
 * its validity. `slot` holds the instance, and keeps the spelling of a number.
 */
export function computeExpectation(
  index: SchemaIndex,
  slot: Slot,
  allowances: Allowances,
): Expectation | undefined {
  const trace = boundedTrace(index, slot, allowances);
  return trace && expectationFromTrace(index, slot, trace, allowances);
}

/** Like `computeExpectation`, for a caller that has the `boundedTrace` of the instance already. */
export function expectationFromTrace(
  index: SchemaIndex,
  slot: Slot,
  trace: Trace,
  { allows, settled, assertFormats }: Allowances = {},
): Expectation | undefined {
  if (trace.applications.some(meetsUntestedFormat) && !allows?.("any string for a format")) {
    return undefined;
  }
  const openPoints = settled
    ? new Set([...trace.openPoints].filter((point) => !settled.has(point)))
    : trace.openPoints;
  for (const point of openPoints) {
    const { undefinedBehaviour, optionalFeature } = OPEN_POINTS[point];
    if (undefinedBehaviour || (optionalFeature && !allows?.(point))) return undefined;
  }
  const others = otherAnswers(index, slot, { ...trace, openPoints }, { assertFormats });
  if (!others.every((other) => hasSamePasses(trace, other))) return undefined;
  const openQuestions = differingQuestions(trace, others);
  // The suite holds it optional that `format` annotates a value that is not a string.
  for (const annotation of trace.annotations) {
    const isOptional = annotation.keyword === "format" &&
      !isString(annotation.application.instance);
    if (isOptional) openQuestions.add(questionKey(annotation));
  }
  return { instance: slotValue(slot), trace, openQuestions };
}
