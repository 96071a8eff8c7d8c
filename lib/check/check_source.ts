// Applies every rule to one file.

import type { Edit } from "../json/edits.ts";
import { MAX_PROBLEMS } from "../json/limits.ts";
import { LARGE_TEXT, trimHeap } from "../system/memory.ts";
import { byPosition, type Problem } from "../json/problem.ts";
import type { Source } from "../json/source.ts";
import { contentOf, holdsTests, isLayout, type Layout } from "../harness/content.ts";
import { CASES_PATH } from "../harness/layout.ts";
import { notATestFile } from "../harness/other_files.ts";
import { isInside } from "../harness/remotes_folder.ts";
import { CaseModel, type Setting } from "./case_model.ts";
import { checkCase, type CheckedCase, type Doubt } from "./check_case.ts";
import { forgetLastAnswers } from "./dialect_case.ts";
import { shapeFaults, type TestFile } from "./file_shape.ts";
import { internalError } from "./internal_error.ts";
import { isFirstProposal } from "./older_formats.ts";
import { itemPaths } from "./parts.ts";
import { applyRules, type Flagged, type Rule } from "./rule.ts";
import { FILE_RULES } from "./rules.ts";
import { olderFormat } from "./rules/older_format.ts";
import { isBareCase, shape } from "./rules/shape.ts";
import { unknownProperty } from "./rules/unknown_property.ts";

export interface CheckOptions extends Pick<Setting, "remotes" | "remotesError"> {
  /** The folder that the remotes come from. */
  remotesFolder?: string;
}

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

function placed(source: Source, { claim, dialects, reason }: Doubt): Unverified {
  const position = source.lines.position(source.nodeAt(claim.path).start);
  return { file: source.file, ...position, dialects: dialects.map(({ name }) => name), reason };
}

/** What the rules make of one part of a file. */
interface CheckedPart extends CheckedCase {
  assertions: number;
}

/** A file that lacks the object around its cases gets one message, and none for each symptom. */
function rulesFor({ source: { value } }: TestFile): readonly Rule<TestFile>[] {
  if (isFirstProposal(value)) return [olderFormat];
  return isBareCase(value) ? [shape] : FILE_RULES;
}

/** The findings on a file, and then those on each of its cases. */
async function* checkParts(
  source: Source,
  layout: Layout,
  options: CheckOptions,
): AsyncGenerator<CheckedPart> {
  let findings: Flagged[];
  try {
    const file = { source, layout, faults: await shapeFaults(source, layout) };
    findings = applyRules(rulesFor(file), file);
  } catch (error) {
    findings = [internalError(source, [], error)];
  }
  yield { findings, doubts: [], assertions: 0 };
  // A misspelt `compatibility` or `externalSchemas` would make the rest of its case look wrong.
  const garbled = new Set(
    findings.filter(({ rule }) => rule === unknownProperty.name)
      .map(({ path }) => path.slice(0, -1).join("/")),
  );
  for (const path of itemPaths(source, CASES_PATH[layout])) {
    if (garbled.has(path.join("/"))) continue;
    try {
      const model = CaseModel.at(source, path, { ...options, layout });
      if (model) yield { ...checkCase(model), assertions: model.claims.length };
    } catch (error) {
      yield { findings: [internalError(source, path, error)], doubts: [], assertions: 0 };
    }
  }
}

function tooManyProblems(source: Source): Problem {
  return source.problemAt([], {
    rule: "limit",
    severity: "warning",
    message: `Only ${MAX_PROBLEMS} errors and ${MAX_PROBLEMS} warnings are listed for a file.`,
    hint: "Mend those, and check again.",
  });
}

async function checkWhole(source: Source, options: CheckOptions): Promise<CheckedFile> {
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
  const { remotesFolder } = options;
  const isRemote = remotesFolder !== undefined && isInside(remotesFolder, source.file) &&
    !holdsTests(source.value);
  const layout = isRemote ? "schema" : contentOf(source.value, source.file);
  if (!isLayout(layout)) {
    return {
      ...checked,
      isTestFile: false,
      problems: [source.problemAt([], notATestFile(layout))],
    };
  }

  const found = { error: 0, warning: 0 };
  const isLarge = source.text.length > LARGE_TEXT;
  for await (const { findings, doubts, assertions } of checkParts(source, layout, options)) {
    for (const finding of findings) {
      if (finding.fix) checked.fixes.push(finding.fix);
      if (++found[finding.severity] > MAX_PROBLEMS) continue;
      checked.problems.push(source.problemAt(finding.path, finding, finding.at));
    }
    for (const doubt of doubts) {
      checked.unverified.push(placed(source, doubt));
      if (doubt.isVerifiedElsewhere) checked.partlyVerified++;
    }
    checked.assertions += assertions;
    if (isLarge) await trimHeap(128);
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
  const checked = await checkWhole(source, options);
  forgetLastAnswers();
  // A message or a frame is cut from the file's text, and holds on to all of it until it is copied.
  return checked.problems.length + checked.unverified.length > 0
    ? structuredClone(checked)
    : checked;
}
