// Turns the results of a run into causes: groups of failures that one bug explains.

import { isFailure, type Judged } from "../harness/judge.ts";
import { type Cause, NO_ANNOTATIONS } from "../harness/results.ts";
import { errorMessage } from "../system/errors.ts";
import { checkSentenceAgainstRun, sortByMatchingFailures } from "./check_sentence.ts";
import { diagnoseRun, type Obstacle, type RunDiagnosisOptions } from "./diagnose_run.ts";
import type { Diagnosis } from "./diagnosis.ts";
import { groupByBug } from "./same_bug.ts";
import { referenceAgrees } from "./details.ts";
import { toSymptom } from "./discrepancies.ts";
import { type EvidenceSource, evidenceSource } from "./evidence.ts";
import { explainExpected, explainResult, toExample } from "./examples.ts";
import { listRunFailures, pickExample, type RunFailure } from "./failures.ts";
import { groupByTraits } from "./group_by_traits.ts";
import { matchesSignature } from "./signature.ts";

/** Failures that one bug explains. */
export interface FoundCause extends Omit<Cause, "id" | "results" | "example" | "known"> {
  /** Each thing that is wrong with a result and belongs to this cause. */
  symptoms: { judged: Judged; position: number }[];
  /** The results that count for this cause. A result with two causes counts for the larger. */
  members: Judged[];
  /** The result that is the shortest to read. */
  example: Judged;
  /** One for each form of the bug. The first matches the most failures. Empty if not shrunk. */
  diagnoses: Diagnosis[];
}

/** Without an `examiner`, nothing is asked, and failures are only grouped by their traits. */
interface CauseOptions extends Partial<RunDiagnosisOptions> {
  /** Picks the failures whose causes are wanted. The default is all. */
  isWanted?(judged: Judged): boolean;
}

/** A cause before it is decided which results count for it. */
interface CandidateCause {
  summary: string;
  note?: string;
  diagnoses: Diagnosis[];
  /** The failures of each diagnosis, in the order of `diagnoses`. */
  failures: RunFailure[][];
}

const NOTES: Readonly<Record<Obstacle, string>> = {
  unjudged: "It was not shrunk, since the reference cannot judge a smaller case.",
  passes: "Does an earlier case leave state behind?",
  budget: "It was not shrunk, since the budget of requests was used up.",
};

const NOT_REPEATED = "A test fails in the run, and not in the same way when it is asked again";

const countResults = (failures: readonly RunFailure[]): number =>
  failures.reduce((sum, { results }) => sum + results.length, 0);

/** Groups failures by their traits alone, for when no experiment can be made. */
function undiagnosedGroups(
  failures: readonly RunFailure[],
  evidenceOf: EvidenceSource,
  note?: string,
  byKind = false,
): CandidateCause[] {
  return groupByTraits(failures, evidenceOf, byKind)
    .map(({ sentence, failures }) => ({
      summary: sentence,
      note,
      diagnoses: [],
      failures: [failures],
    }));
}

/** One form of a bug: its diagnosis, and the failures that have it. */
type Form = [Diagnosis, RunFailure[]];

/** A note on a cause: that its experiments were cut short, or that the bug has another form. */
function noteOnForms(forms: readonly Form[], describe: (form: Form) => string): string | undefined {
  const [main] = forms[0]!;
  if (!main.isComplete) return "The experiments were cut short, so a smaller case may show it.";
  const other = forms.slice(1).find(([{ smallest }]) =>
    !matchesSignature(main.signature, toSymptom(smallest))
  );
  return other && `Some results show it in another way. ${describe(other)}.`;
}

/** Diagnoses failures by experiment, and makes one group for each bug. */
async function diagnosedGroups(
  failures: readonly RunFailure[],
  judged: readonly Judged[],
  evidenceOf: EvidenceSource,
  options: RunDiagnosisOptions,
): Promise<CandidateCause[]> {
  const { diagnosed, undiagnosed } = await diagnoseRun(failures, evidenceOf, options);
  const describe = (form: Form): string => checkSentenceAgainstRun(...form, judged, evidenceOf);
  const bugs = groupByBug([...diagnosed], ([diagnosis]) => diagnosis).map(
    (group): CandidateCause => {
      const forms = sortByMatchingFailures(group, evidenceOf);
      const diagnoses = forms.map(([diagnosis]) => diagnosis);
      return {
        summary: describe(forms[0]!),
        note: noteOnForms(forms, describe),
        diagnoses,
        failures: forms.map(([, own]) => own),
      };
    },
  );
  return [
    ...bugs,
    ...[...undiagnosed].flatMap(([obstacle, own]) =>
      obstacle === "passes"
        ? [{ summary: NOT_REPEATED, note: NOTES.passes, diagnoses: [], failures: [own] }]
        // Failures that outlast the budget have many smallest cases, so no one trait marks their bug.
        : undiagnosedGroups(own, evidenceOf, NOTES[obstacle], obstacle === "budget")
    ),
  ];
}

