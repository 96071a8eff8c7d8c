// The sentence of a cause or a finding. It says a signature in words, and nothing about the code.

import { DIALECTS } from "../format/dialects.ts";
import { errorHeadline, failsWholeTest, type FailureKind } from "../harness/failure_kind.ts";
import { clip, list } from "../system/text.ts";
import type { Signature } from "./signature.ts";
import { argumentOf, type Condition, nameOf, parseCondition, TRAITS } from "./traits.ts";

/** What a sentence says beside the signature. */
export interface Particulars {
  /** The error of the case that is shown with the sentence. */
  error?: string;
  /** What happens to the annotation, where that says more than the way of failing. */
  predicate?: string;
  /** Words on where it happens, for what the signature cannot say. */
  extent?: string;
}

/** The extent of a failure whose signature also fits cases that pass. */
export const IN_SOME_CASES = "in some cases";

const PREDICATES: Readonly<Record<FailureKind, string>> = {
  missing: "missing",
  extra: "reported",
  value: "reported with a wrong value",
  location: "reported with a wrong schema location",
  rejects: "A valid instance is rejected",
  accepts: "An invalid instance is accepted",
  error: "An error without a message",
  timeout: "No answer comes in time",
};

const capitalise = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

const isNamed = (name: RegExp) => ([trait]: Condition): boolean => name.test(nameOf(trait!));

function sayCondition(condition: Condition): string {
  return TRAITS.get(nameOf(condition[0]!))!.says(condition.map(argumentOf));
}

function sayDialects(names: readonly string[]): string {
  const places = names.map((name) => DIALECTS.findIndex((dialect) => dialect.name === name));
  const isRange = names.length > 2 && places.at(-1)! - places[0]! === names.length - 1;
  return `in ${isRange ? `${names[0]} to ${names.at(-1)}` : list(names)}`;
}

const SCHEMA_HAS = "the schema has ";

/** Joins clauses with "and". All that the schema has goes in one of them. */
function joinClauses(clauses: readonly string[]): string {
  const had = clauses.filter((clause) => clause.startsWith(SCHEMA_HAS));
  const things = had.map((clause) => clause.slice(SCHEMA_HAS.length));
  return [
    ...clauses.filter((clause) => !had.includes(clause)),
    ...had.length > 0 ? [SCHEMA_HAS + list(things)] : [],
  ].join(", and ");
}

/** Phrases first, then the clauses under one "when", then the dialects. */
function sayCircumstances(
  conditions: readonly Condition[],
  dialects: readonly string[] | undefined,
  extent: string | undefined,
): string {
  const neighbours = conditions.filter(isNamed(/^with$/)).map(sayCondition);
  const phrases = [
    ...neighbours.length > 0 ? [list(neighbours).replace(/(?<!^)beside /g, "")] : [],
    ...conditions.filter((condition) => !isNamed(/^with$/)(condition)).map(sayCondition),
  ];
  // "Under `else`" adds nothing to "under `else` with `if` beside it".
  const parts = [...new Set(phrases)].filter((part) =>
    !phrases.some((other) => other.startsWith(`${part} `))
  );
  const clauses = parts.filter((part) => part.startsWith("when "))
    .map((part) => part.slice("when ".length));
  return [
    ...parts.filter((part) => !/^(when|though|from) /.test(part)),
    ...parts.filter((part) => part.startsWith("from ")),
    ...clauses.length > 0 ? [`when ${joinClauses(clauses)}`] : [],
    ...dialects ? [sayDialects(dialects)] : [],
    ...extent ? [extent] : [],
    ...parts.filter((part) => part.startsWith("though ")),
  ].join(", ");
}

function sayAnnotation(
  { fails: [fails], keyword, when, dialect }: Signature,
  { predicate, extent }: Particulars,
): string {
  const conditions = when.map(parseCondition);
  const kind = conditions.find(isNamed(/^kind$/));
  // Where a condition says what fails, the sentence need not say twice that something does.
  const isUndropped = !predicate && conditions.some(isNamed(/^(failed(-.*)?|invalid)$/));
  const saysSource = !isUndropped && !conditions.some(isNamed(/^no-vocabulary$/));
  const said = conditions.filter((condition) =>
    condition !== kind && (saysSource || !isNamed(/^source$/)(condition))
  );
  const subject = keyword
    ? list(keyword.map((name) => `\`${name}\``))
    : capitalise(kind ? sayCondition(kind) : "an annotation");
  const rest = `${isUndropped ? "not dropped" : predicate ?? PREDICATES[fails!]} ${
    sayCircumstances(said, dialect, extent)
  }`.trim().replace(/(?<!,) though /, ", though ");
  if (!keyword || keyword.length === 1) return `${subject} is ${rest}`;
  return `${subject} are ${
    rest.replaceAll("its value", "their value").replace("it gives", "they give")
  }`;
}

/** One line without a full stop, with code in backticks. */
export function writeSentence(signature: Signature, particulars: Particulars = {}): string {
  const { fails, when, dialect } = signature;
  if (!failsWholeTest(fails[0]!)) return sayAnnotation(signature, particulars);
  const where = sayCircumstances(when.map(parseCondition), dialect, particulars.extent);
  if (fails[0] !== "error") {
    return `${fails.length > 1 ? "Validity is wrong" : PREDICATES[fails[0]!]} ${where}`.trim();
  }
  const message = clip(errorHeadline(particulars.error ?? ""), 160).replace(/\.$/, "");
  return `${where && `${capitalise(where)}: `}${message || PREDICATES.error}`;
}
