// Traits of one keyword of one subschema at one instance location, whether or not it annotates.

import { valueAt } from "../../json/json.ts";
import { jsonEqual } from "../../json/json_equal.ts";
import type { Assertion } from "../../format/types.generated.ts";
import { annotatesWithResult, keywordIn } from "../../locations/keywords.ts";
import { isWithin, splitPointer } from "../../locations/pointer.ts";
import {
  ignoresSiblings,
  keywordValue,
  listKeywords,
  type Subschema,
} from "../../locations/subschema.ts";
import { type Application, droppedBy, type Trace } from "../../reference/mod.ts";
import type { Evidence, Item } from "../../harness/judge.ts";
import { contentTraits } from "./contents.ts";
import { traceTraits } from "./evaluation.ts";
import { applicatorTraits, neighbourTraits, pathTraits } from "./path.ts";
import { placeTraits, referenceTraits } from "./references.ts";
import {
  classifyKeyword,
  instanceTraits,
  jsonType,
  listAwkwardNames,
  listShapes,
  valueTraits,
} from "./values.ts";

/** An assertion with the reference's view of its test. */
export interface TracedAssertion extends Evidence {
  item: Item;
  assertion: Assertion;
}

/** The traits of an assertion's keyword, its location and the value at that location. */
function assertionTraits(
  { item, assertion: { keyword, location } }: TracedAssertion,
  source?: Subschema,
): string[] {
  const path = splitPointer(location);
  const holder = valueAt(item.test.instance, path.slice(0, -1));
  const exists = valueAt(item.test.instance, path) !== undefined;
  return [
    `keyword ${keyword}`,
    ...classifyKeyword(keyword, source?.dialect ?? item.dialect).map((kind) => `kind ${kind}`),
    path.length === 0 ? "at root" : "at non-root",
    ...path.length > 1 ? ["at depth"] : [],
    ...listAwkwardNames(location).map((what) => `instance-location ${what}`),
    ...!exists ? ["absent"] : instanceTraits(
      path.length > 0 ? [holder as object, path.at(-1)!] : [item.test, "instance"],
    ),
    ...item.test.number > 1 ? ["reused"] : [],
  ];
}

/** The keywords beside one, without those that only identify or define subschemas. */
export function listNeighbours(place: Subschema, keyword: string): string[] {
  return listKeywords(place).filter((name) =>
    name !== keyword && !/^(core|container)$/.test(keywordIn(place.dialect, name)?.role ?? "")
  );
}

/**
 * The traits of the subschema that holds an annotation keyword: its location and other keywords.
 */
function sourceTraits(source: Subschema, keyword: string): string[] {
  const value = keywordValue(source, keyword);
  const names = listKeywords(source);
  const neighbours = listNeighbours(source, keyword);
  const siblings = names.filter((name) => name !== keyword && keywordIn(source.dialect, name));
  return [
    ...placeTraits(source),
    ...siblings.map((name) => `with ${name}`),
    ...names.length === 1 ? ["sole-keyword"] : [],
    ...neighbours.length > 0 ? ["with-any"] : [],
    ...neighbours.map((name) =>
      `written ${names.indexOf(name) < names.indexOf(keyword) ? "after" : "before"}`
    ),
    ...value !== undefined && annotatesWithResult(source.dialect, keyword)
      ? [`holds-schema ${jsonType(value)}`]
      : [],
  ];
}

/** What happened to the same subschema, and at the same location, in the rest of the trace. */
function historyTraits(trace: Trace, application: Application, keyword: string): string[] {
  const { subschema, instanceLocation } = application;
  const own = keywordValue(subschema, keyword);
  const traits = new Set<string>();
  let when = "earlier";
  for (const other of trace.applications) {
    if (other === application) {
      when = "later";
      continue;
    }
    const isHere = other.instanceLocation === instanceLocation;
    if (other.subschema === subschema) {
      traits.add(`applied ${when} to ${isHere ? "the same" : "another"} value`);
      if (other.valid !== application.valid) traits.add("mixed-results");
    }
    if (!other.valid && application.valid) {
      traits.add(`failure ${when}`);
      if (isHere) traits.add(`failure-here ${when}`);
      if (other.subschema.schema === false) traits.add("false-schema");
    }
    const rival = isHere && other.annotations.find((annotation) => annotation.keyword === keyword);
    if (!rival || other.subschema === subschema || droppedBy(other)) continue;
    traits.add(`rival ${when}`).add("rivalled");
    if (jsonEqual(rival.value, own)) traits.add("equal-rival");
  }
  return [...traits];
}

/** Why the annotations of an application are dropped, if they are. */
function droppingTraits(application: Application, dropper: Application): string[] {
  if (dropper.valid) return ["source name"];
  let top = dropper;
  while (top.parent && !top.parent.valid) top = top.parent;
  const isAbove = dropper.instanceLocation !== application.instanceLocation;
  return [
    "source failed",
    ...top.parent ? [`failed-in ${top.keyword}`, "failed-branch"] : ["invalid"],
    dropper.parent ? `failed-under ${dropper.keyword}` : "failed-root",
    dropper === application ? "failed itself" : "failed above",
    ...isAbove ? ["failed outside"] : [],
    ...dropper.failedKeywords.map((name) => `fails-on ${name}`),
  ];
}

