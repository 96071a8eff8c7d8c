// Writes a test file that reaches a limit: limit_files.ts FILE SHAPE SHARE. It is a program of its
// own, since a child process starts out with the peak memory of its parent.

import { writeFileSync } from "node:fs";
import type { Json } from "../../lib/json/json.ts";
import { MAX_CASE_VALUES, MAX_FILE_BYTES, MAX_PARTS, MAX_VALUES } from "../../lib/json/limits.ts";

/** The values that a case has room for, beside its own structure. */
const ROOM = MAX_CASE_VALUES - 100;
/** How many of the largest cases fit in a file. */
const CASES = Math.floor(MAX_VALUES / MAX_CASE_VALUES);

function times<T>(length: number, make: (i: number) => T): T[] {
  return Array.from({ length }, (_, i) => make(i));
}

function buildCase(n: number, instances: Json[], schema: object = {}): object {
  const assertions = [{ location: "", keyword: "title", expected: { "#": "A" } }];
  const tests = instances.map((instance) => ({ instance, assertions }));
  return { description: `case ${n}`, schema: { title: "A", ...schema }, tests };
}

/** Each gives the cases of a file that takes up `share` of a limit. */
export const SHAPES: Readonly<Record<string, (share: number) => object[]>> = {
  "flat arrays": (share) =>
    times(CASES, (n) => buildCase(n, [times(share * ROOM, () => 0)], { items: {} })),
  // About as many subschemas as `check` evaluates. The instance takes the rest of the room.
  "subschemas": (share) =>
    times(CASES, (n) => {
      const properties = { ...times(share * ROOM * 0.7, () => ({})) };
      return buildCase(n, [times(share * ROOM * 0.3, () => 0)], { properties });
    }),
  "assertions": (share) =>
    times(share * MAX_PARTS / 100, (n) => buildCase(n, times(100, (i) => i))),
  "one string": (share) => [buildCase(0, [`€${"a".repeat(share * MAX_FILE_BYTES - 1_000)}`])],
};

if (import.meta.main) {
  const [file, shape, share] = Deno.args as [string, string, string];
  writeFileSync(file, JSON.stringify({ description: shape, suite: SHAPES[shape]!(Number(share)) }));
}
