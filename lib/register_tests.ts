import { CannotRun } from "./system/errors.ts";
import { printable } from "./system/text.ts";
import type { Adapter } from "./harness/adapter.ts";
import type { RunOptions, Unit } from "./harness/plan.ts";
import { isFault, type RunReport } from "./harness/results.ts";
import { withRemotes } from "./harness/remotes.ts";
import { toValidityTest } from "./harness/required_validity.ts";
import type { Run } from "./run/run.ts";
import { prepareRun } from "./run/run_suite.ts";
import type { Judged } from "./harness/judge.ts";
import { describeStale, formatResultTitle } from "./report/describe.ts";
import { layOut, listDetails } from "./report/details.ts";
import { describeCause } from "./report/groups.ts";
import { formatPlace, formatProblem } from "./report/problems.ts";
import { indent, styleFor } from "./report/style.ts";

type Register = (name: string, body: () => Promise<void>) => unknown;

/** `Deno.test`, or `test` from `node:test` or Vitest. */
export type TestFunction = Register & ({ skip: Register } | { ignore: Register });

const VIEW = { style: styleFor(false), verbose: false };

function failOn(complaints: readonly string[]): void {
  if (complaints.length > 0) throw new Error(complaints.join("\n\n"));
}

/** Why no test of a unit will be asked, where that is known without the implementation. */
function skipReason(run: Run, unit: Unit): string | undefined {
  const { options, remotes } = run.suite;
  const refusal = run.skipReason(unit);
  if (refusal !== undefined || !options.validityOnly || unit.case.kind !== "annotation") {
    return refusal;
  }
  const { index } = withRemotes(unit.case, unit.dialect, remotes);
  const reasons = unit.tests.map((test) => toValidityTest(index, test, unit.case.file).skipReason);
  return reasons.includes(undefined) ? undefined : reasons[0];
}

function describeFaults(report: RunReport): string[] {
  return report.results.filter(isFault).map((result) => {
    const details = layOut(listDetails(result, report, VIEW));
    return `${formatResultTitle(result)}\n${
      indent(`${describeCause(result, report)}\n${details}`, 2)
    }`;
  });
}

/**
 * Registers a native test for each case in each dialect, one for each problem in a file, and one
 * that fails on stale known failures. Throws when the run cannot be made.
 */
export function registerTests(
  test: TestFunction,
  adapter: Adapter,
  options: RunOptions = {},
): void {
  const run = prepareRun(adapter, options);
  const { problems } = run.suite;
  const skips = new Map(run.units.map((unit) => [unit, skipReason(run, unit)]));
  if (problems.length === 0 && [...skips.values()].every((reason) => reason !== undefined)) {
    throw new CannotRun("Every selected test would be skipped, so nothing would be checked.");
  }

  // One case at a time, even under a concurrent runner, since adapters often keep a registry.
  const started = new Map<Unit, Promise<Judged[]>>();
  let last: Promise<Judged[]> = Promise.resolve([]);
  async function runAndRecognise(unit: Unit): Promise<Judged[]> {
    const judged = await run.runUnit(unit);
    await run.recognise(judged);
    return judged;
  }
  function judge(unit: Unit): Promise<Judged[]> {
    if (!started.has(unit)) started.set(unit, last = last.then(() => runAndRecognise(unit)));
    return started.get(unit)!;
  }

  const note = options.validityOnly
    ? " (validity only)"
    : options.valuesOnly
    ? " (values only)"
    : "";
  for (const [unit, skip] of skips) {
    const name = printable(`${unit.case.name} › ${unit.case.description} [${unit.dialect.name}]`);
    const body = async (): Promise<void> => failOn(describeFaults(run.reportOn(await judge(unit))));
    if (skip === undefined) test(name + note, body);
    else if ("skip" in test) test.skip(`${name} ${printable(skip)}`, body);
    else test.ignore(`${name} ${printable(skip)}`, body);
  }
  for (const problem of problems) {
    const error = (): Error => new Error(formatProblem(problem, VIEW.style));
    test(`${formatPlace(problem)} can be run`, () => Promise.reject(error()));
  }
  if (options.knownFailures === undefined) return;
  test("every known failure matches a test", async () => {
    // This test may run first or alone, and it needs the results of all the others.
    await Promise.all(run.units.map(judge));
    failOn(run.staleEntries().map(({ written }) => describeStale(written)));
  });
}
