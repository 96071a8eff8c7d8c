// Varies the applicators and references of a smallest case, and the subschemas beside them.

import { isObject, type Json, type JsonObject } from "../../json/json.ts";
import { keywordIn } from "../../locations/keywords.ts";
import { ignoresSiblings, keywordValue, type Subschema } from "../../locations/subschema.ts";
import { type Application, droppedBy, pathTo } from "../../reference/mod.ts";
import { type Discrepancy, findAnnotatingApplication } from "../discrepancies.ts";
import type { SampleEdit } from "../editable_sample.ts";
import { definitionsKeyword } from "../references.ts";
import { listSteps, ownApplications, replaceApplicator } from "../shrink/lift.ts";
import { renameKey } from "../shrink/simplify.ts";
import { jsonType } from "../traits/values.ts";
import {
  passingWrappers,
  plainWrappers,
  type Wrapper,
  wrappersAllowingFailure,
} from "../wrappers.ts";
import { mirror } from "./mirror.ts";
import type { Dimension } from "./dimension.ts";

/** The most steps of an evaluation that are varied. A shrunk case seldom has more. */
const MAX_STEPS = 6;

/** The applicators that could take the place of the one that made an application. */
function substitutesFor(
  { valid, parent, keyword, subschema: { dialect } }: Application,
): Wrapper[] {
  if (!valid && parent!.valid) return wrappersAllowingFailure(dialect);
  const appliesTo = (name: string): string => keywordIn(dialect, name)?.appliesTo ?? "instance";
  const isSimilar = (other: Wrapper): boolean => appliesTo(other.keyword) === appliesTo(keyword);
  const others = passingWrappers(dialect);
  return [
    ...plainWrappers(dialect),
    ...others.filter(isSimilar),
    ...parent!.parent ? [] : others.filter((other) => !isSimilar(other)),
  ];
}

/** Applicators that take the same kind of value, so that one can be renamed to another. */
const INTERCHANGEABLE: readonly (readonly string[])[] = [
  ["allOf", "anyOf", "oneOf"],
  ["items", "unevaluatedItems", "contains"],
  ["additionalProperties", "unevaluatedProperties"],
  ["properties", "patternProperties", "dependentSchemas"],
];

/** Edits that rename an applicator, and leave its subschemas and the instance as they are. */
function listRenamings(holder: Subschema, keyword: string): SampleEdit[] {
  const others = INTERCHANGEABLE.find((names) => names.includes(keyword)) ?? [];
  return others.filter((other) => keywordIn(holder.dialect, other) && !holder.children.has(other))
    .map((other) => (copy) => renameKey(copy.object(holder), keyword, other));
}

/** Variations that replace each applicator with others, those above the wrong annotation first. */
export function* applicatorDimensions(discrepancy: Discrepancy): Generator<Dimension> {
  const application = findAnnotatingApplication(discrepancy);
  const steps = listSteps(discrepancy).map(([, inner]) => inner);
  const annotatingPath = application ? pathTo(application) : [];
  const annotatingFirst = steps.toSorted((a, b) =>
    Number(annotatingPath.includes(b)) - Number(annotatingPath.includes(a))
  );
  const mirrored = mirror(discrepancy.sample);
  if (mirrored) yield { edits: [mirrored] };
  for (const inner of annotatingFirst.slice(0, MAX_STEPS)) {
    const { keyword, parent } = inner;
    const holder = parent!.subschema;
    const isList = keyword.endsWith("Of") && holder.children.get(keyword)!.length > 1;
    const isAlone = parent!.children.length === 1 && holder.children.get(keyword)?.length === 1;
    // A wrapper does the same for an applicator that stands alone and applies once.
    if (!isAlone) yield { edits: listRenamings(holder, keyword) };
    const wrappers = substitutesFor(inner).filter((other) => other.keyword !== keyword);
    const edits = wrappers.map((wrapper) => replaceApplicator(discrepancy, inner, wrapper));
    if (!inner.valid) yield { edits };
    else yield { edits: isList ? edits.slice(0, 1) : edits, probes: 2 };
  }
}

/** An edit after which only the item of `match` matches `contains`. */
function failOtherItems({ judged }: Discrepancy, match: Application): SampleEdit {
  return (copy) => {
    if (!isObject(match.subschema.schema)) return;
    copy.object(match.subschema).type = jsonType(match.instance);
    for (const other of match.parent!.children) {
      if (other === match || other.keyword !== "contains") continue;
      const unlike = match.instance === null ? 1 : null;
      copy.setValue(judged.test.number - 1, other.instanceLocation, [[unlike], "0"]);
    }
  };
}

