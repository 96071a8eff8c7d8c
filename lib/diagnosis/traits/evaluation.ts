// Traits of a whole evaluation. They describe errors and wrong validity, which concern no single
// annotation.

import { isObject, isString, type Json } from "../../json/json.ts";
import { joinPointer } from "../../locations/pointer.ts";
import { type Keyword, keywordIn } from "../../locations/keywords.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import {
  ignoresSiblings,
  keywordValue,
  listKeywords,
  type Subschema,
} from "../../locations/subschema.ts";
import type { Application, Trace } from "../../reference/mod.ts";
import type { Evidence, Item } from "../../harness/judge.ts";
import { tryTrace } from "../evidence.ts";
import { activeKeywords, WIDE } from "./path.ts";
import { referenceTraits, resourceTraits } from "./references.ts";
import {
  classifyKeyword,
  IDENTIFIER,
  insideTraits,
  listAwkwardNames,
  listContents,
  listShapes,
} from "./values.ts";

/** Keywords whose value selects a behaviour. The value is then part of a trait. */
const CHOICES = /^(type|format|contentEncoding)$/;

/** Whether a keyword's value is a list or a map with many entries. */
function isLong({ holds }: Keyword, value: Json): boolean {
  return (Array.isArray(value) || (holds === "map" && isObject(value))) &&
    Object.keys(value).length >= WIDE;
}

/** Traits for a subschema whose name is hard to write in a JSON Pointer. */
function nameTraits({ parent, path }: Subschema): string[] {
  const [keyword, name] = path.slice(parent?.path.length);
  if (!parent || name === undefined || Array.isArray(keywordValue(parent, keyword!))) return [];
  return listAwkwardNames(joinPointer([name])).map((flaw) => `some-location ${flaw}`);
}

function subschemaTraits(subschema: Subschema): string[] {
  if (typeof subschema.schema === "boolean") return [`boolean-schema ${subschema.schema}`];
  const { dialect } = subschema;
  return listKeywords(subschema).flatMap((name) => {
    const value = keywordValue(subschema, name)!;
    const keyword = keywordIn(dialect, name);
    const isChoice = CHOICES.test(name)
      ? isString(value) && /^[\w-]+$/.test(value)
      : !value && value !== "";
    return [
      ...keyword
        ? [`has ${name}`]
        : classifyKeyword(name, dialect).map((kind) => `has-kind ${kind}`),
      ...keyword && isChoice ? [`sets ${name}/${value}`] : [],
      ...keyword && isLong(keyword, value) ? [`long ${name}`] : [],
      ...ignoresSiblings(subschema) && name !== "$ref" ? ["ignored-sibling"] : [],
    ];
  });
}

const contentsByIndex = new WeakMap<SchemaIndex, readonly string[]>();

/** What a case's schemas hold: their keywords, and data that could be mistaken for a schema. */
export function contentTraits(index: SchemaIndex): readonly string[] {
  if (!contentsByIndex.has(index)) {
    const values = index.subschemas.flatMap((subschema) =>
      listKeywords(subschema).filter((name) => !subschema.children.has(name))
        .map((name) => ({ name, value: keywordValue(subschema, name)! }))
    );
    const contents = [...new Set(values.flatMap(({ value }) => listContents(value)))];
    const identifiers = values.filter(({ name }) => IDENTIFIER.test(name)).map(({ value }) =>
      `:${JSON.stringify(value)}`
    );
    const hasDecoy = contents.includes("an identifier") &&
      values.some(({ value }) => identifiers.some((text) => JSON.stringify(value).includes(text)));
    contentsByIndex.set(index, [
      ...new Set(index.subschemas.flatMap(subschemaTraits)),
      ...new Set(index.subschemas.flatMap(nameTraits)),
      ...contents.map((content) => `data-holds ${content}`),
      ...hasDecoy ? ["decoy"] : [],
    ]);
  }
  return contentsByIndex.get(index)!;
}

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

const traitsByTrace = new WeakMap<Trace, readonly string[]>();

/**
 * Traits from a trace: the values inside the instance, dynamic references that the scope redirects,
 * and what `unevaluatedProperties` and `unevaluatedItems` depend on.
 */
export function traceTraits(index: SchemaIndex, trace: Trace): readonly string[] {
  if (traitsByTrace.has(trace)) return traitsByTrace.get(trace)!;
  const traits = new Set(insideTraits(trace.applications[0]!.instance));
  for (const application of trace.applications) {
    const { subschema, keyword, parent, instance } = application;
    const isDynamic = keyword === "$dynamicRef" || keyword === "$recursiveRef";
    const holder = parent?.subschema;
    if (isDynamic && index.targetInScope(holder!, keyword, [holder!.resource]) !== subschema) {
      traits.add(`redirected ${keyword}`);
    }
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
