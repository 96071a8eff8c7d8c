import assert from "node:assert/strict";
import * as fc from "fast-check";
import schema from "../../schemas/case.schema.json" with { type: "json" };
import {
  dialectsForReleases,
  formatCompatibility,
  formatUnifiedRange,
  parseCompatibility,
  RELEASES,
  unifiedReleases,
} from "./compatibility.ts";
import { DIALECTS, findDialect } from "./dialects.ts";

const SEEDED = { seed: 2019, numRuns: 1_000 };
const constraints = fc.array(
  fc.tuple(fc.constantFrom("", "=", "<="), fc.constantFrom(...RELEASES)),
  { minLength: 1, maxLength: 4 },
);
const spell = (list: [string, number][]) => list.map((parts) => parts.join("")).join(",");

Deno.test("a release is in range exactly when it meets every constraint", () => {
  fc.assert(
    fc.property(constraints, fc.constantFrom(...RELEASES), (list, release) => {
      const { min, max } = parseCompatibility(spell(list))!;
      const meets = list.every(([operator, n]) =>
        operator === "=" ? release === n : operator === "<=" ? release <= n : release >= n
      );
      assert.equal(min <= release && release <= max, meets);
    }),
    SEEDED,
  );
});

Deno.test("the shortest spelling of a range means the same and is no longer", () => {
  fc.assert(
    fc.property(constraints, (list) => {
      const range = parseCompatibility(spell(list))!;
      const shortest = formatCompatibility(range);
      assert.deepEqual(parseCompatibility(shortest), range);
      assert.ok(range.min > range.max || (shortest?.split(",").length ?? 0) <= list.length);
    }),
    SEEDED,
  );
});

Deno.test("the parser and the meta-schema's pattern accept the same strings", () => {
  const pattern = new RegExp(schema.properties.compatibility.pattern);
  const pieces = fc.constantFrom(
    "<",
    "=",
    "<=",
    ",",
    ",",
    " ",
    "0",
    "3",
    "5",
    "7",
    "2019",
    "2020",
    "9999",
  );
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 5 }), (list) => {
      assert.equal(parseCompatibility(list.join("")) !== undefined, pattern.test(list.join("")));
    }),
    SEEDED,
  );
});

Deno.test("a dialect can be named in each documented way", () => {
  const names = {
    draft7: [
      "7",
      "draft7",
      "draft-07",
      "http://json-schema.org/draft-07/schema",
      "http://json-schema.org/draft-07/schema#",
    ],
    "draft2020-12": [
      "2020",
      "2020-12",
      "draft2020-12",
      "latest",
      "https://json-schema.org/draft/2020-12/schema",
    ],
    v1: ["v1", "9999", "https://json-schema.org/v1"],
  };
  for (const [name, spellings] of Object.entries(names)) {
    for (const spelling of spellings) assert.equal(findDialect(spelling)?.name, name, spelling);
  }
  for (const spelling of ["5", "1", "", "draft"]) assert.equal(findDialect(spelling), undefined);
});

Deno.test("in the unified format, = adds a release, and the last bound of each kind counts", () => {
  const rows = {
    "=3,7,<=2020": [3, 7, 2019, 2020],
    "<=3,7,<=2020": [7, 2019, 2020],
    "=3,=6": [3, 6],
    "=3,2020": [3, 2020, 9999],
    "4,<=6": [4, 6],
    "7,<=4": [],
  };
  for (const [text, releases] of Object.entries(rows)) {
    assert.deepEqual(unifiedReleases(text), releases, text);
  }
  assert.deepEqual([unifiedReleases(undefined), unifiedReleases("5")], [RELEASES, undefined]);
});

Deno.test("the unified format can spell any set of dialects", () => {
  fc.assert(
    fc.property(fc.subarray([...DIALECTS], { minLength: 1 }), (dialects) => {
      assert.deepEqual(
        dialectsForReleases(unifiedReleases(formatUnifiedRange(dialects))),
        dialects,
      );
    }),
    SEEDED,
  );
});
