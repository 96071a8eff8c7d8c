// What an implementation must answer for one instance, and which questions may not be asked: those
// that the specification leaves open, and those that only the suite's optional cases ask.

import { type Dialect, V1 } from "../format/dialects.ts";
import { isString, type Json } from "../format/json.ts";
import { keywordIn } from "../locations/keywords.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { keywordValue } from "../locations/subschema.ts";
import {
  type Application,
  CannotEvaluate,
  evaluate,
  OPEN_POINTS,
  otherAnswers,
  pathTo,
  type Trace,
  type TracedAnnotation,
} from "../reference/mod.ts";
import { FORMATS } from "./generate/values.ts";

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

/** Annotations that a release has, but that no required case may ask for in it. */
const FIRST_FAIR_RELEASE: ReadonlyMap<string, number> = new Map([["default", 4], ["format", 7]]);

/** Whether the specification settles what annotations a keyword gives. */
export function isCompared(keyword: string, dialect: Dialect): boolean {
  const role = keywordIn(dialect, keyword)?.role;
  if (role === "annotation") return dialect.release >= (FIRST_FAIR_RELEASE.get(keyword) ?? 0);
  if (keyword === "$comment") return role !== undefined;
  if (dialect.release !== V1) return false;
  return keyword.startsWith("x-") || (role === "assertion" && !keyword.endsWith("Contains"));
}

/** Whether implementations may differ on what passes in this application. */
function isDisputed({ subschema, instance, children }: Application): boolean {
  const { release } = subschema.dialect;
  if (release === 3) {
    // Evaluation may stop at the first member of `type` that matches.
    const union = keywordValue(subschema, "type");
    const matches = children.filter(({ keyword, valid }) => keyword === "type" && valid);
    const hasName = Array.isArray(union) && union.some(isString);
    return matches.length > 1 || (matches.length === 1 && hasName && matchesName(union, instance));
  }
  if ((release !== 7 && release !== V1) || !isString(instance)) return false;
  // Where formats are asserted, how strictly is a matter of quality.
  const format = keywordValue(subschema, "format");
  return isString(format) && !FORMATS[format]?.includes(instance);
}

function matchesName(union: readonly Json[], instance: Json): boolean {
  const type = instance === null ? "null" : Array.isArray(instance) ? "array" : typeof instance;
  return union.includes(type) || (union.includes("integer") && Number.isInteger(instance));
}

/** Whether a release says to combine several values of the keyword into one. */
function isCombined(keyword: string, { release }: Dialect): boolean {
  if (keyword === "default" || keyword === "examples") return true;
  return release <= 2019 && ["readOnly", "writeOnly", "deprecated"].includes(keyword);
}

/** The questions that the trace answers, although other answers conform too. */
function optionalQuestions({ annotations }: Trace, dialect: Dialect): string[] {
  const keys = annotations.map((annotation) => annotation.keyword);
  return annotations.flatMap((annotation, i) => {
    const { keyword, instanceLocation, application } = annotation;
    const at = (keyword: string, instanceLocation: string): string =>
      questionKey({ keyword, instanceLocation });
    const open = [];
    const isRepeated = isCombined(keyword, dialect) && keys.indexOf(keyword) < i &&
      annotations.some((other, j) => j < i && questionKey(other) === questionKey(annotation));
    if (isRepeated || (keyword === "format" && !isString(application.instance))) {
      open.push(questionKey(annotation));
    }
    // A default may be used as a further example.
    if (keyword === "default") open.push(at("examples", instanceLocation));
    if (keyword === "deprecated" && dialect.release === 2019) {
      // Below `items` it may be about the whole array.
      const arrays = pathTo(application).filter((step) => step.keyword === "items");
      for (const { parent } of arrays) {
        open.push(questionKey(annotation), at(keyword, parent!.instanceLocation));
      }
    }
    return open;
  });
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

/** A trace of more applications than this makes a slow case, and no better one. */
const MAX_APPLICATIONS = 600;

/** What must be answered for an instance; nothing if even its validity is open to dispute. */
export function expectationOf(index: SchemaIndex, instance: Json): Expectation | undefined {
  const slot = [{ instance }, "instance"] as const;
  let trace: Trace;
  try {
    trace = evaluate(index, slot);
  } catch (error) {
    if (error instanceof CannotEvaluate) return undefined;
    throw error;
  }
  const { applications, openPoints } = trace;
  if (applications.length > MAX_APPLICATIONS || applications.some(isDisputed)) return undefined;
  if ([...openPoints].some((point) => OPEN_POINTS[point].undefinedBehaviour)) return undefined;
  const others = otherAnswers(index, slot, trace);
  if (!others.every((other) => hasSamePasses(trace, other))) return undefined;
  const openQuestions = new Set([
    ...optionalQuestions(trace, index.root.dialect),
    ...others.flatMap((other) => differingQuestions(trace, other)),
  ]);
  return { instance, trace, openQuestions };
}
