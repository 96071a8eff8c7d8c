// The report of a search. `schemas/fuzz-report.schema.json` describes the same shape.

import type { Case } from "../format/types.generated.ts";
import type { FailureKind } from "../harness/failure_kind.ts";
import type { Contrast, Example } from "../harness/results.ts";
import { groupBy } from "../system/group_by.ts";
import { explainExpected, toExample } from "../diagnosis/mod.ts";
import type { Finding } from "./findings.ts";
import { listConstructs, rarity } from "./generate/constructs.ts";
import type { Search } from "./search.ts";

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
  /** Set where the example was asked for its validity alone, with annotations off. */
  validityOnly?: true;
  example: Example;
  /** The nearest case that the implementation gets right. */
  contrast?: Contrast;
  /** What `--save` writes. */
  case?: Case;
  /** Other failures that may come from the same bug. None of them has `similar` itself. */
  similar?: ReportedFinding[];
}

export interface FuzzReport {
  formatVersion: 1;
  /** True when the search ran to its end and found nothing new. */
  ok: boolean;
  adapter: { name: string; version: string };
  seed: number;
  /** How many copies of the adapter ran at once. Absent for one. */
  jobs?: number;
  /** The keywords that were left out on request. */
  without?: string[];
  dialects: string[];
  /** The dialects in which validity alone was compared. */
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
    /** Cases with a failure that was not shrunk, and is not counted for any finding. */
    unsorted: number;
  };
  /** What is new. Findings with everyday keywords come first, and then the most frequent. */
  findings: ReportedFinding[];
  /** The known failures that were met, the most frequent first. */
  known: { reason: string; cases: number }[];
  caveats?: string[];
}

function reportFinding(finding: Finding, { dialects }: Search): ReportedFinding {
  const { diagnosis: { smallest, contrast, sentence, isComplete }, isRepeatable, saved } = finding;
  const explanation = explainExpected(smallest);
  return {
    summary: sentence,
    fails: smallest.fails,
    cases: finding.cases.size,
    dialects: dialects.map(({ name }) => name).filter((name) => finding.dialects.has(name)),
    keywords: [...finding.keywords].sort(),
    why: explanation?.text,
    section: explanation?.section,
    shrunk: isComplete,
    repeatable: isRepeatable,
    validityOnly: smallest.sample.validityOnly || undefined,
    example: toExample(smallest),
    contrast,
    case: saved && { description: sentence, ...saved },
  };
}

/** Reports findings that may be one bug: the first, with the others below it. */
function reportSimilar(findings: readonly Finding[], search: Search): ReportedFinding {
  const [first, ...similar] = findings.map((finding) => reportFinding(finding, search));
  return similar.length > 0 ? { ...first!, similar } : first!;
}

/** The rarity of the least common construct that a finding needs. */
function highestRarity({ diagnosis }: Finding): number {
  return Math.max(0, ...[...listConstructs(diagnosis.smallest.sample)].map(rarity));
}

/** Puts findings with everyday keywords first, and then the most frequent. */
function compareFindings(a: Finding, b: Finding): number {
  return highestRarity(a) - highestRarity(b) || b.cases.size - a.cases.size;
}

function countKnown(findings: readonly Finding[]): FuzzReport["known"] {
  return [...groupBy(findings, ({ reason }) => reason)].flatMap(([reason, same]) =>
    reason === undefined
      ? []
      : [{ reason, cases: new Set(same.flatMap(({ cases }) => [...cases])).size }]
  ).sort((a, b) => b.cases - a.cases);
}

export function buildReport(search: Search): FuzzReport {
  const { implementations, options, dialects, cases, instances, skipped, breakdown, caveats } =
    search;
  const { name, version = "unknown" } = implementations[0]!;
  const { all, fresh, groups, slow, unsorted } = search.findings;
  const interrupted = options.signal?.aborted ?? false;
  const everydayFirst = groups.map((group) => group.toSorted(compareFindings))
    .sort(([a], [b]) => compareFindings(a!, b!));
  return {
    formatVersion: 1,
    ok: fresh.length === 0 && !interrupted && breakdown === undefined && instances > skipped,
    adapter: { name, version },
    seed: options.seed,
    jobs: implementations.length > 1 ? implementations.length : undefined,
    without: options.without?.length ? [...options.without] : undefined,
    dialects: dialects.map(({ name }) => name),
    validityOnly: dialects.filter((dialect) => search.probed.get(dialect)?.validityOnly)
      .map(({ name }) => name),
    valuesOnly: options.valuesOnly ?? false,
    interrupted,
    breakdown,
    seconds: Math.round(search.seconds * 10) / 10,
    summary: { cases, instances, skipped, slow: slow.size, unsorted: unsorted.size },
    findings: everydayFirst.map((group) => reportSimilar(group, search)),
    known: countKnown(all),
    caveats: caveats.length > 0 ? caveats : undefined,
  };
}
