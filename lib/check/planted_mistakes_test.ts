// Plants mistakes in the cases of the bundled suite. None may pass unless it is listed as unverified.

import assert from "node:assert/strict";
import * as fc from "fast-check";
import { reference } from "../adapters/reference.ts";
import { bundledFiles } from "../format/bundled_suite.ts";
import { formatDialectRange } from "../format/compatibility.ts";
import { DIALECTS, findDialectByUri } from "../format/dialects.ts";
import { valueAt } from "../json/json.ts";
import { Source } from "../json/source.ts";
import { prettyJson } from "../json/stringify.ts";
import { annotationsForAssertion, compareExactly } from "../harness/compare.ts";
import { splitPointer } from "../locations/pointer.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import { canonicalKey } from "../locations/subschema.ts";
import { CaseModel } from "./case_model.ts";
import { checkSource } from "./check_source.ts";

const CASES = bundledFiles().flatMap(({ read }) => read().value.suite);
const MISTAKES_OF_EACH_KIND = 200;

// Some cases rest on undefined behaviour, and would be unverified from the start if required.
const sourceOf = (testCase) =>
  new Source("optional/a.json", prettyJson({ description: "", suite: [testCase] }));
const pick = (items, n: number) => items[n % items.length];

/** Whether a run of the reference fails an assertion of the case, as the harness judges it. */
async function failsIn({ schema, externalSchemas = {}, tests }, dialect): Promise<boolean> {
  const job = { schema, externalSchemas, tests, dialect: dialect.uri, output: "annotations" };
  const outcomes = await reference.run(job);
  const index = new SchemaIndex(job, dialect);
  return tests.some(({ instance, assertions }, i) =>
    outcomes[i].kind !== "evaluated" ||
    assertions.some((assertion) =>
      compareExactly(
        { index, instance, assertion },
        annotationsForAssertion(outcomes[i].annotations, assertion),
      )
        .length > 0
    )
  );
}

/** Each changes a right case into a wrong one, or gives a falsy value where it cannot. */
const PLANTERS = {
  "drop an entry": ({ assertion: { expected } }, _, n) => {
    const key = pick(Object.keys(expected), n);
    return key !== undefined && delete expected[key];
  },
  // The value is that of a real holder of the keyword, so only an evaluation can tell.
  "add an entry": ({ assertion: { keyword, expected } }, model, n) => {
    const holders = model.index().subschemas.filter((place) =>
      Object.hasOwn(Object(place.schema), keyword) && !(canonicalKey(place) in expected)
    );
    const place = pick(holders, n);
    return place && Object.assign(expected, { [canonicalKey(place)]: place.schema[keyword] });
  },
  "change an entry": ({ assertion: { expected } }, _, n) => {
    const key = pick(Object.keys(expected), n);
    if (key === undefined) return false;
    const value = expected[key];
    expected[key] = Array.isArray(value) && value.length > 1
      ? value.filter((item) => item !== value[0])
      : [{ was: value }];
    return true;
  },
  "flip a branch": ({ test, assertion: { location, keyword, expected } }, model, n) => {
    const key = pick(Object.keys(expected), n);
    const place = key === undefined ? undefined : model.index().resolve(key);
    // A meta-schema of the case's own may leave out the vocabulary of `type`.
    const hasType = place && (!place.metaSchema || findDialectByUri(place.metaSchema));
    if (!hasType || keyword === "type") return false;
    const value = valueAt(test.instance, splitPointer(location));
    return Object.assign(place.schema, { type: value === null ? "string" : "null" });
  },
  // A wider claim is a mistake only if the case fails in the dialect that it gains.
  "widen compatibility": async (_, { value, claimed }, n) => {
    const at = n % 2 ? DIALECTS.indexOf(claimed[0]) - 1 : DIALECTS.indexOf(claimed.at(-1)) + 1;
    const gained = DIALECTS[at];
    if (!gained || !await failsIn(value, gained)) return false;
    value.compatibility = formatDialectRange(n % 2 ? [gained, ...claimed] : [...claimed, gained]);
    return true;
  },
};

for (const [kind, plant] of Object.entries(PLANTERS)) {
  Deno.test(`a planted mistake is an error or is listed as unverified: ${kind}`, async () => {
    const tally = { planted: 0, errors: 0 };
    const choices = await fc.sample(fc.noBias(fc.tuple(fc.nat(), fc.nat(), fc.nat())), {
      seed: 2020,
      numRuns: 20 * MISTAKES_OF_EACH_KIND,
    });
    for (const [whichCase, whichAssertion, n] of choices) {
      const original = pick(CASES, whichCase);
      const model = CaseModel.of(original);
      if (!await plant(pick(model.assertions, whichAssertion), model, n)) continue;
      const source = sourceOf(model.value);
      const { problems, unverified } = await checkSource(source);
      // An order that has gone wrong on the way is no evidence that the mistake was seen.
      const isError = problems.some(({ severity, rule }) =>
        severity === "error" && rule !== "sort-order"
      );
      if (!isError) {
        const before = await checkSource(sourceOf(original));
        const doubted = (entries) => entries.flatMap(({ dialects }) => dialects).length;
        assert.ok(doubted(unverified) > doubted(before.unverified), source.text);
      }
      tally.errors += Number(isError);
      if (++tally.planted === MISTAKES_OF_EACH_KIND) break;
    }
    assert.equal(tally.planted, MISTAKES_OF_EACH_KIND);
    assert.ok(tally.errors >= 0.9 * tally.planted, `only ${tally.errors} are errors`);
  });
}
