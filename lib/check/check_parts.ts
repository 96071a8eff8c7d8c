// Decides which rules a file gets, and applies them: first to the whole file, then to each case.

import { basename, relative, sep } from "node:path";
import {
  classifyContent,
  holdsTests,
  isLayout,
  type Layout,
  type OtherContent,
} from "../harness/content.ts";
import { CASES_PATH } from "../harness/layout.ts";
import { remoteUri } from "../harness/remotes.ts";
import { foldersAbove, isInside } from "../harness/remotes_folder.ts";
import type { Source } from "../json/source.ts";
import { CaseModel } from "./case_model.ts";
import { checkCase, type CheckedCase } from "./check_case.ts";
import type { CheckOptions } from "./file_options.ts";
import { type FileUnderCheck, shapeFaults } from "./file_shape.ts";
import { internalError } from "./internal_error.ts";
import { isFirstProposal } from "./older_formats.ts";
import { itemPaths } from "./parts.ts";
import { applyLevels, applyRules, errorsAmong, type NamedRuleFinding, type Rule } from "./rule.ts";
import { FILE_RULES } from "./rules.ts";
import { olderFormat } from "./rules/older_format.ts";
import { isBareCase, shape } from "./rules/shape.ts";
import { unknownProperty } from "./rules/unknown_property.ts";

/** The results for one case, or for the file as a whole. */
interface CheckedPart extends CheckedCase {
  assertions: number;
}

function withoutClaims(findings: NamedRuleFinding[]): CheckedPart {
  return { findings, doubts: [], assertions: 0 };
}

/** A file that lacks the object around its cases gets one message, and none for each symptom. */
function chooseFileRules(
  { value }: Source,
  { conventions }: CheckOptions,
): readonly Rule<FileUnderCheck>[] {
  if (isFirstProposal(value)) return [olderFormat];
  return isBareCase(value) ? [shape] : [...FILE_RULES, ...conventions?.file ?? []];
}

async function* checkTestFile(
  source: Source,
  content: Layout | "output",
  options: CheckOptions,
): AsyncGenerator<CheckedPart> {
  // Apart from its tests, a case of output tests is like a case of validation tests.
  const isOutput = content === "output";
  const layout = isOutput ? "validation" : content;
  const { levels, remotes, remotesError, repository } = options;
  let findings: NamedRuleFinding[];
  try {
    const faults = await shapeFaults(source, content);
    findings = applyRules(chooseFileRules(source, options), { source, layout, isOutput, faults });
  } catch (error) {
    findings = [internalError(source, [], error)];
  }
  yield withoutClaims(findings);
  // A misspelt `compatibility` or `externalSchemas` would make the rest of its case look wrong.
  const withUnknownProperty = new Set(
    errorsAmong(applyLevels(findings, levels)).filter(({ rule }) => rule === unknownProperty.name)
      .map(({ path }) => path.slice(0, -1).join("/")),
  );
  for (const path of itemPaths(source, CASES_PATH[layout])) {
    if (withUnknownProperty.has(path.join("/"))) continue;
    try {
      const model = CaseModel.at(source, path, { layout, remotes, remotesError });
      if (!model) continue;
      const checked = checkCase(model, options, isOutput ? undefined : repository);
      yield { ...checked, assertions: model.claims.length };
    } catch (error) {
      yield withoutClaims([internalError(source, path, error)]);
    }
  }
}

function checkRemote(
  source: Source,
  folder: string,
  options: CheckOptions,
): CheckedPart[] | "schema" {
  const { conventions, remotes, repository } = options;
  const rules = conventions?.remote ?? [];
  if (rules.length === 0) return "schema";
  const name = relative(folder, source.file).replaceAll(sep, "/");
  const remote = { source, name, uri: remoteUri(name), remotes, repository };
  try {
    return [withoutClaims(applyRules(rules, remote))];
  } catch (error) {
    return [withoutClaims([internalError(source, [], error)])];
  }
}

/** Whether a file lies among the official output tests, where a broken one must not be skipped. */
function liesAmongOutputTests({ file }: Source): boolean {
  return basename(file) !== "output-schema.json" &&
    foldersAbove(file).slice(0, 4).some((folder) => basename(folder) === "output-tests");
}

/** The results for each part of a file. If no rule applies to the file, it gives what the file holds. */
export function checkParts(
  source: Source,
  options: CheckOptions,
): AsyncIterable<CheckedPart> | Iterable<CheckedPart> | OtherContent {
  const { remotesFolder, conventions } = options;
  if (remotesFolder && isInside(remotesFolder, source.file) && !holdsTests(source.value)) {
    return checkRemote(source, remotesFolder, options);
  }
  const content = classifyContent(source.value, source.file);
  const misplaced = applyRules(conventions?.placement ?? [], { source, content });
  if (misplaced.length > 0) return [withoutClaims(misplaced)];
  const checksOutput = conventions?.file.some(({ name }) => name === "output-tests");
  if (checksOutput && (content === "output" || liesAmongOutputTests(source))) {
    return checkTestFile(source, "output", options);
  }
  return isLayout(content) ? checkTestFile(source, content, options) : content;
}
