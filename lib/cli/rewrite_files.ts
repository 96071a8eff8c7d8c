import type { Rewrite } from "../authoring/rewrite.ts";
import { Source } from "../format/source.ts";
import { count, printable } from "../format/text.ts";
import { formatProblem } from "../report/problems.ts";
import { EXIT } from "./command.ts";
import { diffOf, save, testFiles } from "./test_files.ts";
import { outputStyle, print } from "./terminal.ts";

export interface Rewriting {
  rewrite(source: Source): Promise<Rewrite>;
  /** As in "would record" and "recorded". */
  verb: [present: string, past: string];
  dryRun?: boolean;
  showDiff?: boolean;
}

/** Rewrites each file in place, says what was left alone, and gives the exit code. */
export async function rewriteFiles(
  paths: readonly string[],
  { rewrite, verb, dryRun, showDiff }: Rewriting,
): Promise<number> {
  const total = { assertions: 0, files: 0, problems: 0 };
  for (const found of testFiles(paths)) {
    const source = found.read();
    let { text, changed, problems } = await rewrite(source);
    if (text !== source.text) {
      if (!dryRun) await save(source, text);
      print(
        dryRun || showDiff
          ? await diffOf(source, text)
          : `${printable(source.file)}: ${count(changed, "assertion")}\n`,
      );
      // Lines have moved, and the problems must point into the file as it now is.
      if (!dryRun && problems.length > 0) {
        ({ problems } = await rewrite(new Source(source.file, text)));
      }
      total.assertions += changed;
      total.files++;
    }
    for (const problem of problems) print(`${formatProblem(problem, outputStyle())}\n`);
    total.problems += problems.length;
  }
  const left = total.problems > 0 ? ` ${count(total.problems, "problem")} left.` : "";
  print(
    `${dryRun ? `Would ${verb[0]}` : verb[1]} ${count(total.assertions, "assertion")} in ${
      count(total.files, "file")
    }.${left}\n`,
  );
  return total.problems > 0 ? EXIT.fault : EXIT.ok;
}
