// The report of a search. `schemas/fuzz-report.schema.json` describes the same shape.

import type { Json, Schema } from "../json/json.ts";
import type { Case } from "../format/types.generated.ts";
import type { FailureKind } from "../harness/failure_kind.ts";
import type { Result } from "../harness/results.ts";
import { type Cause, causesOf } from "./causes.ts";
import { explanationOf, summaryOf } from "./describe.ts";
import type { Finding } from "./findings.ts";
import type { Search } from "./search.ts";

/** The smallest case of a finding, and what the implementation made of it. */
export interface Example
  extends
    Pick<Result, "dialect" | "location" | "keyword" | "expected">,
    Pick<Result, "valid" | "actual" | "message" | "stderr"> {
  schema: Schema;
  externalSchemas?: Record<string, Schema>;
  /** The instances that must be evaluated first, with the same compiled schema. */
  earlierInstances?: Json[];
  instance: Json;
}

export interface ReportedFinding {
  summary: string;
  fails: FailureKind;
  /** How many generated cases showed it. */
  cases: number;
  dialects: string[];
  /** The annotation keywords with which it was met. */
  keywords: string[];
  why?: string;
  section?: string;
  /** Whether shrinking came to its end. */
  shrunk: boolean;
  /** Whether the example fails whatever was asked before it. */
  repeatable: boolean;
  example: Example;
  /** What `--save` writes. */
  case?: Case;
}

export interface FuzzReport {
  formatVersion: 1;
  /** True when the search ran to its end and found nothing new. */
  ok: boolean;
  adapter: { name: string; version: string };
  seed: number;
  dialects: string[];
  /** The dialects in which the implementation gave no annotations. */
  validityOnly: string[];
  valuesOnly: boolean;
  interrupted: boolean;
  /** Why the adapter could not go on. */
  breakdown?: string;
  seconds: number;
  summary: {
    cases: number;
    instances: number;
    /** Instances that the adapter declined. */
    skipped: number;
    /** Cases that timed out, and did not when they were asked again. */
    slow: number;
    /** Cases with a failure like a finding's, which there was no time to shrink. */
    unsorted: number;
  };
  /** What is new, the most frequent first. */
  findings: ReportedFinding[];
  /** The known failures that were met, the most frequent first. */
  known: { reason: string; cases: number }[];
  caveats?: string[];
}

function exampleOf({ smallest: { sample, expectation, judged } }: Finding): Example {
  const { dialect, schema, externalSchemas, instances } = sample;
  const { check: { assertion, valid: isValid }, verdict, test } = judged;
  return {
    dialect: dialect.name,
    schema,
    ...Object.keys(externalSchemas).length > 0 && { externalSchemas },
    ...test.number > 1 && { earlierInstances: instances.slice(0, test.number - 1) },
    instance: expectation.instance,
    ...assertion ?? { expected: isValid! },
    valid: verdict.valid,
    actual: verdict.actual,
    ...verdict.status === "errored" && { message: verdict.message, stderr: verdict.stderr },
  };
}

function reportedFinding({ findings, summary }: Cause, { dialects }: Search): ReportedFinding {
  const finding = findings[0]!;
  const { smallest, written, isRepeatable } = finding;
  const description = summaryOf(smallest);
  const explanation = explanationOf(smallest);
  const union = <T>(of: (finding: Finding) => Set<T>): Set<T> =>
    new Set(findings.flatMap((member) => [...of(member)]));
  const met = union(({ dialects }) => dialects);
  return {
    summary: summary ?? description,
    fails: smallest.fails,
    cases: union(({ cases }) => cases).size,
    dialects: dialects.map(({ name }) => name).filter((name) => met.has(name)),
    keywords: [...union(({ keywords }) => keywords)].sort(),
    why: explanation?.text,
    section: explanation?.section,
    shrunk: finding.isShrunk,
    repeatable: isRepeatable,
    example: exampleOf(finding),
    case: written && isRepeatable ? { description, ...written } : undefined,
  };
}

const byCases = (a: { cases: number }, b: { cases: number }): number => b.cases - a.cases;

export function reportOf(search: Search): FuzzReport {
  const { implementation, options, examiner, dialects, cases, instances, skipped } = search;
  const { fresh, explained, slow, unsorted } = search.findings;
  const findings = causesOf(fresh, search.evidence).map((cause) => reportedFinding(cause, search));
  return {
    formatVersion: 1,
    ok: findings.length === 0 && !examiner.isStopped && instances > skipped,
    adapter: { name: implementation.name, version: implementation.version ?? "unknown" },
    seed: options.seed,
    dialects: dialects.map(({ name }) => name),
    validityOnly: dialects.filter((dialect) => examiner.comparisonIn(dialect) === "validity")
      .map(({ name }) => name),
    valuesOnly: options.valuesOnly ?? false,
    interrupted: options.signal?.aborted ?? false,
    breakdown: examiner.breakdown,
    seconds: Math.round(search.seconds * 10) / 10,
    summary: { cases, instances, skipped, slow: slow.size, unsorted: unsorted.size },
    findings: findings.sort(byCases),
    known: [...explained].map(([reason, { size }]) => ({ reason, cases: size })).sort(byCases),
    caveats: implementation.caveats?.length ? [...implementation.caveats] : undefined,
  };
}
