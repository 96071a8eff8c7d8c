// Traits of a whole evaluation. They describe errors and wrong validity, which concern no single
// annotation.

import { isString } from "../../json/json.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import { keywordValue, listKeywords, type Subschema } from "../../locations/subschema.ts";
import { type Application, pathTo, type Trace } from "../../reference/mod.ts";
import type { Evidence, Item } from "../../harness/judge.ts";
import { tryTrace } from "../evidence.ts";
import { contentTraits } from "./contents.ts";
import { activeKeywords } from "./path.ts";
import { referenceTraits, resourceTraits } from "./references.ts";
import { findCheckedType } from "./checked_types.ts";
import { insideTraits, jsonType, listShapes } from "./values.ts";

/** The keywords through which an application evaluated properties or items, itself or in place. */
function evaluatingKeywords({ children, instanceLocation }: Application): string[] {
  return children.filter(({ valid }) => valid).flatMap((child) => {
    if (child.instanceLocation !== instanceLocation) return [child.keyword];
    const below = evaluatingKeywords(child);
    return below.length > 0 ? [child.keyword, ...below] : [];
  });
}

/** The in-place applicators with a subschema that evaluated properties or items, but failed. */
function failedEvaluating({ children, instanceLocation }: Application): string[] {
  const reachesInside = (application: Application): boolean =>
    application.instanceLocation !== instanceLocation || application.children.some(reachesInside);
  return children.filter((child) => child.instanceLocation === instanceLocation).flatMap((child) =>
    child.valid ? failedEvaluating(child) : reachesInside(child) ? [child.keyword] : []
  );
}

/** The keywords of an application that must ignore its value, since that has another type. */
export function listIgnoringKeywords({ subschema, instance }: Application): string[] {
  const type = jsonType(instance);
  return listKeywords(subschema).filter((name) =>
    (findCheckedType(subschema.dialect, name) ?? type) !== type
  );
}

/** Whether references lead to one subschema more than once, and whether they do so in a circle. */
function repetitionTraits({ applications }: Trace): string[] {
  const followed = applications.filter(({ keyword }) => keyword.startsWith("$"));
  const isCircle = ({ parent, subschema }: Application): boolean =>
    pathTo(parent!).some((above) => above.subschema === subschema);
  return [
    ...new Set(followed.map(({ subschema }) => subschema)).size < followed.length
      ? ["repeated-target"]
      : [],
    ...followed.some(isCircle) ? ["recurses"] : [],
  ];
}

const traitsByTrace = new WeakMap<Trace, readonly string[]>();

/**
 * Traits from a trace: the values inside the instance, where references lead, and what
 * `unevaluatedProperties` and `unevaluatedItems` depend on.
 */
export function traceTraits(index: SchemaIndex, trace: Trace): readonly string[] {
  if (traitsByTrace.has(trace)) return traitsByTrace.get(trace)!;
  const traits = new Set([
    ...insideTraits(trace.applications[0]!.instance),
    ...repetitionTraits(trace),
  ]);
  for (const application of trace.applications) {
    const { subschema, keyword, parent, instance } = application;
    const isDynamic = keyword === "$dynamicRef" || keyword === "$recursiveRef";
    const holder = parent?.subschema;
    if (isDynamic && index.targetInScope(holder!, keyword, [holder!.resource]) !== subschema) {
      traits.add(`redirected ${keyword}`);
    }
    for (const name of listIgnoringKeywords(application)) traits.add(`other-type ${name}`);
    const rest = Array.isArray(instance) ? "unevaluatedItems" : "unevaluatedProperties";
    if (!subschema.children.has(rest)) continue;
    const others = application.children.filter((child) => child.keyword !== rest);
    for (const name of evaluatingKeywords({ ...application, children: others })) {
      traits.add(`skips ${rest}/${name}`);
    }
    for (const name of failedEvaluating(application)) traits.add(`disregards ${rest}/${name}`);
  }
  traitsByTrace.set(trace, [...traits]);
  return traitsByTrace.get(trace)!;
}

function indexTraits(index: SchemaIndex): string[] {
  const { subschemas, references } = index;
  return [
    ...contentTraits(index),
    ...subschemas.filter((subschema) => subschema.resource === subschema).flatMap(resourceTraits),
    ...references.flatMap(({ from, keyword }) => referenceTraits(from, keyword)),
  ];
}

function applicationTraits(application: Application): string[] {
  const { subschema, failedKeywords, children, parent } = application;
  const shapes = listShapes([application, "instance"]);
  const keywords = activeKeywords(subschema);
  const isOwnFailure = (name: string): boolean =>
    /^(anyOf|oneOf|not|contains|unevaluated\w+|additional\w+)$/.test(name) ||
    !children.some(({ keyword, valid }) => keyword === name && !valid);
  return [
    ...keywords.flatMap((name) => [
      `applies ${name}`,
      `${parent ? "inner" : "outer"} ${name}`,
      ...parent ? [`within ${application.keyword}/${name}`] : [],
      ...shapes.map((shape) => `meets ${name}/${shape}`),
      ...keywords.filter((other) => other > name).map((other) => `pairs ${name}/${other}`),
    ]),
    ...failedKeywords.filter(isOwnFailure).map((name) => `fails-on ${name}`),
    ...keywords.filter((name) => children.filter(({ keyword }) => keyword === name).length > 1)
      .map((name) => `repeats ${name}`),
    ...parent ? [`subschema-${application.valid ? "passes" : "fails"} ${application.keyword}`] : [],
  ];
}

/** The keywords through which a failure reaches the root. */
function failureTraits({ valid, failedKeywords, children }: Application): string[] {
  if (valid) return [];
  return failedKeywords.flatMap((name) => {
    const failed = children.filter((child) => child.keyword === name && !child.valid);
    return failed.length > 0 ? [`fails-through ${name}`, ...failed.flatMap(failureTraits)] : [];
  });
}

/** Whether the instance is valid only because `format` does not assert. */
function breaksFormat({ test }: Item, { index, trace }: Evidence): boolean {
  const meetsFormat = trace?.valid &&
    trace.applications.some(({ subschema, instance }) =>
      isString(instance) && keywordValue(subschema, "format") !== undefined
    );
  return !!meetsFormat && tryTrace(index, test, { assertFormats: true })?.valid === false;
}

const ofIndex = new WeakMap<SchemaIndex, { traits: string[]; own: ReadonlySet<Subschema> }>();

/**
 * All the traits of a test's evaluation: those of its schemas and those of the reference's trace.
 */
export function evaluationTraits(item: Item, evidence: Evidence): Set<string> {
  const { index, trace } = evidence;
  if (!ofIndex.has(index)) {
    ofIndex.set(index, { traits: indexTraits(index), own: new Set(index.subschemas) });
  }
  const { traits, own } = ofIndex.get(index)!;
  // Applications inside a standard meta-schema are left out, since the case does not show them.
  const visible = trace?.applications.filter(({ subschema }) => own.has(subschema)) ?? [];
  const isWhole = visible.length === (trace?.applications.length ?? 0);
  return new Set([
    ...traits,
    ...visible.flatMap(applicationTraits),
    ...trace ? traceTraits(index, trace) : [],
    ...!isWhole ? ["meta-schema"] : trace ? failureTraits(trace.applications[0]!) : [],
    ...breaksFormat(item, evidence) ? ["breaks-format"] : [],
    ...item.test.number > 1 ? ["reused"] : [],
    evidence.validityOnly ? "annotations off" : "annotations on",
  ]);
}
