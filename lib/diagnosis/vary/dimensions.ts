// The parts of a smallest case that are varied, and the values that each is given.

import { isObject, type Json, type JsonObject, valueAt } from "../../json/json.ts";
import { keywordIn } from "../../locations/keywords.ts";
import { joinPointer, splitPointer } from "../../locations/pointer.ts";
import { ignoresSiblings, keywordValue, type Subschema } from "../../locations/subschema.ts";
import { type Application, droppedBy, pathTo } from "../../reference/mod.ts";
import {
  type Discrepancy,
  findAnnotatingApplication,
  findAnnotatingSubschema,
  isComparedIn,
  wrongKeyword,
} from "../discrepancies.ts";
import type { Part } from "../conditions.ts";
import type { Edit } from "../editable_sample.ts";
import { definitionsKeyword } from "../references.ts";
import { fewerLevels, listSteps, ownApplications, replaceApplicator } from "../shrink/lift.ts";
import { fewerInstances, fewerKeywords, smallerInstances } from "../shrink/remove.ts";
import {
  plainKeywords,
  plainNames,
  plainUris,
  renameKey,
  renameText,
  swap,
  textsIn,
} from "../shrink/simplify.ts";
import { jsonType, listShapes } from "../traits/values.ts";
import { forgivingWrappers, passingWrappers, plainWrappers, type Wrapper } from "../wrappers.ts";

import { mirror } from "./mirror.ts";
import { addTitles } from "./titles.ts";

/** The variations of one part of a case. */
export interface Dimension {
  edits: Edit[];
  /** Which part it changes, where only that part's variations can confirm a condition on it. */
  part?: Part;
  /** If this many of the first edits all fail too, the part is no condition and the rest is spared. */
  probes?: number;
}

/** Each annotation keyword with a value that it may have. */
const ANNOTATIONS: readonly [keyword: string, value: Json][] = [
  ["title", "T"],
  ["default", 1],
  ["description", "T"],
  ["examples", [1]],
  ["readOnly", true],
  ["writeOnly", true],
  ["deprecated", true],
  ["format", "uri-reference"],
  ["contentMediaType", "text/plain"],
  ["contentEncoding", "base64"],
  ["x-a", "T"],
];

/** A value of each type, and then each value that a language may take for "nothing". */
const VALUES: readonly Json[] = [1, "a", null, true, [1], { a: 1 }, false, 0, "", [], {}];

/** Tried only in place of another unusual value of their type. */
const ODD_VALUES: readonly Json[] = [" a ", 'a"b', "é", 1.5, -1, 12345678901];

/** Names that a pointer or a URI must escape, or that a language treats specially. */
const ODD_NAMES: readonly string[] = ["/", "~", "%", " ", "é", "", "1", "__proto__", "toString"];

/** The most steps of an evaluation that are varied. A shrunk case seldom has more. */
const MAX_STEPS = 6;

const isPlainAnnotation = ({ dialect }: Subschema, keyword: string): boolean =>
  (keywordIn(dialect, keyword)?.role ?? "annotation") === "annotation";

function otherValues(value: Json | undefined): Json[] {
  const isOdd = value !== undefined && listShapes([[value], "0"]).length > 1;
  const odd = ODD_VALUES.filter((other) => isOdd && typeof other === typeof value);
  return [...VALUES, ...odd].filter((other) => JSON.stringify(other) !== JSON.stringify(value));
}

function* annotationDimensions(discrepancy: Discrepancy): Generator<Dimension> {
  const [holder, keyword] = [findAnnotatingSubschema(discrepancy), wrongKeyword(discrepancy)];
  const { sample } = discrepancy;
  if (!holder || keyword === undefined || !sample.index.subschemas.includes(holder)) return;
  const value = keywordValue(holder, keyword)!;
  if (!isPlainAnnotation(holder, keyword)) {
    return;
  }
  // Rival annotations change their keyword together, or they would be rivals no longer.
  const holders = sample.index.subschemas.filter((place) =>
    keywordValue(place, keyword) !== undefined
  );
  const rename = (other: string, typical?: Json): Edit => (copy) => {
    for (const place of holders) {
      const own = keywordValue(place, keyword)!;
      const fits = typical === undefined ||
        (typeof own === typeof typical && (typical === "T" || typical === true));
      swap(place, keyword, other, fits ? own : typical)(copy);
    }
  };
  const others = [...ANNOTATIONS, ["unknown", "T"] as const].filter(([other]) =>
    other !== keyword && isComparedIn(sample, other)
  );
  const takesAnyValue = (name: string): boolean =>
    name === "default" || !keywordIn(holder.dialect, name);
  const renamings = others.map(([other, typical]) =>
    rename(other, takesAnyValue(other) ? undefined : typical)
  );
  yield { edits: renamings, probes: 2, part: "annotation" };
  // Only `default` takes any value, so it stands in where the keyword itself does not.
  const isFree = takesAnyValue(keyword);
  const withValue = (other: Json): Edit => (copy) => {
    if (!isFree && typeof other !== typeof value) rename("default")(copy);
    const carrier = keyword in copy.object(holder) ? keyword : "default";
    swap(holder, carrier, carrier, other)(copy);
  };
  yield { edits: otherValues(value).map(withValue), probes: 2, part: "annotation" };
  yield { edits: [(copy) => copy.object(holder).minItems ??= 0] };
}

