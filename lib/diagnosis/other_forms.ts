// One bug can cause several kinds of failure. A subschema that is wrongly skipped loses its
// annotations, and also lets an invalid instance through. Given one such failure, these experiments
// look for the others.

import { jsonEqual } from "../json/json_equal.ts";
import { broadFailureKind, type Discrepancy, wrongKeyword } from "./discrepancies.ts";
import { applyEdit } from "./editable_sample.ts";
import type { Experiments } from "./experiments.ts";
import { listDistinctiveKeywords, listStructure } from "./structure.ts";
import { addTitles } from "./vary/titles.ts";
import { branchesAsRoots } from "./shrink/lift.ts";
import { onlyOneFailing } from "./shrink/remove.ts";
import { shrink } from "./shrink/mod.ts";

/**
 * Checks whether an annotation is wrong because a branch has the wrong validity. Returns a case
 * that shows the wrong validity directly, if there is one.
 */
export async function findMisjudgedBranch(
  smallest: Discrepancy,
  experiments: Experiments,
): Promise<Discrepancy | undefined> {
  if (wrongKeyword(smallest) === undefined) return undefined;
  for (const edit of [...branchesAsRoots(smallest), ...onlyOneFailing(smallest)]) {
    const experiment = await experiments.runEdited(applyEdit(smallest.sample, edit));
    const wrong = experiment?.discrepancies.find((other) => broadFailureKind(other) === "validity");
    if (wrong) return wrong;
  }
  return undefined;
}

/**
 * Checks whether an unexpected annotation belongs at another instance location, where it is
 * missing. Returns that "missing" failure, if there is one.
 */
export async function findDisplaced(
  smallest: Discrepancy,
  experiments: Experiments,
): Promise<Discrepancy | undefined> {
  const { sample, fails, reported, judged } = smallest;
  if (fails !== "extra" && fails !== "location") return undefined;
  const experiment = await experiments.runEdited({ sample, index: sample.index });
  return experiment?.discrepancies.find((other) =>
    other.fails === "missing" && wrongKeyword(other) === wrongKeyword(smallest) &&
    other.judged.check.assertion!.location !== judged.check.assertion!.location &&
    jsonEqual(other.expected!.expected, reported!.actual)
  );
}

/**
 * Looks for other kinds of failure that the same bug causes, by giving every subschema a title.
 * Each wrong title is shrunk. It counts only if it still needs the applicators and references of
 * the original case; otherwise it is taken for another bug.
 */
export async function findOtherForms(
  smallest: Discrepancy,
  experiments: Experiments,
): Promise<Discrepancy[]> {
  const { sample, fails } = smallest;
  // The `unevaluated` keywords only reveal that another keyword's annotations were lost, so they
  // are not required of the other forms.
  const distinctive = listDistinctiveKeywords(smallest).filter((name) =>
    !name.startsWith("unevaluated")
  );
  const readsAnnotations = distinctive.length > 0 &&
    distinctive.length < listDistinctiveKeywords(smallest).length;
  const structure = readsAnnotations ? distinctive : [...listStructure(smallest)];
  const isOpen = structure.length > 0 && fails !== "timeout" &&
    experiments.examiner.comparisonIn(sample.dialect) !== "validity";
  const forms = new Map<string, Discrepancy>();
  const tried = new Set(wrongKeyword(smallest) === "title" ? [fails] : []);
  for (const replaces of isOpen ? ["nothing", "false", "assertions"] as const : []) {
    const experiment = await experiments.runEdited(applyEdit(sample, addTitles(sample, replaces)));
    for (const other of experiment?.discrepancies ?? []) {
      if (wrongKeyword(other) !== "title" || tried.has(other.fails)) continue;
      // A title with a wrong schema location shows that its subschema was applied. That can explain
      // a wrong value, but no other failure.
      if (other.fails === "location" && fails !== "value") continue;
      tried.add(other.fails);
      const lacksStructure = (form: Discrepancy): boolean =>
        structure.some((name) => !listStructure(form).has(name));
      const form = await shrink(other, experiments, lacksStructure);
      if (!lacksStructure(form) && !experiments.isOver) forms.set(other.fails, form);
    }
  }
  return [...forms.values()];
}
