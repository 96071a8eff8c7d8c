// The sentence of a cause. It says what was seen, and claims nothing about the code behind it.

import { type Dialect, DIALECTS, listDialects } from "../../format/dialects.ts";
import { clip, count, list, quote } from "../../system/text.ts";
import { errorHeadline, failsWholeTest, type FailureKind } from "../../harness/failure_kind.ts";
import { argumentOf, type Condition, nameOf, TRAITS } from "../traits.ts";
import { caseCount, type Finding } from "./finding.ts";
import type { Group, Rule } from "./rule.ts";

const PREDICATES: Readonly<Record<FailureKind, string>> = {
  missing: "missing",
  extra: "reported",
  value: "reported with a wrong value",
  location: "reported with a wrong schema location",
  rejects: "A valid instance is rejected",
  accepts: "An invalid instance is accepted",
  error: "An error",
  timeout: "No answer comes in time",
};

/** More keywords than this are called by their kind. */
const MAX_KEYWORDS = 5;

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

function conditionNamed({ traits }: Rule, name: RegExp): Condition | undefined {
  return traits.find(([trait]) => name.test(nameOf(trait!)));
}

function phraseOf(condition: Condition): string {
  return TRAITS.get(nameOf(condition[0]!))!.says(condition.map(argumentOf));
}

function distinct<T>(findings: readonly Finding[], pick: (finding: Finding) => T): T[] {
  return [...new Set(findings.map(pick))];
}

function shared<T>(findings: readonly Finding[], pick: (finding: Finding) => T): T | undefined {
  const values = distinct(findings, pick);
  return values.length === 1 ? values[0] : undefined;
}

function dialectsPhrase(dialects: readonly Dialect[]): string {
  const [first, last] = [dialects[0]!, dialects.at(-1)!];
  const isRange = DIALECTS.indexOf(last) - DIALECTS.indexOf(first) === dialects.length - 1;
  return isRange && dialects.length > 2
    ? `in ${first.name} to ${last.name}`
    : `in ${listDialects(dialects)}`;
}

const SCHEMA_HAS = "the schema has ";

/** Joins clauses with "and", saying in one of them all that the schema has. */
function joinClauses(clauses: readonly string[]): string {
  const had = clauses.filter((clause) => clause.startsWith(SCHEMA_HAS));
  const things = had.map((clause) => clause.slice(SCHEMA_HAS.length));
  return [
    ...had.length > 0 ? [SCHEMA_HAS + list(things)] : [],
    ...clauses.filter((clause) => !had.includes(clause)),
  ].join(", and ");
}

/** Phrases first, then the clauses under one "when", then the dialects. */
function circumstances(conditions: readonly Condition[], dialects?: readonly Dialect[]): string {
  const parts = conditions.map(phraseOf);
  const clauses = parts.filter((part) => part.startsWith("when ")).map((part) =>
    part.slice("when ".length)
  );
  return [
    ...parts.filter((part) => !/^(when|though) /.test(part)),
    ...clauses.length > 0 ? [`when ${joinClauses(clauses)}`] : [],
    ...dialects ? [dialectsPhrase(dialects)] : [],
    ...parts.filter((part) => part.startsWith("though ")),
  ].join(", ");
}

/** The keywords by which some findings are best called, if any. */
function keywordsOf(findings: readonly Finding[], rule?: Rule): string[] | undefined {
  const keywords = distinct(findings, ({ symptom }) => symptom.keyword!).sort();
  if (rule && conditionNamed(rule, /^keyword$/)) return keywords;
  const kind = rule && conditionNamed(rule, /^kind$/)?.[0];
  if (kind) {
    return /content|assertion|core|applicator/.test(kind) && keywords.length <= MAX_KEYWORDS
      ? keywords
      : undefined;
  }
  // Tests ask about `title` wherever any keyword would do.
  return keywords.length === 1 && keywords[0] !== "title" ? keywords : undefined;
}

/** The subject that fits the findings, and the rest in its number. */
function sentence(findings: readonly Finding[], rule: Rule | undefined, ...rest: string[]): string {
  const keywords = keywordsOf(findings, rule)?.map((keyword) => `\`${keyword}\``);
  const kind = rule && conditionNamed(rule, /^kind$/);
  const subject = keywords ? list(keywords) : capitalised(kind ? phraseOf(kind) : "an annotation");
  const predicate = rest.filter((part) => part !== "").join(" ").replace(
    /(?<!,) though /,
    ", though ",
  ).replace(/,$/, "");
  if (!keywords || keywords.length === 1) return `${subject} is ${predicate}`;
  return `${subject} are ${
    predicate.replaceAll("its value", "their value").replace("it gives", "they give")
  }`;
}