/** The locations whose value is varied: that of the wrong annotation, and the first two leaves. */
function variedLocations({ judged: { check, test } }: Discrepancy): Set<string> {
  const all = listLocations(test.instance);
  const leaves = all.filter((location) => !all.some((other) => other.startsWith(`${location}/`)));
  return new Set([...check.assertion ? [check.assertion.location] : [], ...leaves.slice(0, 2)]);
}

/** The location of a value, and those of all that is inside it. */
export function listLocations(value: Json, location = ""): string[] {
  const parts = typeof value === "object" && value !== null ? Object.entries(value) : [];
  return [
    location,
    ...parts.flatMap(([key, part]) => listLocations(part, location + joinPointer([key]))),
  ];
}

function* instanceDimensions(discrepancy: Discrepancy): Generator<Dimension> {
  const { test } = discrepancy.judged;
  // A clone spells each number plainly: `4.0` becomes `4`.
  yield {
    edits: [({ sample }) => sample.instances = structuredClone(sample.instances)],
    part: "instance",
  };
  for (const location of variedLocations(discrepancy)) {
    const value = valueAt(test.instance, splitPointer(location));
    const edits = otherValues(value).map((other): Edit => (copy) =>
      copy.setValue(test.number - 1, location, [[other], "0"])
    );
    yield { edits, probes: 2, part: "instance" };
  }
}

function* nameDimensions({ sample }: Discrepancy): Generator<Dimension> {
  const odd = [...textsIn(sample)].find((text) => !/^[a-z]$/.test(text));
  if (odd === undefined) return;
  yield { edits: ["z", ...ODD_NAMES].map((name) => renameText(sample, odd, name)), probes: 1 };
}

/** The applicators that could take the place of the one that made an application. */
function substitutesFor(
  { valid, parent, keyword, subschema: { dialect } }: Application,
): Wrapper[] {
  if (!valid && parent!.valid) return forgivingWrappers(dialect);
  const appliesTo = (name: string): string => keywordIn(dialect, name)?.appliesTo ?? "instance";
  const kin = passingWrappers(dialect).filter((other) =>
    appliesTo(other.keyword) === appliesTo(keyword)
  );
  return [...plainWrappers(dialect), ...kin];
}

const LISTS: readonly string[] = ["allOf", "anyOf", "oneOf"];

function* applicatorDimensions(discrepancy: Discrepancy): Generator<Dimension> {
  const application = findAnnotatingApplication(discrepancy);
  const steps = listSteps(discrepancy).map(([, inner]) => inner);
  const way = application ? pathTo(application) : [];
  const wayFirst = steps.toSorted((a, b) => Number(way.includes(b)) - Number(way.includes(a)));
  const mirrored = mirror(discrepancy.sample);
  if (mirrored) yield { edits: [mirrored] };
  for (const inner of wayFirst.slice(0, MAX_STEPS)) {
    const { keyword, parent } = inner;
    const holder = parent!.subschema;
    const isList = LISTS.includes(keyword) && holder.children.get(keyword)!.length > 1;
    if (isList) {
      const rename = (other: string): Edit => (copy) =>
        renameKey(copy.object(holder), keyword, other);
      yield { edits: LISTS.filter((other) => other !== keyword).map(rename) };
    }
    const wrappers = substitutesFor(inner).filter((other) => other.keyword !== keyword);
    const edits = wrappers.map((wrapper) => replaceApplicator(discrepancy, inner, wrapper));
    if (!inner.valid) yield { edits };
    else yield { edits: isList ? edits.slice(0, 1) : edits, probes: 2 };
  }
}

