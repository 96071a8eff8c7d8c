// The memory of `check` and of a run, on files that reach the limits in different ways.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Json } from "../../lib/format/json.ts";
import { MAX_CASE_VALUES, MAX_FILE_BYTES, MAX_PARTS, MAX_VALUES } from "../../lib/format/limits.ts";
import { type Measure, measure, WITH_MEMORY } from "./measure.ts";

const BIN = join(import.meta.dirname!, "../../bin/annotation-tests.ts");
const COMMANDS = [["`check`", ["check"]], ["run", ["--adapter", "hyperjump"]]] as const;
/** The values that a case has room for, beside its own structure. */
const ROOM = MAX_CASE_VALUES - 100;

function times<T>(length: number, make: (i: number) => T): T[] {
  return Array.from({ length }, (_, i) => make(i));
}

function caseOf(n: number, instances: Json[], schema: object = {}): object {
  const assertions = [{ location: "", keyword: "title", expected: { "#": "A" } }];
  const tests = instances.map((instance) => ({ instance, assertions }));
  return { description: `case ${n}`, schema: { title: "A", ...schema }, tests };
}

/** Each gives the cases of a file that takes up `share` of a limit. */
const SHAPES: Readonly<Record<string, (share: number) => object[]>> = {
  "flat arrays": (share) =>
    times(
      share * MAX_VALUES / MAX_CASE_VALUES,
      (n) => caseOf(n, [times(ROOM, () => 0)], { items: {} }),
    ),
  "assertions": (share) => times(share * MAX_PARTS / 100, (n) => caseOf(n, times(100, (i) => i))),
  "one string": (share) => [caseOf(0, [`€${"a".repeat(share * MAX_FILE_BYTES - 1_000)}`])],
};

/** A row for each command and shape: a file at the limit, against one of a fifth of its size. */
export function limitsRows(scratch: string): [work: string, ours: Measure, baseline: Measure][] {
  return Object.entries(SHAPES).flatMap(([shape, casesFor]) => {
    const [full, fifth] = [1, 0.2].map((share) => {
      const file = join(scratch, `${shape} ${share}.json`);
      writeFileSync(file, JSON.stringify({ description: shape, suite: casesFor(share) }));
      return file;
    });
    return COMMANDS.map(([name, args]): [string, Measure, Measure] => {
      const call = (file: string): string[] => [...WITH_MEMORY, BIN, ...args, file];
      return [
        `${name}, at the limit / a fifth, ${shape}`,
        ...measure(1, call(full!), call(fifth!)),
      ];
    });
  });
}