function errorSummary({ rule, findings }: Group): string {
  const headlines = distinct(
    findings,
    ({ results }) => errorHeadline(results[0]!.verdict.message!),
  );
  const shortest = headlines.reduce((best, next) => next.length < best.length ? next : best);
  const message = clip(shortest, 160).replace(/\.$/, "") || "An error without a message";
  const where = circumstances(rule.traits, rule.dialects);
  return `${where && `${capitalised(where)}: `}${message}${
    headlines.length > 1 ? " (and similar)" : ""
  }`;
}

/** Where something happens that no trait, dialect or detail sets apart. */
function bareCircumstances({ holds, findings }: Group): string {
  if (holds === "unexplained" || caseCount(findings) === 1) return casesPhrase(findings);
  return holds === "often" || holds === "sometimes"
    ? "in cases that have no plain trait in common"
    : "in nearly every case";
}

/** The sentence for findings that a rule explains. */
export function summaryOf(group: Group): string {
  const { rule, findings, holds, isNeverReported } = group;
  const { fails, traits, dialects } = rule;
  if (fails === "error") return errorSummary(group);
  // One case is no ground for "never".
  if (isNeverReported && caseCount(findings) > 1) return sentence(findings, rule, "never reported");
  const often = holds === "often" || holds === "sometimes" ? holds : "";
  const detail = shared(findings, (finding) => finding.detail);
  // Where a trait says what fails, the sentence need not say twice that something does.
  const isUndropped = !detail && conditionNamed(rule, /^(failed|failed-in|invalid)$/) !== undefined;
  const unsaid = [
    "keyword",
    "kind",
    ...isUndropped || conditionNamed(rule, /^no-vocabulary$/) ? ["source"] : [],
  ];
  const said = traits.filter(([trait]) => !unsaid.includes(nameOf(trait!)));
  const isBare = traits.length === 0 && !dialects && !detail;
  const where = !isBare ? circumstances(said, dialects) : bareCircumstances(group);
  if (failsWholeTest(fails)) {
    return `${
      often ? PREDICATES[fails].replace(/ (is|answer) /, ` $1 ${often} `) : PREDICATES[fails]
    } ${where}`.trim();
  }
  return sentence(
    findings,
    rule,
    often,
    isUndropped ? "not dropped" : detail ?? PREDICATES[fails],
    where,
  );
}

function casesPhrase(findings: readonly Finding[]): string {
  const cases = distinct(findings, ({ results }) => results[0]!.case.description);
  const file = shared(findings, ({ results }) => results[0]!.case.name.replace(/.*\//, ""));
  if (cases.length > 2 && file) return `in ${cases.length} cases of ${file}`;
  return `in the case ${quote(cases[0]!)}${
    cases.length > 1 ? ` and ${count(cases.length - 1, "other")}` : ""
  }`;
}

/** The keyword that leads to all of these annotations, or that must not. */
function wayPhrase(findings: readonly Finding[]): string {
  const keyword = shared(findings, ({ traits }) => {
    const step = [...traits].find((trait) => /^(directly|skipped) /.test(trait));
    return step && argumentOf(step);
  });
  return keyword ? `under \`${keyword}\`` : "";
}

const ADJECTIVES: Readonly<Partial<Record<FailureKind, string>>> = {
  missing: "missing",
  extra: "extra",
  value: "wrong in value",
  location: "wrong in schema location",
};

/** The sentence for what nothing explains but the cases in which it happens. */
export function caseSummary(findings: readonly Finding[]): string {
  const kinds = distinct(findings, ({ symptom }) => symptom.fails);
  const where = casesPhrase(findings);
  if (findings.every(({ isDisputed }) => isDisputed)) {
    return `The test may be at fault ${where}: the reference does not give its answer either`;
  }
  if (kinds.some(failsWholeTest)) {
    if (kinds.length === 1) return `${PREDICATES[kinds[0]!]} ${where}`;
    return `Validity ${kinds.every(failsWholeTest) ? "is" : "and annotations are"} wrong ${where}`;
  }
  if (kinds.length > 1) {
    return `Annotations are ${list(kinds.map((fails) => ADJECTIVES[fails]!), "or")} ${where}`;
  }
  const predicate = shared(findings, ({ detail }) => detail) ??
    (kinds[0] === "extra" ? "wrongly reported" : PREDICATES[kinds[0]!]);
  return sentence(findings, undefined, predicate, wayPhrase(findings), where);
}