/**
 * Variations that reorder or extend each list of subschemas, and flip each subschema's validity.
 */
export function* siblingDimensions(discrepancy: Discrepancy): Generator<Dimension> {
  const steps = listSteps(discrepancy).slice(0, MAX_STEPS);
  const edits = steps.flatMap(([{ subschema: holder }, inner]): SampleEdit[] => {
    const { keyword, subschema, valid } = inner;
    const flip: SampleEdit = (copy) => {
      if (!isObject(subschema.schema)) copy.replace(subschema, !subschema.schema);
      else if (valid) copy.object(subschema).type = inner.instance === null ? "string" : "null";
      else for (const name of inner.failedKeywords) delete copy.object(subschema)[name];
    };
    if (keyword === "contains") return [flip, failOtherItems(discrepancy, inner)];
    if (!Array.isArray(keywordValue(holder, keyword))) return [flip];
    const change = (action: (list: Json[]) => void): SampleEdit => (copy) =>
      action(copy.object(holder)[keyword] as Json[]);
    const isAlone = holder.children.get(keyword)!.length === 1;
    return [flip, change((list) => isAlone ? list.unshift({}) : list.reverse())];
  });
  // Each `false` is also tried as a failing `enum`, to see whether the boolean form matters.
  const spelledOut = discrepancy.sample.index.subschemas.filter(({ schema }) => schema === false);
  const failOtherwise: SampleEdit = (copy) =>
    spelledOut.forEach((place) => copy.replace(place, { enum: ["none"] }));
  yield { edits: [...edits, failOtherwise] };
}

const ROOT_KEYWORDS = ["$schema", "$id", "id", "$defs", "definitions", "$recursiveAnchor"];

/** An edit that wraps the subschema of an application in one more applicator. */
function deepen(discrepancy: Discrepancy, application: Application, wrapper: Wrapper): SampleEdit {
  const { subschema, instanceLocation } = application;
  return (copy) => {
    const moved = copy.take(subschema);
    const outer: JsonObject = wrapper.schema(moved);
    // These belong at the root of a resource.
    for (const name of subschema.resource === subschema ? ROOT_KEYWORDS : []) {
      if (!isObject(moved) || !(name in moved) || ignoresSiblings(subschema)) continue;
      outer[name] = moved[name]!;
      delete moved[name];
    }
    copy.replace(subschema, outer);
    if (!wrapper.value) return;
    const position = discrepancy.judged.test.number - 1;
    copy.setValue(position, instanceLocation, [[wrapper.value([application, "instance"])], "0"]);
    for (let i = 0; i < position && !application.parent; i++) {
      copy.setValue(i, "", [[wrapper.value([discrepancy.sample.instances, String(i)])], "0"]);
    }
  };
}

/** Moves the whole case, and then the annotating subschema alone, one level down. */
export function* depthDimensions(discrepancy: Discrepancy): Generator<Dimension> {
  const { dialect } = discrepancy.sample;
  const own = ownApplications(discrepancy);
  const [root, application] = [own[0]!, findAnnotatingApplication(discrepancy)];
  const isDropped = application !== undefined && droppedBy(application) === root;
  const wrappers = [
    ...isDropped ? wrappersAllowingFailure(dialect) : [],
    ...plainWrappers(dialect),
  ];
  yield { edits: wrappers.map((wrapper) => deepen(discrepancy, root, wrapper)) };
  if (!application?.parent || !own.includes(application)) return;
  yield { edits: plainWrappers(dialect).map((inner) => deepen(discrepancy, application, inner)) };
}

/** Turns each reference that was followed into the plainest kind: a pointer to a definition nearby. */
export function* referenceDimensions(discrepancy: Discrepancy): Generator<Dimension> {
  const followed = listSteps(discrepancy).filter(([outer, inner]) =>
    keywordIn(outer.subschema.dialect, inner.keyword)?.role === "reference" &&
    !pathTo(outer).some(({ subschema }) => subschema === inner.subschema)
  );
  const edits = followed.slice(0, MAX_STEPS).map(
    ([{ subschema: from }, inner]): SampleEdit => (copy) => {
      const [resource, definitions] = [
        copy.object(from.resource),
        definitionsKeyword(from.dialect),
      ];
      const target = copy.take(inner.subschema);
      for (const name of isObject(target) ? ["$id", "id", "$schema"] : []) {
        delete (target as JsonObject)[name];
      }
      resource[definitions] = { ...resource[definitions] as JsonObject, v: target };
      delete copy.object(from)[inner.keyword];
      copy.object(from).$ref = `#/${definitions}/v`;
    },
  );
  yield { edits };
}
