import assert from "node:assert/strict";
import { reference } from "../adapters/reference.ts";
import { checkSource } from "../check/check_source.ts";
import { CATALOGUE } from "../coverage/catalogue.ts";
import { createMutantImplementation } from "../coverage/implementation.ts";
import { Source } from "../json/source.ts";
import { prettyJson } from "../json/stringify.ts";
import type { Implementation } from "../harness/implementation.ts";
import { loadSuite } from "../harness/plan.ts";
import { Run } from "../run/run.ts";
import { altered, ignoring, reportingOnly, search } from "../fuzz/testdata/searches.ts";

async function passes(implementation: Implementation, text: string, options = {}) {
  const read = () => new Source("found.json", text);
  const suite = loadSuite(options, [{ file: "found.json", name: "found.json", read }]);
  const run = new Run(suite, implementation);
  await run.runAll();
  return (await run.report()).ok;
}

/** Checks the saved case of each finding, and returns how many there were. */
async function assertFindingsAreCases(faulty: Implementation, dialects: string[], cases: number) {
  const { findings } = await search(faulty, cases, { dialects });
  for (const finding of findings) {
    const text = prettyJson({ description: "Found", suite: [finding.case] });
    assert.ok(finding.case, JSON.stringify(finding.example));
    const { problems, unverified } = await checkSource(new Source("found.json", text));
    assert.deepEqual([problems, unverified], [[], []], text);
    assert.deepEqual(
      [await passes(reference, text), await passes(faulty, text)],
      [true, false],
      text,
    );
  }
  return findings.length;
}

Deno.test("a finding is a flawless case that the reference passes and the mutant fails", async () => {
  const mutants = CATALOGUE.filter(({ needs }, i) => i % 16 === 0 && needs !== "several cases");
  let found = 0;
  for (const mutant of mutants) {
    found += await assertFindingsAreCases(createMutantImplementation(mutant), [], 100);
  }
  assert.ok(found >= 5, `${found} findings`);
});

for (const dialect of ["3", "7", "2020"]) {
  Deno.test(`wrong validity without any annotation is an annotation case in draft ${dialect}`, async () => {
    for (const valid of [true, false]) {
      const stubborn = altered((_, job) => {
        const isPlain = !/"(not|disallow)":/.test(JSON.stringify(job.schema));
        return { kind: "evaluated", valid: valid === isPlain, annotations: [] };
      });
      assert.ok(await assertFindingsAreCases(stubborn, [dialect], 6) > 0);
    }
  });
}

Deno.test("wrong validity is saved so that it fails without `title`, and passes once mended", async () => {
  for (const reported of [[], ["description"]]) {
    const faulty = reportingOnly(reported, ignoring("required"));
    const { findings } = await search(faulty, 60, {
      without: reported.length > 0 ? ["title"] : [],
    });
    const saved = findings.find(({ example }) => example.keyword === undefined)!.case;
    const text = prettyJson({ description: "Found", suite: [saved] });
    for (const validityOnly of [false, true]) {
      assert.equal(await passes(faulty, text, { validityOnly }), false, text);
    }
    const options = { validityOnly: reported.length === 0 };
    assert.ok(await passes(reportingOnly(reported), text, options), text);
  }
});
