// This checkout against a clone of an earlier release. Both get the same command and the same files.

import { join } from "node:path";
import { COMMANDS, program, THIS_CHECKOUT } from "./checkouts.ts";
import type { Growth } from "./growth_rows.ts";
import { SHAPES } from "./limit_files.ts";
import { onLargeFile, writeLimitFile } from "./limits_rows.ts";
import { AS_CHECK_TASK, measure, type Row, WITH_MEMORY } from "./measure.ts";
import { writeRequiredCases } from "./official_rows.ts";
import type { Rate } from "./rate_rows.ts";
import { withLargeReplies } from "./replies_rows.ts";
import { writeNestedSuite } from "./run_rows.ts";

/** The highest ratio of time or memory that does not count as worse. */
const TOLERANCE = 1.1;

export interface ReleaseInputs {
  scratch: string;
  /** A clone of this project. */
  release: string;
  /** A clone of the official suite. */
  official: string | undefined;
  /** These two measure this checkout and then the release. Other groups share their results. */
  growth(): Growth[];
  rates(): Rate[];
}

export function* releaseRows(inputs: ReleaseInputs): Generator<Row> {
  const { scratch, release, official } = inputs;
  function both(work: string, rounds: number, args: string[], flags: string[] = []): Row {
    const call = (checkout: string): string[] => [...flags, program(checkout), ...args];
    return [work, ...measure(rounds, call(THIS_CHECKOUT), call(release))];
  }
  const check = (name: string, rounds: number, path: string): Row =>
    both(`\`check\`, ${name}`, rounds, ["check", path], [AS_CHECK_TASK]);
  const run = (name: string, rounds: number, path: string): Row =>
    both(`run, ${name}`, rounds, ["--adapter", "hyperjump", path]);

  if (official) {
    yield check("official annotation tests", 15, join(official, "annotations/tests"));
    yield check("official validation tests", 5, join(official, "tests"));
    yield run("official annotation tests", 15, join(official, "annotations/tests"));
  }
  yield check("our required cases", 7, writeRequiredCases(scratch));
  yield run("the release's suite", 3, join(release, "annotations/tests"));
  yield run("1,000 nested cases", 7, writeNestedSuite(scratch));
  for (const { work, byCheckout: [now, before] } of inputs.rates()) yield [work, now!, before!];
  for (const { command, shape, byCheckout: [now, before] } of inputs.growth()) {
    yield [`${command}, 1,000 cases, ${shape}`, now!.small, before!.small];
    yield [`${command}, 10,000 cases, ${shape}`, now!.large, before!.large];
  }
  for (const shape of Object.keys(SHAPES)) {
    // A limit may have been raised since, and the release would refuse one of today's files.
    const file = writeLimitFile(scratch, shape, 1, release);
    const rounds = shape === "subschemas" ? 1 : 3;
    for (const [name, args] of COMMANDS) {
      const work = `${name}, at the release's limit, ${shape}`;
      yield both(work, rounds, onLargeFile(args, file), WITH_MEMORY);
    }
  }
  yield both("run, 2,000 replies of 500 kB", 1, withLargeReplies(scratch, 2_000), WITH_MEMORY);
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
