// What an implementation must answer for one instance, and which questions may not be asked: those
// that the specification leaves open, and those that only the suite's optional cases ask.

import { type Dialect, V1 } from "../format/dialects.ts";
import { isString, type Json } from "../json/json.ts";
import { jsonEqual } from "../json/json_equal.ts";
import type { Slot } from "../json/written.ts";
import { keywordIn } from "../locations/keywords.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import {
  CannotEvaluate,
  evaluate,
  type EvaluateOptions,
  OPEN_POINTS,
  type OpenPoint,
  otherAnswers,
  pathTo,
  type Trace,
  type TracedAnnotation,
} from "../reference/mod.ts";
import { isDisputed } from "./disputes.ts";

export interface Expectation {
  instance: Json;
  trace: Trace;
  /** The questions that have more than one fair answer, each as `questionKey` gives it. */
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

const FLAGS: readonly string[] = ["readOnly", "writeOnly", "deprecated"];

/** Whether a release says to combine two values of one keyword at one location into one. */
function areCombined(a: TracedAnnotation, b: TracedAnnotation, { release }: Dialect): boolean {
  if (a.keyword !== b.keyword || a.instanceLocation !== b.instanceLocation) return false;
  if (a.keyword === "default") return jsonEqual(a.value, b.value);
  return a.keyword === "examples" || (release <= 2019 && FLAGS.includes(a.keyword));
}

/** The questions that the trace answers, although other answers conform too. */
function optionalQuestions({ annotations }: Trace, dialect: Dialect): string[] {
  const open: Parameters<typeof questionKey>[0][] = [];
  for (const annotation of annotations) {
    const { keyword, instanceLocation, application } = annotation;
    const isRepeated = keyword !== "title" &&
      annotations.some((other) => other !== annotation && areCombined(annotation, other, dialect));
    if (isRepeated || (keyword === "format" && !isString(application.instance))) {
      open.push(annotation);
    }
    // A default may be used as a further example.
    if (keyword === "default") open.push({ keyword: "examples", instanceLocation });
    if (keyword !== "deprecated" || dialect.release !== 2019) continue;
    // Below `items` it may be about the whole array.
    for (const { parent } of pathTo(application).filter((step) => step.keyword === "items")) {
      open.push(annotation, { keyword, instanceLocation: parent!.instanceLocation });
    }
  }
  return open.map(questionKey);
}

function hasSamePasses({ applications }: Trace, other: Trace): boolean {
  return applications.length === other.applications.length &&
    applications.every(({ valid }, i) => valid === other.applications[i]!.valid);
}

/** The questions that two traces with the same passes answer differently. */
function differingQuestions(trace: Trace, other: Trace): string[] {
  const balance = new Map<string, number>();
  for (const [{ annotations }, sign] of [[trace, 1], [other, -1]] as const) {
    for (const key of annotations.map(questionKey)) {
      balance.set(key, (balance.get(key) ?? 0) + sign);
    }
  }
  return [...balance].filter(([, surplus]) => surplus !== 0).map(([key]) => key);
}

/** Recursion can multiply the work. More than this makes a slow case, and no better one. */
const MAX_KEYWORDS = 2_000;
const TOO_LARGE = new Error("The evaluation is too large.");

/** What a case that someone wrote may rest on, although a generated one may not. */
export interface Allowances extends Pick<EvaluateOptions, "assertFormats" | "readings"> {
  /** Whether the case may have a feature that not every implementation must support. */
  allows?(feature: string): boolean;
  /** The open points that the case takes to have one answer. */
  settled?: ReadonlySet<OpenPoint>;
}

function boundedTrace(
  index: SchemaIndex,
  instance: Slot,
  { allows, assertFormats, readings }: Allowances,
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
 * What must be answered for an instance; nothing if even its validity is open to dispute. `slot`
 * holds the instance, and keeps the spelling of a number.
 */
export function expectationOf(
  index: SchemaIndex,
  instance: Json,
  allowances: Allowances = {},
  slot: Slot = [{ instance }, "instance"],
): Expectation | undefined {
  const { allows, settled, assertFormats } = allowances;
  const trace = boundedTrace(index, slot, allowances);
  if (!trace) return undefined;
  if (trace.applications.some(isDisputed) && !allows?.("a disputed application")) return undefined;
  const openPoints = new Set([...trace.openPoints].filter((point) => !settled?.has(point)));
  if ([...openPoints].some((point) => OPEN_POINTS[point].undefinedBehaviour)) return undefined;
  const others = otherAnswers(index, slot, { ...trace, openPoints }, { assertFormats });
  if (!others.every((other) => hasSamePasses(trace, other))) return undefined;
  const openQuestions = new Set([
    ...optionalQuestions(trace, index.root.dialect),
    ...others.flatMap((other) => differingQuestions(trace, other)),
  ]);
  return { instance, trace, openQuestions };
}
