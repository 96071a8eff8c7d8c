import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../../tests/support.ts";
import { parseCompatibility } from "../format/compatibility.ts";
import { DIALECTS } from "../format/dialects.ts";
import { joinPointer } from "../locations/pointer.ts";
import { CATALOGUE } from "./catalogue.ts";
import { addressOf, alsoApply, edits } from "./misread.ts";
import { changesValues, leaks, spellsNames } from "./misreport.ts";
import type { Behaviour } from "./mutant.ts";
import { type MutationReport, runMutants } from "./mutation.ts";

const paths = [join(ROOT, "annotations/tests")];

function survivors({ mutants, problems }: MutationReport): string[] {
  assert.deepEqual(problems, []);
  assert.notEqual(mutants.length, 0);
  return mutants.filter(({ status }) => status === "survived").map(({ name }) => name);
}

Deno.test("each mutant has a name and a fault of its own, and a sound compatibility", () => {
  assert.equal(new Set(CATALOGUE.map(({ name }) => name)).size, CATALOGUE.length);
  assert.equal(new Set(CATALOGUE.map(({ fault }) => fault)).size, CATALOGUE.length);
  for (const { name, compatibility } of CATALOGUE) {
    const range = parseCompatibility(compatibility);
    assert.ok(range && range.min <= range.max && range.max >= 4, name);
  }
});

for (const { name } of DIALECTS.filter(({ release }) => release >= 4)) {
  Deno.test(`the required cases kill every required mutant in ${name}`, async () => {
    assert.deepEqual(survivors(await runMutants(CATALOGUE, { paths, dialects: [name] })), []);
  });
}

Deno.test("with the optional cases, the suite kills every optional mutant", async () => {
  const optional = CATALOGUE.filter((mutant) => mutant.optional);
  assert.deepEqual(survivors(await runMutants(optional, { paths, includeOptional: true })), []);
});

Deno.test("mutants that go through every motion but change nothing survive the suite", async () => {
  const harmless: Record<string, Behaviour> = {
    values: changesValues((part) => part),
    names: spellsNames((name) => joinPointer([name])),
    failures: leaks(() => false),
    plugin: { meddle: () => ({ beforeSchema() {} }) },
    rewrite: edits((_, place, { references }) => {
      const ref = references.find(({ from, keyword }) => from === place && keyword === "$ref");
      return ref?.target &&
        { $ref: addressOf(ref.target), ...alsoApply(place, {}) };
    }),
  };
  const catalogue = Object.entries(harmless)
    .map(([name, does]) => ({ name, does, theme: "none", fault: "None." }));
  const report = await runMutants(catalogue, { paths, includeOptional: true });
  assert.deepEqual(report.mutants.filter(({ killedBy }) => killedBy), []);
  assert.deepEqual(survivors(report), Object.keys(harmless));
});