/** Lets one item alone match `contains`. */
function failOtherItems({ judged }: Discrepancy, match: Application): Edit {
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

/** Reorders each list of subschemas, adds one to it, and turns each subschema's result around. */
function* siblingDimensions(discrepancy: Discrepancy): Generator<Dimension> {
  const steps = listSteps(discrepancy).slice(0, MAX_STEPS);
  const edits = steps.flatMap(([{ subschema: holder }, inner]): Edit[] => {
    const { keyword, subschema, valid } = inner;
    const flip: Edit = (copy) => {
      if (!isObject(subschema.schema)) copy.replace(subschema, !subschema.schema);
      else if (valid) copy.object(subschema).type = inner.instance === null ? "string" : "null";
      else for (const name of inner.failedKeywords) delete copy.object(subschema)[name];
    };
    if (keyword === "contains") return [flip, failOtherItems(discrepancy, inner)];
    if (!Array.isArray(keywordValue(holder, keyword))) return [flip];
    const change = (action: (list: Json[]) => void): Edit => (copy) =>
      action(copy.object(holder)[keyword] as Json[]);
    const isAlone = holder.children.get(keyword)!.length === 1;
    return [flip, change((list) => isAlone ? list.unshift({}) : list.reverse())];
  });
  // The schema `false` is only the shortest way to fail.
  const spelledOut = discrepancy.sample.index.subschemas.filter(({ schema }) => schema === false);
  const failOtherwise: Edit = (copy) =>
    spelledOut.forEach((place) => copy.replace(place, { enum: ["none"] }));
  yield { edits: [...edits, failOtherwise] };
}

/** Puts an application below one more applicator. */
function deepen(discrepancy: Discrepancy, application: Application, wrapper: Wrapper): Edit {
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

const ROOT_KEYWORDS = ["$schema", "$id", "id", "$defs", "definitions", "$recursiveAnchor"];

/** Moves the whole case, and then the annotating subschema alone, one level down. */
function* depthDimensions(discrepancy: Discrepancy): Generator<Dimension> {
  const { dialect } = discrepancy.sample;
  const own = ownApplications(discrepancy);
  const [root, application] = [own[0]!, findAnnotatingApplication(discrepancy)];
  const isDropped = application !== undefined && droppedBy(application) === root;
  const wrappers = [...isDropped ? forgivingWrappers(dialect) : [], ...plainWrappers(dialect)];
  yield { edits: wrappers.map((wrapper) => deepen(discrepancy, root, wrapper)) };
  if (!application?.parent || !own.includes(application)) return;
  yield { edits: plainWrappers(dialect).map((inner) => deepen(discrepancy, application, inner)) };
}

/** Turns each reference that was followed into the plainest kind: a pointer to a definition nearby. */
function* referenceDimensions(discrepancy: Discrepancy): Generator<Dimension> {
  const followed = listSteps(discrepancy).filter(([outer, inner]) =>
    keywordIn(outer.subschema.dialect, inner.keyword)?.role === "reference" &&
    !pathTo(outer).some(({ subschema }) => subschema === inner.subschema)
  );
  const edits = followed.slice(0, MAX_STEPS).map(([{ subschema: from }, inner]): Edit => (copy) => {
    const [resource, definitions] = [copy.object(from.resource), definitionsKeyword(from.dialect)];
    const target = copy.take(inner.subschema);
    for (const name of isObject(target) ? ["$id", "id", "$schema"] : []) {
      delete (target as JsonObject)[name];
    }
    resource[definitions] = { ...resource[definitions] as JsonObject, v: target };
    delete copy.object(from)[inner.keyword];
    copy.object(from).$ref = `#/${definitions}/v`;
  });
  yield { edits };
}

/** Titles on the other subschemas show which places near the wrong annotation are right. */
function* titleDimensions(discrepancy: Discrepancy): Generator<Dimension> {
  if (wrongKeyword(discrepancy) === undefined) return;
  const { sample } = discrepancy;
  const entitle = addTitles(sample, "nothing");
  // Without an anchor, a dynamic reference leads elsewhere, and the title there shows how that goes.
  const withoutAnchor = sample.index.subschemas.flatMap((place) =>
    ["$dynamicAnchor", "$recursiveAnchor"].filter((name) => keywordValue(place, name))
      .map((name): Edit => (copy) => {
        entitle(copy);
        delete copy.object(place)[name];
      })
  );
  yield { edits: [entitle, ...withoutAnchor], part: "bystander" };
}

/** The steps that shrinking could not take. Each shows something that the failure needs. */
function* smallerDimensions(discrepancy: Discrepancy): Generator<Dimension> {
  const passes = [
    fewerInstances,
    fewerKeywords,
    fewerLevels,
    smallerInstances,
    plainKeywords,
    plainNames,
    plainUris,
  ];
  for (const pass of passes) yield { edits: [...pass(discrepancy)] };
}

/** Every way in which a smallest case is varied within its dialect. */
export function listDimensions(smallest: Discrepancy): Dimension[] {
  // Each hang takes real time. The steps that shrinking could not take are known not to hang.
  if (smallest.fails === "timeout") return [...smallerDimensions(smallest)];
  return [
    annotationDimensions,
    instanceDimensions,
    smallerDimensions,
    titleDimensions,
    referenceDimensions,
    nameDimensions,
    siblingDimensions,
    depthDimensions,
    applicatorDimensions,
  ].flatMap((dimensions) => [...dimensions(smallest)]);
}
