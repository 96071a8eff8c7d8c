// The features of a failing case: what it is made of, whichever way it fails. A missing annotation
// and a wrong validity have no trait in common, so traits alone cannot show that they are related.

import type { Dialect } from "../format/dialects.ts";
import { keywordIn } from "../locations/keywords.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { keywordValue, listKeywords, type Subschema } from "../locations/subschema.ts";
import type { Application } from "../reference/mod.ts";
import { type Discrepancy, toSymptom } from "./discrepancies.ts";
import { isInApplicator } from "./references.ts";
import { traitArgument, traitName } from "./traits.ts";
import { evaluationTraits } from "./traits/evaluation.ts";
import { activeKeywords } from "./traits/path.ts";
import { insideTraits, listShapes } from "./traits/values.ts";

export interface Features {
  /** Those that many small cases have, such as a keyword. */
  common: ReadonlySet<string>;
  /** Those that shrinking removes unless the failure depends on them, such as a null. */
  unusual: ReadonlySet<string>;
}

/** Jobs that several keywords have. An implementation often has one function for each. */
const JOBS: readonly [job: string, keywords: RegExp][] = [
  ["limits", /^(min|max|exclusive|multipleOf|divisibleBy)/],
  ["compares", /^(const|enum|uniqueItems)$/],
  ["looks for names", /^(required|depend)/],
  ["matches", /^pattern/],
  ["checks types", /^type$/],
  ["searches the dynamic scope", /^\$(dynamic|recursive)Ref$/],
];

/** What a keyword does, in words that it shares with similar keywords. */
function listJobs(dialect: Dialect, name: string): string[] {
  const { role, vocabulary, appliesTo } = keywordIn(dialect, name)!;
  const own = JOBS.filter(([, keywords]) => keywords.test(name)).map(([job]) => job);
  if (role === "assertion") return own;
  if (role === "reference") return [...own, "refers"];
  if (vocabulary === "unevaluated") return ["applies inside", "applies to what is left"];
  return [...own, appliesTo === "instance" ? "applies in place" : "applies inside"];
}

/** Whether a keyword is the `type` that shrinking leaves to make a subschema fail. */
function isFiller(place: Subschema, name: string, { subschemas }: SchemaIndex): boolean {
  return name === "type" && /^(null|string)$/.test(String(keywordValue(place, name))) &&
    subschemas.flatMap(listKeywords).length > 1;
}

function keywordFeatures(index: SchemaIndex): string[] {
  return index.subschemas.flatMap((place) => {
    const names = activeKeywords(place).filter((name) => !isFiller(place, name, index));
    const refers = names.some((name) => name.startsWith("$"));
    return [
      ...names.flatMap((name) => [`has ${name}`, ...listJobs(place.dialect, name)]),
      ...refers && names.length > 1 ? ["reference with siblings"] : [],
    ];
  });
}

/** The features of an application's place among the others of its keyword. */
function branchFeatures({ parent, keyword, valid }: Application): string[] {
  if (!parent) return [];
  const peers = parent.children.filter((child) => child.keyword === keyword);
  const held = parent.subschema.children.get(keyword) ?? [];
  return [
    ...peers.length > 1 || held.length > 1 ? ["several branches"] : [],
    ...!valid && !parent.failedKeywords.includes(keyword) ? ["failed branch"] : [],
  ];
}

/** The feature for a shape of value. A plain type has none, and empty containers share one. */
function shapeFeature(shape: string): string[] {
  if (/^(number|string|non-string|boolean|true|array|object)$/.test(shape)) return [];
  return [`shape ${shape.replace(/^empty (array|object)$/, "empty")}`];
}

/** A pattern for the traits that start with one of these patterns. */
const startingWith = (...patterns: string[]): RegExp => new RegExp(`^(${patterns.join("|")})`);

/** For each kind of feature, the traits that are features as they are, or by their name alone. */
const FROM_TRAITS: Readonly<Record<keyof Features, { whole: RegExp; byName: RegExp }>> = {
  common: {
    whole: startingWith("resource (embedded|external)", "rivalled", "with-any"),
    byName: startingWith("skips", "unanchored"),
  },
  unusual: {
    whole: startingWith(
      // The schemas and the instance. Shrinking leaves the plain forms of URI, so they are left out.
      "reference (?!has a JSON Pointer|is absolute|ends in)|id (?!is absolute)|no-authority|scheme",
      "has \\$schema|has-kind|meta-schema|decoy|data-holds|long|breaks-format|ignored-sibling",
      "some-name (?!a number$)|reused",
      // The wrong annotation.
      "keyword|kind|holds|at depth|written|value (array|object)",
    ),
    byName: startingWith(
      "resource (embedded|external)|redirected|recurses|repeated-target",
      "boolean-schema|disregards|other-type|unknown-format|some-name (?!a number$)",
    ),
  },
};

/** The shapes of the instance, of the wrong annotation's value and of the assertions' values. */
function listAllShapes(
  { expectation, expected, reported }: Discrepancy,
  traits: readonly string[],
): string[] {
  const inAnnotation = insideTraits(expected?.expected ?? reported?.actual ?? null);
  return [
    ...listShapes([expectation.trace.applications[0]!, "instance"]),
    ...[...traits, ...inAnnotation].filter((trait) => /^(value|inside|takes) /.test(trait))
      .map((trait) => traitArgument(trait).replace(/.*\//, "")),
    ...traits.includes("some-name a non-ASCII character") ? ["non-ASCII string"] : [],
  ];
}

function findFeatures(failure: Discrepancy): Features {
  const { sample: { index }, expectation: { trace }, judged } = failure;
  // The traits of an error or a wrong validity are those of the whole evaluation already.
  const ofEvaluation = judged.check.assertion ? evaluationTraits(judged, judged.evidence!) : [];
  const traits = [...ofEvaluation, ...toSymptom(failure).traits];
  const fromTraits = (kind: keyof Features): string[] => [
    ...traits.filter((trait) => FROM_TRAITS[kind].whole.test(trait)),
    ...traits.filter((trait) => FROM_TRAITS[kind].byName.test(trait)).map(traitName),
  ];
  const refersIntoApplicator = index.references.some(({ target }) =>
    target && isInApplicator(target)
  );
  return {
    common: new Set([
      ...fromTraits("common"),
      ...keywordFeatures(index),
      ...trace.applications.flatMap(branchFeatures),
    ]),
    unusual: new Set([
      ...fromTraits("unusual"),
      ...listAllShapes(failure, traits).flatMap(shapeFeature),
      ...refersIntoApplicator ? ["reference into an applicator"] : [],
    ]),
  };
}

/** The features that all of some failing cases have. */
export function findSharedFeatures(failures: readonly Discrepancy[]): Features {
  const all = failures.map(findFeatures);
  const shared = (kind: keyof Features): Set<string> =>
    new Set([...all[0]![kind]].filter((feature) => all.every((own) => own[kind].has(feature))));
  return { common: shared("common"), unusual: shared("unusual") };
}