/**
 * How many cases must fail before an implementation is said to report no annotations. A smaller run
 * may have met only keywords that the implementation lacks.
 */
const MIN_CASES_WITHOUT_ANNOTATIONS = 20;

/** Whether no reply has an annotation, in a run that is large enough to tell. */
function reportsNoAnnotations(judged: readonly Judged[]): boolean {
  if (judged.some(({ annotationCount }) => annotationCount)) return false;
  const asked = judged.filter(({ check }) => check.assertion);
  const valid = asked.filter(({ verdict, gaveOnlyValidity }) => verdict.valid || gaveOnlyValidity);
  if (valid.length > 0 && valid.every(({ gaveOnlyValidity }) => gaveOnlyValidity)) return true;
  return new Set(valid.filter(isFailure).map((result) => result.case)).size >=
    MIN_CASES_WITHOUT_ANNOTATIONS;
}

/** Makes a single cause for all the failures of an implementation that reports no annotations. */
function noAnnotationsGroup(failures: RunFailure[]): CandidateCause {
  const note = "To test a validator that collects no annotations, add --validity-only.";
  return { summary: NO_ANNOTATIONS, note, diagnoses: [], failures: [failures] };
}

/** What a report shows of a cause: its smallest case and contrast, and why the answer is wrong. */
function showCause(
  diagnosis: Diagnosis | undefined,
  { typical, failure }: RunFailure,
  evidenceOf: EvidenceSource,
): Pick<Cause, "smallest" | "contrast" | "why" | "section"> {
  if (diagnosis) {
    const { smallest, contrast } = diagnosis;
    const why = explainExpected(smallest);
    return { smallest: toExample(smallest), contrast, why: why?.text, section: why?.section };
  }
  const evidence = evidenceOf(typical);
  const why = referenceAgrees(typical, evidence)
    ? explainResult(typical, failure, evidence)
    : undefined;
  return { why: why?.text, section: why?.section };
}

/** The error after which an adapter was given up, and the results that were therefore not tried. */
function findBreakdown(failed: readonly Judged[]): { breakdown?: Judged; untried: Set<Judged> } {
  const breakdown = failed.findLast(({ verdict }) =>
    verdict.status === "errored" && !verdict.notRun
  );
  const untried = failed.filter(({ verdict }) =>
    breakdown && verdict.notRun && verdict.message!.endsWith(breakdown.verdict.message!)
  );
  return { breakdown, untried: new Set(untried) };
}

/** Groups the failures and errors among `judged`, largest first. Each symptom is in one cause. */
export async function findCauses(
  judged: readonly Judged[],
  { examiner, isWanted = () => true, ...options }: CauseOptions = {},
): Promise<FoundCause[]> {
  const evidenceOf = evidenceSource(options.remotes);
  const failed = judged.filter((result) => isFailure(result) && isWanted(result));
  const { breakdown, untried } = findBreakdown(failed);
  const failures = listRunFailures(failed.filter((result) => !untried.has(result)));
  const groups = failures.length > 0 && reportsNoAnnotations(judged)
    ? [noAnnotationsGroup(failures)]
    : examiner && untried.size === 0
    ? await diagnosedGroups(failures, judged, evidenceOf, { ...options, examiner })
      // An error in the experiments must not lose the report, since the verdicts still hold.
      .catch((error) => {
        const note = `It was not shrunk, because of an internal error: ${errorMessage(error)}`;
        return undiagnosedGroups(failures, evidenceOf, note);
      })
    : undiagnosedGroups(failures, evidenceOf);
  groups.sort((a, b) => countResults(b.failures.flat()) - countResults(a.failures.flat()));

  const taken = new Set<Judged>();
  return groups.map(({ summary, note, diagnoses, failures }): FoundCause => {
    const isFree = ({ typical }: RunFailure): boolean => !taken.has(typical);
    const all = failures.flat();
    const example = pickExample(
      failures.map((own) => own.filter(isFree)).find((own) => own.length > 0) ?? all,
    );
    const members = [...new Set(all.filter(isFree).flatMap(({ results }) => results))];
    for (const member of members) taken.add(member);
    return {
      summary,
      symptoms: all.flatMap(({ results, position }) =>
        results.map((judged) => ({ judged, position }))
      ),
      members: members.includes(breakdown!) ? [...members, ...untried] : members,
      example: example.typical,
      diagnoses,
      ...showCause(diagnoses[0], example, evidenceOf),
      note,
    };
  }).sort((a, b) => b.members.length - a.members.length);
}
