// Writes the sentence that describes a cause or a finding. It puts a signature into words, and does
// not guess at the implementation's code.

import { DIALECTS } from "../format/dialects.ts";
import { errorHeadline, failsWholeTest, type FailureKind } from "../harness/failure_kind.ts";
import { groupBy } from "../system/group_by.ts";
import { clip, list } from "../system/text.ts";
import type { Signature } from "./signature.ts";
import { type Condition, parseCondition, traitArgument, traitName, TRAITS } from "./traits.ts";

/** The details that a sentence adds to a signature. */
export interface Particulars {
  /** The error of the case that is shown with the sentence. */
  error?: string;
  /** Words for what is wrong with the annotation, if they say more than the kind of failure. */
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

const isNamed = (name: RegExp) => ([trait]: Condition): boolean => name.test(traitName(trait!));

function sayCondition(condition: Condition): string {
  return TRAITS.get(traitName(condition[0]!))!.says(condition.map(traitArgument));
}

function sayDialects(names: readonly string[]): string {
  const places = names.map((name) => DIALECTS.findIndex((dialect) => dialect.name === name));
  const isRange = names.length > 2 && places.at(-1)! - places[0]! === names.length - 1;
  return `in ${isRange ? `${names[0]} to ${names.at(-1)}` : list(names)}`;
}

/** Clauses that start with the same one of these subjects are merged into one clause. */
const SUBJECT =
  /^(the schema has |the instance has |a reference |an identifier |its value is |a pattern is not anchored at |.* must skip what was evaluated (?=through))/;

/** No reference is both relative and absolute, so two such clauses are about two references. */
const EXCLUSIVE = /^a reference is (absolute|relative)$/;

function joinClauses(clauses: readonly string[]): string {
  const distinct = clauses.map((clause, i) =>
    EXCLUSIVE.test(clause) && clauses.slice(0, i).some((earlier) => EXCLUSIVE.test(earlier))
      ? clause.replace(/^a/, "another")
      : clause
  );
  const bySubject = groupBy(distinct, (clause) => SUBJECT.exec(clause)?.[0] ?? clause);
  const joined = [...bySubject].map(([subject, same]) =>
    subject + list(same.map((clause) => clause.slice(subject.length)))
  );
  // A comma keeps a clause apart from the next, where the two could be read as one list.
  const hasList = joined.slice(0, -1).some((clause, i) =>
    / (and|or) /.test(clause) || (clause.endsWith("`") && joined[i + 1]!.startsWith("`"))
  );
  return hasList ? joined.join(", and ") : list(joined);
}

/** Whether a condition goes without saying beside the others. */
function isImplied(condition: Condition, others: readonly Condition[]): boolean {
  const [trait] = condition;
  const said = others.map(sayCondition);
  if (trait === "reference is relative") {
    return said.some((text) => /relative reference|reference (starts with|has dot)/.test(text));
  }
  if (condition.length > 1 || !isNamed(/^(has|applies|under|skipped)$/)(condition)) return false;
  const keyword = traitArgument(trait!);
  if (isNamed(/^(under|skipped)$/)(condition)) {
    return others.some((other, i) =>
      other.length === 1 && said[i]!.startsWith(`under \`${keyword}\``)
    );
  }
  return said.some((text) =>
    text.includes(`\`${keyword}\``) || (keyword === "$ref" && text.includes(" reference "))
  );
}

/** Puts conditions into words: phrases first, then clauses under one "when", then the dialects. */
function sayCircumstances(
  all: readonly Condition[],
  dialects: readonly string[] | undefined,
  extent: string | undefined,
): string {
  const conditions = [...all];
  for (const condition of all) {
    const others = conditions.filter((other) => other !== condition);
    if (isImplied(condition, others)) conditions.splice(conditions.indexOf(condition), 1);
  }
  const neighbours = conditions.filter(isNamed(/^with$/)).map(sayCondition);
  const parts = [
    ...neighbours.length > 0 ? [list(neighbours).replace(/(?<!^)beside /g, "")] : [],
    ...conditions.filter((condition) => !isNamed(/^with$/)(condition)).map(sayCondition),
  ];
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

/** Writes the sentence for a failure of one annotation, such as "`title` is missing under `if`". */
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

/** Puts a signature into words: one line without a full stop, with code in backticks. */
export function writeSentence(signature: Signature, particulars: Particulars = {}): string {
  const { fails, when, dialect } = signature;
  if (!failsWholeTest(fails[0]!)) return sayAnnotation(signature, particulars);
  const where = sayCircumstances(when.map(parseCondition), dialect, particulars.extent);
  if (fails[0] !== "error") {
    return `${fails.length > 1 ? "Validity is wrong" : PREDICATES[fails[0]!]} ${where}`.trim();
  }
  const message = clip(errorHeadline(particulars.error ?? ""), 160).replace(/\.$/, "");
  return `${where && `An error occurs ${where}: `}${message || PREDICATES.error}`;
}
