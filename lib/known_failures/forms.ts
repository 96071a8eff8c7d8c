// Looks for the forms of a bug that its cause does not have. A cause needs just enough diagnoses to
// group its failures. An entry needs one for every smallest case that a new test may lead to.

import { evidenceSource } from "../diagnosis/evidence.ts";
import { listRunFailures, type RunFailure, traceFailure } from "../diagnosis/failures.ts";
import { type Diagnosis, type FoundCause, isSameBug, matchesSignature } from "../diagnosis/mod.ts";
import { groupBy } from "../system/group_by.ts";
import { type ExperimentOptions, FailureDiagnoser } from "./failure_diagnoser.ts";
import { ListedBugs } from "./same_bug.ts";
import { toListedSignature } from "./signatures.ts";

/** The requests that the search may send for one bug. */
const BUDGET = 2_000;

/** Whether the signature of one of some diagnoses describes the bug of another. */
function isDescribed(diagnosis: Diagnosis, known: readonly Diagnosis[]): boolean {
  const signatures = known.flatMap((other) => toListedSignature(other) ?? []);
  return new ListedBugs([{ reason: "", anyOf: [], signatures }]).find(diagnosis) !== undefined;
}

/** One failure of each kind from each case. */
function pickFailures(symptoms: FoundCause["symptoms"]): RunFailure[] {
  const byResult = groupBy(symptoms, ({ judged }) => judged);
  const failures = listRunFailures([...byResult.keys()]).filter(({ typical, position }) =>
    byResult.get(typical)!.some((symptom) => symptom.position === position)
  );
  return [...groupBy(failures, ({ typical }) => typical.case).values()].flatMap((inCase) =>
    [...groupBy(inCase, ({ failure }) => failure.fails).values()].map(([first]) => first!)
  );
}

/** The diagnoses of a cause, and further ones for forms of its bug that those do not describe. */
export async function findForms(
  { diagnoses, symptoms }: Pick<FoundCause, "diagnoses" | "symptoms">,
  options: ExperimentOptions,
): Promise<Diagnosis[]> {
  const diagnoser = new FailureDiagnoser(options, BUDGET);
  const forms = [...diagnoses];
  // A bug that rejects a valid instance may also report a wrong annotation, in no test so far.
  for (const diagnosis of diagnoses) {
    for (const form of diagnosis.otherForms) {
      const other = await diagnoser.diagnose(form);
      if (other && isSameBug(diagnosis, other) && !isDescribed(other, forms)) forms.push(other);
    }
  }
  const evidenceOf = evidenceSource(options.remotes);
  for (const failure of diagnoses.length > 0 ? pickFailures(symptoms) : []) {
    const symptom = traceFailure(failure, evidenceOf);
    // The entry's traits cover a new test like this one, so its smallest case is not needed.
    if (forms.some(({ isExact, signature }) => isExact && matchesSignature(signature, symptom))) {
      continue;
    }
    const other = await diagnoser.diagnoseTest(failure);
    if (other && !isDescribed(other, forms)) forms.push(other);
  }
  return forms;
}
