import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Case } from "../../lib/format/types.generated.ts";

/**
 * Generates case number `n`. No two are alike, so caching gains nothing. Each runs in six dialects.
 */
function generateCase(n: number): Case {
  const anyOf = [{ title: `First ${n}` }, { title: `Second ${n}` }];
  const expected = {
    "#/properties/a/anyOf/1": `Second ${n}`,
    "#/properties/a/anyOf/0": `First ${n}`,
  };
  return {
    description: `case ${n}`,
    compatibility: "4",
    schema: { properties: { a: { anyOf } } },
    tests: [{ instance: { a: n }, assertions: [{ location: "/a", keyword: "title", expected }] }],
  };
}

/** Writes `cases` cases, `perFile` to a file, into a new folder below `parent`. */
export function writeSuite(parent: string, cases: number, perFile: number): string {
  const folder = join(parent, `${cases}-by-${perFile}`);
  mkdirSync(folder, { recursive: true });
  for (let first = 0; first < cases; first += perFile) {
    const suite = Array.from({ length: perFile }, (_, i) => generateCase(first + i));
    writeFileSync(
      join(folder, `${first}.json`),
      JSON.stringify({ description: "generated", suite }, null, 2),
    );
  }
  return folder;
}
