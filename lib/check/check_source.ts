// Checks one file, and gives each problem its line and column.

import { notATestFile } from "../harness/other_files.ts";
import type { Edit } from "../json/edits.ts";
import { MAX_PROBLEMS } from "../json/limits.ts";
import { byPosition, type Problem } from "../json/problem.ts";
import type { Source } from "../json/source.ts";
import { LARGE_TEXT, trimHeap } from "../system/memory.ts";
import type { UnconfirmedClaim } from "./check_case.ts";
import { checkParts } from "./check_parts.ts";
import { forgetLastAnswers } from "./dialect_case.ts";
import type { CheckOptions } from "./file_options.ts";
import { applyLevels } from "./rule.ts";

/** An assertion or a `valid` without an error that the reference does not confirm everywhere. */
export interface Unverified extends Pick<Problem, "file" | "line" | "column"> {
  /** The dialects in which it is not confirmed. */
  dialects: string[];
  reason: string;
}

export interface CheckedFile {
  file: string;
  /** False for other JSON, such as a remote, which has one problem and no fixes. */
  isTestFile: boolean;
  problems: Problem[];
  /** Edits that mend some of the problems. */
  fixes: Edit[];
  /** How many assertions it has. Each `valid` counts as one. */
  assertions: number;
  unverified: Unverified[];
  /** How many of `unverified` are confirmed in some other dialect. */
  partlyVerified: number;
}

function locateUnverified(
  source: Source,
  { claim, dialects, reason }: UnconfirmedClaim,
): Unverified {
  const position = source.lines.position(source.nodeAt(claim.path).start);
  return { file: source.file, ...position, dialects: dialects.map(({ name }) => name), reason };
}

function tooManyProblems(source: Source): Problem {
  return source.problemAt([], {
    rule: "limit",
    severity: "warning",
    message: `Only ${MAX_PROBLEMS} errors and ${MAX_PROBLEMS} warnings are listed for a file.`,
    hint: "Correct those, and check again.",
  });
}

async function collectProblems(source: Source, options: CheckOptions): Promise<CheckedFile> {
  const checked: CheckedFile = {
    file: source.file,
    isTestFile: true,
    problems: [...source.problems],
    fixes: [],
    assertions: 0,
    unverified: [],
    partlyVerified: 0,
  };
  // With a duplicate key, nobody can say what the file means.
  if (source.problems.length > 0) return checked;
  const parts = checkParts(source, options);
  if (typeof parts === "string") {
    return { ...checked, isTestFile: false, problems: [source.problemAt([], notATestFile(parts))] };
  }

  const found = { error: 0, warning: 0 };
  const isLarge = source.text.length > LARGE_TEXT;
  for await (const { findings, doubts, assertions } of parts) {
    for (const finding of applyLevels(findings, options.levels)) {
      if (finding.fix) checked.fixes.push(finding.fix);
      if (++found[finding.severity] > MAX_PROBLEMS) continue;
      checked.problems.push(source.problemAt(finding.path, finding, finding.at));
    }
    for (const doubt of doubts) {
      checked.unverified.push(locateUnverified(source, doubt));
      if (doubt.isVerifiedElsewhere) checked.partlyVerified++;
    }
    checked.assertions += assertions;
    if (isLarge) trimHeap(128);
  }
  if (found.error + found.warning > checked.problems.length) {
    checked.problems.push(tooManyProblems(source));
  }
  checked.problems.sort(byPosition);
  return checked;
}

/** Applies every rule to a file. Nothing of the file stays in memory but the result. */
export async function checkSource(
  source: Source,
  options: CheckOptions = {},
): Promise<CheckedFile> {
  const checked = await collectProblems(source, options);
  forgetLastAnswers();
  // A message or a frame is cut from the file's text, and holds on to all of it until it is copied.
  return checked.problems.length + checked.unverified.length > 0
    ? structuredClone(checked)
    : checked;
}
