import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../tests/support.ts";
import { bundledFiles } from "../format/bundled_suite.ts";
import { loadSuite } from "../harness/plan.ts";
import { evidenceSource, listPossibleFailures } from "./symptoms.ts";
import { ARGUMENTS, describeTrait } from "./testdata/trait_rows.ts";
import { flawOfTrait, TRAITS } from "./traits.ts";

Deno.test("every trait that the suite gives is one that a known-failures file accepts", () => {
  const evidenceOf = evidenceSource();
  const traits = new Set<string>();
  const { tests } = loadSuite({ includeOptional: true }, bundledFiles()).selection;
  for (const testCase of tests.keys()) {
    const items = testCase.tests.flatMap((test) =>
      test.checks.map((check) => ({ case: testCase, dialect: testCase.dialects[0], test, check }))
    );
    for (const item of items) {
      for (const fails of ["missing", "extra", "error"] as const) {
        for (const chance of listPossibleFailures(item, fails, evidenceOf(item))) {
          chance.forEach((trait) => traits.add(trait));
        }
      }
    }
  }
  assert.ok(traits.size > 500);
  assert.deepEqual([...traits].flatMap((trait) => flawOfTrait(trait) ?? []), []);
});

Deno.test("docs/traits.md lists every trait and every argument, and no other trait", () => {
  const page = readFileSync(join(ROOT, "docs/traits.md"), "utf8").replace(/ +/g, " ");
  const rows = page.split("\n").filter((line) => /^\| `[a-z]/.test(line));
  assert.deepEqual(rows, [...TRAITS.keys()].flatMap(describeTrait));
  for (const [name, values] of [...ARGUMENTS].slice(1)) {
    const row = page.split("\n").find((line) => line.startsWith(`| \`${name}\``))!;
    assert.deepEqual(values.filter((value) => !row.includes(value)), []);
  }
});
