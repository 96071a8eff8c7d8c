import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../../tests/support.ts";
import { DIALECTS } from "../format/dialects.ts";
import { joinPointer } from "../locations/pointer.ts";
import { CATALOGUE } from "./catalogue.ts";
import { leadTo, replaces } from "./misevaluate.ts";
import { changesValues, spellsNames } from "./misreport.ts";
import { defineMutants } from "./mutant.ts";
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

for (const dialect of DIALECTS) {
  const options = { paths, dialects: [dialect.name] };
  const mutants = CATALOGUE.filter(({ dialects }) => dialects.includes(dialect));
  const optional = mutants.filter(({ requiredIn }) => !requiredIn.includes(dialect));

  // A required case that kills an optional mutant demands more than the specification does.
  Deno.test(`the required cases kill just the required mutants in ${dialect.name}`, async () => {
    const allRequired = mutants.map((mutant) => ({ ...mutant, requiredIn: mutant.dialects }));
    assert.deepEqual(
      survivors(await runMutants(allRequired, options)),
      optional.map(({ name }) => name),
    );
  });

  if (optional.length === 0) continue;
  Deno.test(`the optional cases kill the optional mutants in ${dialect.name}`, async () => {
    const folder = { paths: [join(paths[0]!, "optional")], includeOptional: true };
    assert.deepEqual(survivors(await runMutants(optional, { ...options, ...folder })), []);
  });
}

Deno.test("mutants that go through every motion but change nothing survive the suite", async () => {
  const fault = "None.";
  const harmless = defineMutants("none", {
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
