// What `record` and `migrate` share: going through the cases of a file, and gathering the changes.

import { CaseModel } from "../check/case_model.ts";
import { itemPaths } from "../check/parts.ts";
import { applyEdits, type Edit } from "../json/edits.ts";
import { member, type Path } from "../json/json.ts";
import { MAX_PROBLEMS } from "../json/limits.ts";
import { byPosition, type Problem } from "../json/problem.ts";
import type { Source, UnplacedProblem } from "../json/source.ts";

/** An edit to one part of a file, or a message about that part, or both. */
export interface FileChange {
  path: Path;
  /** Writes one assertion. */
  edit?: Edit;
  complaint?: UnplacedProblem;
}

/** The new text of one file, which has not been saved yet. */
export interface Rewrite {
  text: string;
  /** How many assertions it writes. */
  changed: number;
  /** The changes that have a complaint: an error if the part is left alone, or else a warning. */
  complaints: FileChange[];
}

function malformed(path: Path, what: string): FileChange {
  const message = `This is not a well-formed ${what}.`;
  return {
    path,
    complaint: { rule: "shape", message, hint: "Run `check` on the file to see why." },
  };
}

function malformedAssertions({ source, path, located }: CaseModel): FileChange[] {
  const usable = new Set(located.map((claim) => claim.path.join("/")));
  return itemPaths(source, [...path, "tests"])
    .flatMap((test) => itemPaths(source, [...test, "assertions"]))
    .filter((assertion) => !usable.has(assertion.join("/")))
    .map((assertion) => malformed(assertion, "assertion"));
}

/** The changes to each case that can be worked on, and a complaint for each part that cannot. */
export function collectChanges(
  source: Source,
  change: (model: CaseModel) => FileChange[],
): FileChange[] {
  if (source.problems.length > 0) return [];
  if (!Array.isArray(member(source.value, "suite"))) return [malformed([], "test file")];
  return itemPaths(source, ["suite"]).flatMap((path) => {
    const model = CaseModel.at(source, path);
    return model ? [...malformedAssertions(model), ...change(model)] : [malformed(path, "case")];
  });
}

/** Applies the edits among the changes, and keeps their messages. */
export function applyChanges(source: Source, changes: readonly FileChange[]): Rewrite {
  const edits = changes.flatMap(({ edit }) => edit ?? []);
  const complaints = changes.filter(({ complaint }) => complaint);
  return { text: applyEdits(source.text, edits), changed: edits.length, complaints };
}

/** Gives each complaint its line and column in `source`, which may be the old text or the new. */
export function locateComplaints(source: Source, { complaints }: Rewrite): Problem[] {
  if (source.problems.length > 0) return source.problems;
  const listed = (severity: Problem["severity"]): Problem[] =>
    complaints.filter(({ complaint }) => (complaint!.severity ?? "error") === severity)
      .slice(0, MAX_PROBLEMS).map(({ path, complaint }) => source.problemAt(path, complaint!));
  return [...listed("error"), ...listed("warning")].sort(byPosition);
}
