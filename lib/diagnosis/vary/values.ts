// Varies the annotation, the instance and the names of a smallest case.

import { type Json, setMember, valueAt } from "../../json/json.ts";
import { jsonEqual } from "../../json/json_equal.ts";
import { keywordIn } from "../../locations/keywords.ts";
import { joinPointer, splitPointer } from "../../locations/pointer.ts";
import { keywordValue, listKeywords, type Subschema } from "../../locations/subschema.ts";
import {
  type Discrepancy,
  findAnnotatingSubschema,
  isComparedIn,
  wrongKeyword,
} from "../discrepancies.ts";
import type { SampleEdit } from "../editable_sample.ts";
import { renameText, replaceKeyword, textsIn } from "../shrink/simplify.ts";
import { listNeighbours } from "../traits/annotations.ts";
import { listShapes } from "../traits/values.ts";
import type { Dimension } from "./dimension.ts";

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
const ODD_NAMES: readonly string[] = [
  "/",
  "~",
  "%",
  "+",
  " ",
  "é",
  "",
  "1",
  "__proto__",
  "toString",
];

const isPlainAnnotation = ({ dialect }: Subschema, keyword: string): boolean =>
  (keywordIn(dialect, keyword)?.role ?? "annotation") === "annotation";

function otherValues(value: Json | undefined): Json[] {
  const isOdd = value !== undefined && listShapes([[value], "0"]).length > 1;
  const odd = ODD_VALUES.filter((other) => isOdd && typeof other === typeof value);
  return [...VALUES, ...odd].filter((other) => JSON.stringify(other) !== JSON.stringify(value));
}

/** Variations that change the wrong annotation's keyword and value, and add a keyword beside it. */
export function* annotationDimensions(discrepancy: Discrepancy): Generator<Dimension> {
  const [{ sample }, keyword] = [discrepancy, wrongKeyword(discrepancy)];
  // An annotation that comes from nowhere may be the copy of another.
  const holder = findAnnotatingSubschema(discrepancy) ??
    sample.index.subschemas.find((place) => keywordValue(place, keyword!) !== undefined);
  if (!holder || keyword === undefined || !sample.index.subschemas.includes(holder)) return;
  const value = keywordValue(holder, keyword)!;
  if (!isPlainAnnotation(holder, keyword)) {
    return;
  }
  // The keyword is changed in every subschema that has it, since the failure may need several.
  const holders = sample.index.subschemas.filter((place) =>
    keywordValue(place, keyword) !== undefined
  );
  const rename = (other: string, typical?: Json): SampleEdit => (copy) => {
    for (const place of holders) {
      const own = keywordValue(place, keyword)!;
      const fits = typical === undefined ||
        (typeof own === typeof typical && (typical === "T" || typical === true));
      replaceKeyword(place, keyword, other, fits ? own : typical)(copy);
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
  // Only `default` takes any value, so it replaces a keyword that cannot take the new one.
  const isFree = takesAnyValue(keyword);
  const withValue = (other: Json): SampleEdit => (copy) => {
    if (!isFree && typeof other !== typeof value) rename("default")(copy);
    const carrier = keyword in copy.object(holder) ? keyword : "default";
    replaceKeyword(holder, carrier, carrier, other)(copy);
  };
  yield { edits: otherValues(value).map(withValue), probes: 2, part: "annotation" };
  yield { edits: [(copy) => copy.object(holder).minItems ??= 0] };
}

/** Keywords of different kinds that leave every instance valid. */
const HARMLESS: readonly [keyword: string, value: Json][] = [
  ["description", "U"],
  ["allOf", [{}]],
  ["minItems", 0],
  ["default", 2],
  ["properties", {}],
];

/** Variations that reorder the keywords beside the wrong annotation, or replace them with others. */
export function* neighbourDimensions(discrepancy: Discrepancy): Generator<Dimension> {
  const [holder, keyword] = [findAnnotatingSubschema(discrepancy), wrongKeyword(discrepancy)];
  if (!holder || !discrepancy.sample.index.subschemas.includes(holder)) return;
  const names = listKeywords(holder);
  const neighbours = listNeighbours(holder, keyword!);
  if (neighbours.length === 0) return;
  const reverse: SampleEdit = (copy) => {
    const object = copy.object(holder);
    for (const [name, value] of Object.entries(object).reverse()) {
      delete object[name];
      setMember(object, name, value);
    }
  };
  yield { edits: [reverse] };
  if (neighbours.length !== 1) return;
  const others = HARMLESS.filter(([other]) =>
    !names.includes(other) && keywordIn(holder.dialect, other)
  );
  yield {
    edits: others.map(([other, value]) => replaceKeyword(holder, neighbours[0]!, other, value)),
  };
}

/** The locations of the values that have nothing inside. */
function listLeaves(instance: Json): string[] {
  const all = listLocations(instance);
  return all.filter((location, i) => !all[i + 1]?.startsWith(`${location}/`));
}

/** The locations whose value is varied: that of the wrong annotation, and the first two leaves. */
function variedLocations({ judged: { check, test } }: Discrepancy): Set<string> {
  const leaves = listLeaves(test.instance);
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

/** The schemas' own bounds on numbers, other than `value`. An answer is likely to change at one. */
function listBounds({ sample }: Discrepancy, value: number): number[] {
  const bounds = sample.index.subschemas.flatMap((place) =>
    ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"]
      .map((keyword) => keywordValue(place, keyword))
  ).filter((bound) => typeof bound === "number");
  return [...new Set(bounds)].filter((bound) => bound !== value);
}

/** Variations that replace values in the instance with values of other types. */
export function* instanceDimensions(discrepancy: Discrepancy): Generator<Dimension> {
  const { test } = discrepancy.judged;
  // A clone spells each number plainly: `4.0` becomes `4`.
  yield {
    edits: [({ sample }) => sample.instances = structuredClone(sample.instances)],
    part: "instance",
  };
  // Values that must be equal can change only together.
  const leaves = listLeaves(test.instance);
  const changeAll = (other: Json): SampleEdit => (copy) =>
    leaves.forEach((location) => copy.setValue(test.number - 1, location, [[other], "0"]));
  if (leaves.length > 1) yield { edits: [changeAll("a"), changeAll(1)], part: "instance" };
  for (const location of variedLocations(discrepancy)) {
    const value = valueAt(test.instance, splitPointer(location));
    const bounds = typeof value === "number" ? listBounds(discrepancy, value) : [];
    const edits = [...bounds, ...otherValues(value)].map((other): SampleEdit => (copy) =>
      copy.setValue(test.number - 1, location, [[other], "0"])
    );
    // Changing one of two equal values may pass only because they are no longer equal.
    const equal = listLocations(test.instance)
      .filter((other) => jsonEqual(valueAt(test.instance, splitPointer(other)), value));
    yield { edits, probes: 2, part: equal.length > 1 ? undefined : "instance" };
  }
}

/** Variations that replace the first unusual name or string with other unusual ones. */
export function* nameDimensions({ sample }: Discrepancy): Generator<Dimension> {
  const odd = [...textsIn(sample)].find((text) => !/^[a-z]$/.test(text));
  if (odd === undefined) return;
  yield { edits: ["z", ...ODD_NAMES].map((name) => renameText(sample, odd, name)), probes: 1 };
}
