// Makes a list agree with a finished run, and changes nothing that the run knows nothing about.

import { CannotRun } from "../system/errors.ts";
import type { Source } from "../json/source.ts";
import type { KnownFailure, Selector as Written } from "../format/types.generated.ts";
import * as causes from "../diagnosis/causes/mod.ts";
import {
  failsWholeTest,
  FAILURE_KINDS,
  type FailureKind,
  failuresIn,
} from "../harness/failure_kind.ts";
import { isFailure, type Item, type Judged } from "../harness/judge.ts";
import type { Dialect } from "../format/dialects.ts";
import type { Suite } from "../harness/plan.ts";
import { isSchemaTest } from "../harness/run_unit.ts";
import type { Entry } from "./entry.ts";
import { byCase, KnownFailures } from "./list.ts";
import { readKnownFailures } from "./list_file.ts";
import { editedList } from "./list_text.ts";
import { type Claim, type Innocent, newEntries, type Setting } from "./new_entries.ts";
import { Places } from "./places.ts";
import { Reach } from "./reach.ts";
import type { Selector } from "./selector.ts";
import { tidied } from "./shorten.ts";
import { EVERYWHERE, itemsOf, Survey } from "./survey.ts";

/** What an update needs to know of a finished run. */
interface Run {
  suite: Suite;
  judged: Judged[];
  declared: readonly Dialect[];
  staleEntries(list: KnownFailures): Entry[];
}

/** The reason that version 1 gave to new entries. A cause's sentence takes its place. */
const PLACEHOLDER = "Not yet explained.";

export interface Update {
  text: string;
  /** The entries that were written for failures that had none. */
  added: KnownFailure[];
  /** Entries that are gone, because their results pass or they are stale. */
  removed: { entry: KnownFailure; why: "passes" | "stale" }[];
  /** Entries that gained an `except`, because some of their results pass. */
  narrowed: KnownFailure[];
  /** Entries whose failures, and reason, went into new ones. */
  rewritten: KnownFailure[];
}

interface Standing {
  entry: Entry;
  failures: Judged[];
  passes: Judged[];
}

function standingsOf(list: KnownFailures, run: Run): Standing[] {
  const standings = new Map(
    list.entries.map((entry): [Entry, Standing] => [entry, { entry, failures: [], passes: [] }]),
  );
  for (const judged of byCase(run.judged)) {
    const { excusing, contradicted } = list.coverageOf(judged);
    for (const entry of new Set(excusing.flat())) standings.get(entry)!.failures.push(judged);
    for (const entry of contradicted) standings.get(entry)!.passes.push(judged);
  }
  return [...standings.values()];
}

/**
 * The one reason that the known failures of a well-founded group have, which its new ones then
 * share.
 */
function reasonOf(
  { rule, holds, findings }: causes.Group,
  list: KnownFailures,
): string | undefined {
  if (rule.message !== undefined || (holds !== "always" && holds !== "mostly")) return undefined;
  const entries = findings.flatMap(({ results, position }) =>
    results.flatMap((judged) => list.coverageOf(judged).excusing[position] ?? [])
  );
  const reasons = new Set(entries.map(({ written }) => written.reason));
  return reasons.size === 1 && !reasons.has(PLACEHOLDER) ? [...reasons][0] : undefined;
}

/** The failures that no entry will excuse once those in `replaced` are gone. */
function claimsOf(
  diagnoses: readonly causes.Diagnosis[],
  list: KnownFailures,
  replaced: ReadonlySet<Entry>,
): Claim[] {
  return diagnoses.flatMap(({ summary, groups }) =>
    groups.flatMap((group) => {
      const sentence = `${summary}.`;
      const fallback = reasonOf(group, list) ?? sentence;
      return group.findings.flatMap(({ results, position }) =>
        results.flatMap((judged) => {
          const excusing = list.coverageOf(judged).excusing[position] ?? [];
          const carried = excusing.filter((entry) => replaced.has(entry))
            .map(({ written }) => written.reason).filter((reason) => reason !== PLACEHOLDER);
          const isExcused = excusing.some((entry) => !replaced.has(entry));
          const reasons = carried.length > 0 || isExcused ? [...new Set(carried)] : [fallback];
          return reasons.map((reason) => ({
            judged,
            position,
            group,
            reason,
            isCarried: reason !== sentence,
          }));
        })
      );
    })
  );
}

/**
 * The ways in which a result is seen not to fail. A wrong answer is still no throw and no hang,
 * while an error hides whatever answer would have come.
 */
