// This checkout against a clone of an earlier release, to show what has become slower.

import { join } from "node:path";
import { AS_CHECK_TASK, type Measure, measure } from "./measure.ts";
import { writeNestedSuite } from "./run_rows.ts";

type Row = [work: string, ours: Measure, earlier: Measure];

const ROOT = join(import.meta.dirname!, "../..");

/** `release` and `official` are clones of this project and of the official suite. */
export function* releaseRows(scratch: string, release: string, official?: string): Generator<Row> {
  function both(work: string, rounds: number, args: string[], flags: string[] = []): Row {
    const call = (
      root: string,
    ): string[] => [...flags, join(root, "bin/annotation-tests.ts"), ...args];
    return [`${work}, now / last release`, ...measure(rounds, call(ROOT), call(release))];
  }
  const run = ["--adapter", "hyperjump"];
  const checked = {
    "the last release's suite": join(release, "annotations/tests"),
    ...official && {
      "official annotation tests": join(official, "annotations/tests"),
      "official validation tests": join(official, "tests"),
    },
  };
  for (const [name, path] of Object.entries(checked)) {
    yield both(`\`check\`, ${name}`, 7, ["check", path], [AS_CHECK_TASK]);
  }
  yield both("green run, 1,000 nested cases", 7, [...run, writeNestedSuite(scratch)]);
  yield both("run, each release's own suite", 5, run);
}
