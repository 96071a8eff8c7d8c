// What `record` and `migrate` share: finding test files, rewriting and saving them, and reporting.

import { locateComplaints, type Rewrite } from "../authoring/rewrite.ts";
import { forgetLastAnswers } from "../check/dialect_case.ts";
import { isFirstProposal } from "../check/older_formats.ts";
import type { FoundFile } from "../json/files.ts";
import type { Problem } from "../json/problem.ts";
import { Source, type UnplacedProblem } from "../json/source.ts";
import { count, printable } from "../system/text.ts";
import { classifyContent, isLayout } from "../harness/content.ts";
import { dropOtherJson, notATestFile } from "../harness/other_files.ts";
import { formatProblem } from "../report/problems.ts";
import { EXIT } from "./command.ts";
import { retryingOnChange, save } from "./save.ts";
import { outputStyle, print } from "./terminal.ts";
import { DEFAULT_PATH, formatDiff, mapFiles, testFiles } from "./test_files.ts";

interface RewriteOptions {
  rewrite(source: Source): Rewrite;
  /** As in "would record" and "Recorded". */
  verb: [present: string, past: string];
  dryRun?: boolean;
  showDiff?: boolean;
}

/** What became of one file. */
interface FileOutcome extends Pick<Rewrite, "changed"> {
  file: string;
  /** Whether it holds annotation tests. */
  isTestFile: boolean;
  isChanged: boolean;
  problems: Problem[];
}

const VALIDATION_TESTS: UnplacedProblem = {
  rule: "not-a-test-file",
  message: "The file holds validation tests, which have no assertions to write.",
  hint: "Name annotation tests instead.",
};

async function rewriteFile(
  found: FoundFile,
  { rewrite, dryRun, showDiff }: RewriteOptions,
): Promise<FileOutcome> {
  const source = found.read();
  const { file } = source;
  const content = source.problems.length > 0 ? "annotation" : classifyContent(source.value, file);
  if (content !== "annotation") {
    const problem = source.problemAt(
      [],
      isLayout(content) ? VALIDATION_TESTS : notATestFile(content),
    );
    return { file, isTestFile: false, isChanged: false, changed: 0, problems: [problem] };
  }
  const result = rewrite(source);
  forgetLastAnswers();
  const { text, changed } = result;
  const isChanged = text !== source.text;
  if (isChanged) {
    if (!dryRun) await save(source, text);
    print(
      dryRun || showDiff
        ? await formatDiff(source, text)
        : `${printable(file)}: ${count(changed, "assertion")}\n`,
    );
  }
  // Line numbers must match the file as it now is on disk. A file in the old format with "subjects"
  // is the exception, since the paths of its problems exist only in the converted text.
  const isMoved = isChanged && (!dryRun || isFirstProposal(source.value));
  const problems = locateComplaints(isMoved ? new Source(file, text) : source, result);
  // A copy does not keep the file's text in memory.
  return { file, isTestFile: true, isChanged, changed, problems: structuredClone(problems) };
}

/** Rewrites each file in place, says what was left alone, and gives the exit code. */
export async function rewriteFiles(
  paths: readonly string[],
  options: RewriteOptions,
): Promise<number> {
  const files = await mapFiles(
    testFiles(paths),
    (found) => retryingOnChange(() => rewriteFile(found, options)),
  );
  const problems = dropOtherJson(files, paths.length > 0 ? paths : [DEFAULT_PATH])
    .flatMap((file) => file.problems);
  for (const problem of problems) print(`${formatProblem(problem, outputStyle())}\n`);

  const { dryRun, verb: [present, past] } = options;
  const assertions = count(files.reduce((sum, { changed }) => sum + changed, 0), "assertion");
  const inFiles = count(files.filter(({ isChanged }) => isChanged).length, "file");
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const left = errors > 0 ? ` ${count(errors, "problem")} left.` : "";
  print(`${dryRun ? `Would ${present}` : past} ${assertions} in ${inFiles}.${left}\n`);
  return errors > 0 ? EXIT.fault : EXIT.ok;
}