function waysAvoidedBy(judged: Judged): readonly FailureKind[] {
  if (!isFailure(judged)) return FAILURE_KINDS;
  const own = failuresIn(judged).map(({ fails }) => fails);
  const hasAnswer = judged.verdict.valid !== undefined;
  const seen: readonly FailureKind[] = hasAnswer
    ? FAILURE_KINDS.filter(failsWholeTest)
    : ["error", "timeout"];
  return seen.filter((fails) => !own.includes(fails));
}

function settingOf(list: KnownFailures, run: Run, survey: Survey): Setting {
  const tried = byCase(run.judged).filter((judged) =>
    judged.verdict.status !== "skipped" && !isSchemaTest(judged)
  );
  const innocent = (selector: Selector): Innocent[] => [
    ...tried.filter((judged) => selector.covers(judged))
      .map((judged) => ({ item: judged, of: waysAvoidedBy(judged) })),
    ...unseenOf(selector, run, survey).map((item) => ({ item, of: FAILURE_KINDS })),
  ];
  return { list, places: new Places(survey, list.file!), innocent };
}

function unseenOf(selector: Selector, run: Run, survey: Survey): Item[] {
  return [...survey.casesOf(selector, EVERYWHERE)].flatMap((testCase) => itemsOf(testCase))
    .filter((item) =>
      run.declared.includes(item.dialect) && !survey.hasSeen(item) && selector.covers(item)
    );
}

/**
 * An entry that is right, or is about tests outside the run, stays as written. One that lies wholly
 * inside the run is written anew, with its reason, if it covers a pass or does not say how its
 * results fail. Any other that covers a pass gains an exception.
 */
export function updateKnownFailures(source: Source, run: Run): Update {
  const untried = run.judged.find(({ verdict }) => verdict.notRun);
  if (untried) {
    throw new CannotRun(
      `Cannot update ${source.file}, since some tests were never tried. ${untried.verdict.message}`,
    );
  }
  const list = new KnownFailures(readKnownFailures(source), source.file);
  list.traceWith(causes, run.suite.remotes);
  const survey = new Survey(run.suite, run.judged, source.file);
  const reach = new Reach(list, survey);
  const setting = settingOf(list, run, survey);
  const diagnoses = run.judged.some(isFailure)
    ? causes.diagnose(run.judged, run.suite.remotes)
    : [];
  const newReasons = new Set(claimsOf(diagnoses, list, new Set()).map(({ reason }) => reason));

  function givesWay({ entry, failures, passes }: Standing): boolean {
    const isDue = passes.length > 0 ||
      (failures.length > 0 && (!entry.saysHow || newReasons.has(entry.written.reason)));
    // Without a place it may be meant for other runs too, so it goes only when it has no use left.
    const mayGo = failures.length === 0 || reach.isPlaced(entry) || survey.runsBundledSuite;
    return isDue && mayGo && reach.isInside(entry, run.declared);
  }

  function exceptionFor({ entry, failures, passes }: Standing): Written[] {
    const spared = [...failures, ...unseenOf(entry, run, survey)];
    const exception = tidied(setting.places.shortest(passes, spared));
    return Object.keys(exception).length === 1 && exception.anyOf ? exception.anyOf : [exception];
  }

  const standings = standingsOf(list, run);
  const stale = run.staleEntries(list);
  const replaced = standings.filter(givesWay);
  const narrowed = standings.filter((standing) =>
    standing.passes.length > 0 && !replaced.includes(standing)
  );
  const gone = new Set([...stale, ...replaced.map(({ entry }) => entry)]);
  const additions = newEntries(claimsOf(diagnoses, list, gone), setting);
  const indexOf = (entry: Entry): number => list.entries.indexOf(entry);
  const writtenOf = ({ entry }: Standing): KnownFailure => entry.written;
  return {
    text: editedList(source, {
      remove: [...gone].map(indexOf),
      except: new Map(
        narrowed.map((standing) => [indexOf(standing.entry), exceptionFor(standing)]),
      ),
      add: additions,
    }),
    added: additions.filter(({ reason }) => newReasons.has(reason)),
    removed: [
      ...stale.map(({ written }) => ({ entry: written, why: "stale" as const })),
      ...replaced.filter(({ failures }) => failures.length === 0).map((standing) => ({
        entry: writtenOf(standing),
        why: "passes" as const,
      })),
    ],
    narrowed: narrowed.map(writtenOf),
    rewritten: replaced.filter(({ failures }) => failures.length > 0).map(writtenOf),
  };
}