/** Why a subschema that is applied gives no annotation for one of its keywords. */
function silenceTraits({ subschema, instance }: Application, keyword: string): string[] {
  if (ignoresSiblings(subschema) && keyword !== "$ref") return ["source beside-ref"];
  if (classifyKeyword(keyword, subschema.dialect).includes("content")) {
    return [typeof instance === "string" ? "source silent" : "source non-string"];
  }
  const isAnnotation = keywordIn(subschema.dialect, keyword)?.role === "annotation";
  return isAnnotation ? ["source silent", "no-vocabulary"] : ["source silent"];
}

/** The traits of a keyword in a subschema that the reference applied. */
function appliedTraits(trace: Trace, application: Application, keyword: string): string[] {
  const dropper = droppedBy(application);
  const annotates = application.annotations.some((annotation) => annotation.keyword === keyword);
  return [
    ...!annotates
      ? silenceTraits(application, keyword)
      : dropper
      ? droppingTraits(application, dropper)
      : [],
    ...pathTraits(application),
    ...application.parent ? [`directly ${application.keyword}`] : [],
    ...neighbourTraits(trace, application.instanceLocation, application),
    ...historyTraits(trace, application, keyword),
  ];
}

/**
 * The traits of a subschema that was not applied at `location`, such as which keyword skipped it.
 */
function unappliedTraits(trace: Trace, source: Subschema, location: string): string[] {
  const traits = ["source unapplied"];
  const elsewhere = trace.applications.find(({ subschema }) => subschema === source);
  if (elsewhere) {
    const { instanceLocation: right } = elsewhere;
    const side = isWithin(right, location)
      ? "inside"
      : isWithin(location, right)
      ? "around"
      : "beside";
    traits.push(`belongs ${side}`);
  }
  for (let child = source; child.parent; child = child.parent) {
    const { parent } = child;
    const keyword = child.path[parent.path.length]!;
    if (keywordIn(parent.dialect, keyword)?.role !== "applicator") break;
    traits.push(...applicatorTraits(parent, keyword));
    const holder = trace.applications.findLast(({ subschema, instanceLocation }) =>
      subschema === parent && isWithin(location, instanceLocation)
    );
    if (!holder) continue;
    const around = [...pathTraits(holder), ...neighbourTraits(trace, location, holder)];
    return [...traits, `skipped ${keyword}`, ...around];
  }
  const references = trace.applications.flatMap(({ parent, keyword }) =>
    parent && keyword.startsWith("$")
      ? [`applies ${keyword}`, ...referenceTraits(parent.subschema, keyword)]
      : []
  );
  return [...traits, "skipped-definition", ...references];
}

function tracedTraits(
  { index, trace, assertion: { keyword, location } }: TracedAssertion,
  source: Subschema,
): string[] {
  if (!trace) return [];
  return [...traceTraits(index, trace), ...placeInTraceTraits(trace, source, keyword, location)];
}

function placeInTraceTraits(
  trace: Trace,
  source: Subschema,
  keyword: string,
  location: string,
): string[] {
  const applications = trace.applications.filter(({ subschema, instanceLocation }) =>
    subschema === source && instanceLocation === location
  );
  const application = applications.find((applied) => !droppedBy(applied)) ?? applications[0];
  return application
    ? appliedTraits(trace, application, keyword)
    : unappliedTraits(trace, source, location);
}

/** The traits of the annotation that `expected` has under `key`. */
export function expectedTraits(subject: TracedAssertion, key: string): Set<string> {
  const { keyword, expected } = subject.assertion;
  const source = subject.index.resolve(key);
  const traits = assertionTraits(subject, source);
  if (annotatesWithResult((source ?? subject.item).dialect, keyword)) {
    traits.push(...listShapes([expected, key]).map((shape) => `result ${shape}`));
  } else {
    traits.push(...valueTraits([expected, key]));
  }
  if (source) traits.push(...sourceTraits(source, keyword), ...tracedTraits(subject, source));
  traits.push(...contentTraits(subject.index));
  return new Set(traits);
}

/** The traits of an annotation that must not come from `source`, or that comes from nowhere. */
export function unexpectedTraits(
  subject: TracedAssertion,
  source: Subschema | undefined,
): Set<string> {
  const { keyword } = subject.assertion;
  if (!source) return new Set([...assertionTraits(subject), "source none"]);
  return new Set([
    ...assertionTraits(subject, source),
    ...annotatesWithResult(source.dialect, keyword)
      ? []
      : valueTraits([source.schema as object, keyword]),
    ...contentTraits(subject.index),
    ...sourceTraits(source, keyword),
    ...tracedTraits(subject, source),
  ]);
}
