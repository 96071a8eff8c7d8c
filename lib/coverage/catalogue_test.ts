import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../../tests/support.ts";
import { DIALECTS } from "../format/dialects.ts";
import { joinPointer } from "../locations/pointer.ts";
import { CATALOGUE } from "./catalogue.ts";
import { leadTo, replaces } from "./misevaluate.ts";
import { changesValues, spellsNames } from "./misreport.ts";
import { mutantsOf } from "./mutant.ts";
import { type MutationReport, runMutants } from "./mutation.ts";

const paths = [join(ROOT, "annotations/tests")];

function survivors({ mutants, problems }: MutationReport): string[] {
  assert.deepEqual(problems, []);
  assert.notEqual(mutants.length, 0);
  return mutants.filter(({ status }) => status === "survived").map(({ name }) => name);
}

Deno.test("each mutant has a name and a fault of its own, and a dialect", () => {
  assert.equal(new Set(CATALOGUE.map(({ name }) => name)).size, CATALOGUE.length);
  assert.equal(new Set(CATALOGUE.map(({ fault }) => fault)).size, CATALOGUE.length);
  assert.deepEqual(CATALOGUE.filter(({ dialects }) => dialects.length === 0), []);
});

for (const { name } of DIALECTS) {
  Deno.test(`the required cases kill every required mutant in ${name}`, async () => {
    assert.deepEqual(survivors(await runMutants(CATALOGUE, { paths, dialects: [name] })), []);
  });
}

Deno.test("with the optional cases, the suite kills every optional mutant", async () => {
  const optional = CATALOGUE.filter(({ requiredIn }) => requiredIn.length === 0);
  assert.deepEqual(survivors(await runMutants(optional, { paths, includeOptional: true })), []);
});

Deno.test("mutants that go through every motion but change nothing survive the suite", async () => {
  const fault = "None.";
  const harmless = mutantsOf("none", {
    values: { fault, does: changesValues((part) => part) },
    names: { fault, does: spellsNames((name) => joinPointer([name])) },
    order: { fault, does: { misreport: ({ annotations }) => annotations.toReversed() } },
    documents: { fault, does: { misread: ({ documents }) => ({ ...documents }) } },
    references: {
      fault,
      does: replaces(
        "$ref",
        (context) =>
          leadTo(context, context.evaluation.index.targetInScope(context.subschema, "$ref", [])),
      ),
    },
  });
  const options = { paths, dialects: ["7", "2020"], includeOptional: true };
  assert.deepEqual(
    survivors(await runMutants(harmless, options)),
    harmless.map(({ name }) => name),
  );
});
