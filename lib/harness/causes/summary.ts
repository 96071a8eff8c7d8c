// The sentence of a cause. It says what was seen, and claims nothing about the code behind it.

import { type Dialect, DIALECTS, listDialects } from "../../format/dialects.ts";
import { clip, count, list, quote } from "../../format/text.ts";
import { errorHeadline, failsWholeTest, type FailureKind } from "../failure_kind.ts";
import { argumentOf, type Condition, nameOf, TRAITS } from "../traits.ts";
import type { Finding } from "./observe.ts";
import type { Group } from "./rule.ts";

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

const named = (wanted: string) => (condition: Condition): boolean =>
  nameOf(condition[0]!) === wanted;
const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

function phraseOf(condition: Condition): string {
  return TRAITS.get(nameOf(condition[0]!))!.says(condition.map(argumentOf));
}

function shared<T>(findings: readonly Finding[], pick: (finding: Finding) => T): T | undefined {
  const first = pick(findings[0]!);
  return findings.every((finding) => pick(finding) === first) ? first : undefined;
}

function dialectsPhrase(dialects: readonly Dialect[]): string {
  const [first, last] = [dialects[0]!, dialects.at(-1)!];
  const isRange = DIALECTS.indexOf(last) - DIALECTS.indexOf(first) === dialects.length - 1;
  return `in ${
    isRange && dialects.length > 2 ? `${first.name} to ${last.name}` : listDialects(dialects)
  }`;
}

/** Phrases first, and then the clauses under one "when". */
function circumstances(conditions: readonly Condition[], dialects?: readonly Dialect[]): string {
  const parts = conditions.map(phraseOf);
  const phrases = parts.filter((part) => !part.startsWith("when "));
  const clauses = parts.filter((part) => part.startsWith("when ")).map((part) => part.slice(5));
  return [
    phrases.length > 0 ? ` ${phrases.join(", ")}` : "",
    clauses.length > 0 ? `${phrases.length > 0 ? "," : ""} when ${list(clauses)}` : "",
    dialects ? `${parts.length > 0 ? "," : ""} ${dialectsPhrase(dialects)}` : "",
  ].join("");
}

/** More keywords than this are called by their kind. */
const MAX_KEYWORDS = 5;

/** The keywords by which a group is best called, if any. */
function keywordsOf({ rule, findings }: Group): string[] | undefined {
  const listed = rule.traits.find(named("keyword"))?.map(argumentOf);
  if (listed) return listed;
  const keywords = [...new Set(findings.map(({ symptom }) => symptom.keyword!))].sort();
  const kind = rule.traits.find(named("kind"))?.[0];
  if (kind) {
    return /content|assertion|core/.test(kind) && keywords.length <= MAX_KEYWORDS
      ? keywords
      : undefined;
  }
  // Tests ask about `title` wherever any keyword would do.
  return keywords.length === 1 && keywords[0] !== "title" ? keywords : undefined;
}

function subjectOf(group: Group): string {
  const keywords = keywordsOf(group)?.map((keyword) => `\`${keyword}\``);
  if (keywords) return `${list(keywords)} ${keywords.length > 1 ? "are" : "is"}`;
  const kind = group.rule.traits.find(named("kind"));
  return `${capitalised(kind ? phraseOf(kind) : "an annotation")} is`;
}

function errorSummary({ rule, findings }: Group): string {
  const headline = shared(findings, ({ results }) => errorHeadline(results[0]!.verdict.message!));
  const message = clip(headline ?? rule.message!.replaceAll("*", "…"), 160).replace(/\.$/, "");
  const where = circumstances(rule.traits, rule.dialects);
  return where === "" && message !== ""
    ? `An error: ${message}`
    : `An error${where}: ${message}`.replace(/: $/, "");
}

/** `isNeverReported` says whether a keyword is absent from every result that expects it. */
export function summaryOf(group: Group, isNeverReported: (keyword: string) => boolean): string {
  const { rule: { fails, traits, dialects }, findings, holds } = group;
  if (fails === "error") return errorSummary(group);
  const often = holds === "often" || holds === "sometimes" ? `${holds} ` : "";
  const detail = shared(findings, (finding) => finding.detail);
  // Where a trait says what fails, the sentence need not say twice that something does.
  const isUndropped = !detail &&
    traits.some(([trait]) => /^(failed|failed-in|invalid)$/.test(nameOf(trait!)));
  const unsaid = ["keyword", "kind", ...isUndropped ? ["source"] : []];
  const where = circumstances(
    traits.filter(([trait]) => !unsaid.includes(nameOf(trait!))),
    dialects,
  );
  if (failsWholeTest(fails)) return PREDICATES[fails].replace(" is ", ` is ${often}`) + where;
  const isNever = fails === "missing" && !detail && where === "" && holds === "always" &&
    findings.every(({ symptom }) => isNeverReported(symptom.keyword!));
  const predicate = isNever
    ? "never reported"
    : isUndropped
    ? "not dropped"
    : detail ?? PREDICATES[fails];
  const subject = subjectOf(group);
  const rest = subject.endsWith(" are") ? where.replaceAll("its value", "their value") : where;
  return `${subject} ${often}${predicate}${rest}`.replace(/,$/, "");
}

const OUTLINES: Readonly<Partial<Record<FailureKind, string>>> = {
  extra: "reported where it must not be",
};

/** The sentence for what nothing explains but the case in which it happens. */
export function caseSummary(findings: readonly Finding[]): string {
  const fails = shared(findings, ({ symptom }) => symptom.fails);
  const keyword = shared(findings, ({ symptom }) => symptom.keyword);
  const cases = [...new Set(findings.map(({ results }) => results[0]!.case.description))];
  const others = cases.length > 1 ? ` and ${count(cases.length - 1, "other")}` : "";
  const where = `in the case ${quote(cases[0]!)}${others}`;
  if (findings.every(({ isDisputed }) => isDisputed)) {
    return `The test may be at fault ${where}: the reference does not give its answer either`;
  }
  if (fails && failsWholeTest(fails)) return `${PREDICATES[fails]} ${where}`;
  if (!fails) return `The answers are wrong in several ways ${where}`;
  const predicate = shared(findings, ({ detail }) => detail) ?? OUTLINES[fails] ??
    PREDICATES[fails];
  return `${keyword === undefined ? "An annotation" : `\`${keyword}\``} is ${predicate} ${where}`;
}
