// This checkout against a clone of an earlier release. Both get the same command and the same files.

import { join } from "node:path";
import { COMMANDS, program, THIS_CHECKOUT } from "./checkouts.ts";
import { writeSuite } from "./generated_suite.ts";
import { LAYOUTS } from "./growth_rows.ts";
import { SHAPES } from "./limit_files.ts";
import { onLargeFile, writeLimitFile } from "./limits_rows.ts";
import { AS_CHECK_TASK, measure, type Row } from "./measure.ts";
import { writeRequiredCases } from "./official_rows.ts";
import { withLargeReplies } from "./replies_rows.ts";
import { writeNestedSuite } from "./run_rows.ts";
import { measureSideBySide } from "./side_by_side.ts";

/** The highest ratio of time or memory that does not count as worse. */
const TOLERANCE = 1.1;

/** Short work, by the wall clock. `release` and `official` are clones of the two projects. */
export function* shortReleaseRows(
  scratch: string,
  release: string,
  official?: string,
): Generator<Row> {
  function both(work: string, rounds: number, args: string[], flags: string[] = []): Row {
    const call = (checkout: string): string[] => [...flags, program(checkout), ...args];
    return [work, ...measure(rounds, call(THIS_CHECKOUT), call(release))];
  }
  const check = (name: string, rounds: number, path: string): Row =>
    both(`\`check\`, ${name}`, rounds, ["check", path], [AS_CHECK_TASK]);
  const run = (name: string, rounds: number, path: string): Row =>
    both(`run, ${name}`, rounds, ["--adapter", "hyperjump", path]);

  if (official) {
    yield check("official annotation tests", 31, join(official, "annotations/tests"));
    yield check("official validation tests", 7, join(official, "tests"));
    yield run("official annotation tests", 31, join(official, "annotations/tests"));
  }
  yield check("our required cases", 9, writeRequiredCases(scratch));
  yield run("1,000 nested cases", 15, writeNestedSuite(scratch));
}

/** Long work, by its CPU time and its memory. */
export async function* longReleaseRows(scratch: string, release: string): AsyncGenerator<Row> {
  async function both(work: string, args: string[], rounds = 1): Promise<Row> {
    const call = (checkout: string): string[] => [program(checkout), ...args];
    return [work, ...await measureSideBySide(rounds, call(THIS_CHECKOUT), call(release))];
  }

  const releasedSuite = join(release, "annotations/tests");
  yield both("run, the release's suite", ["--adapter", "hyperjump", releasedSuite]);
  for (const [layout, perFile] of LAYOUTS) {
    for (const [name, args] of COMMANDS) {
      const suite = (cases: number): string => writeSuite(scratch, cases, Math.min(cases, perFile));
      yield both(`${name}, 1,000 cases, ${layout}`, [...args, suite(1_000)], 3);
      yield both(`${name}, 10,000 cases, ${layout}`, [...args, suite(10_000)]);
    }
  }
  for (const shape of Object.keys(SHAPES)) {
    // A limit may have been raised since, and the release would refuse one of today's files.
    const file = writeLimitFile(scratch, shape, 1, release);
    for (const [name, args] of COMMANDS) {
      yield both(`${name}, at the release's limit, ${shape}`, onLargeFile(args, file));
    }
  }
  yield both("run, 2,000 replies of 500 kB", withLargeReplies(scratch, 2_000));
}

/** Says in which rows this checkout takes over a tenth more time or memory than the release. */
export function describeRegressions(rows: readonly Row[]): string {
  const worse = rows.filter(([, now, before]) =>
    now.ms > TOLERANCE * before.ms || now.megabytes > TOLERANCE * before.megabytes
  );
  return worse.length === 0
    ? `None of the ${rows.length} rows is worse than the release by more than a tenth.`
    : `Worse than the release by more than a tenth:\n${
      worse.map(([work]) => `- ${work}`).join("\n")
    }`;
}
