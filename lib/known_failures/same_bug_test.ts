import assert from "node:assert/strict";
import { Diagnoser, type Diagnosis, Examiner, givenSample } from "../diagnosis/mod.ts";
import { LATEST } from "../format/dialects.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import { inProcess } from "../harness/in_process.ts";
import { faulty } from "../harness/testdata/faulty.ts";
import { pathTo, type TracedAnnotation } from "../reference/mod.ts";
import { ListedBugs } from "./same_bug.ts";

/** Diagnoses an implementation that loses some annotations, on a case where it loses `title`. */
async function diagnose(loses: (annotation: TracedAnnotation) => boolean): Promise<Diagnosis> {
  const adapter = faulty((annotation) => loses(annotation) ? [] : [annotation]);
  const examiner = new Examiner(inProcess(adapter, 60_000));
  const schema = { anyOf: [{ title: "A" }] };
  const sample = givenSample({ dialect: LATEST, schema, externalSchemas: {}, instances: [1] })!;
  const { discrepancies } = await examiner.examine(sample);
  return await new Diagnoser(examiner).diagnose(discrepancies[0]!);
}

const isUnderAnyOf = ({ application }: TracedAnnotation) =>
  pathTo(application).some(({ keyword }) => keyword === "anyOf");
const narrow = await diagnose((one) => isUnderAnyOf(one) && one.keyword === "title");
const broad = await diagnose(isUnderAnyOf);

/** Whether an entry describes the narrow bug, and whether it describes the broad one. */
function describes(selector: object): boolean[] {
  const bugs = new ListedBugs([
    { reason: "A bug.", fails: "missing", ...selector } as KnownFailure,
  ]);
  return [narrow, broad].map((diagnosis) => bugs.find(diagnosis) !== undefined);
}

Deno.test("an entry describes its own bug, and neither a broader nor a narrower one", () => {
  assert.deepEqual(describes({ keyword: "title", when: "under anyOf" }), [true, false]);
  assert.deepEqual(describes({ when: "under anyOf" }), [false, true]);
  assert.deepEqual(describes({ keyword: "title" }), [false, false]);
  assert.deepEqual(describes({ when: "under anyOf", dialect: "draft7" }), [false, false]);
});

Deno.test("the names of files and cases play no part", () => {
  assert.deepEqual(describes({ when: "under anyOf", file: "a.json" }), [false, true]);
  for (const selector of [{ file: "a.json" }, { case: "*", keyword: "title" }]) {
    assert.deepEqual(describes(selector), [false, false]);
    assert.equal(
      new ListedBugs([{ reason: "A bug.", ...selector }]).entriesWithoutTraits.length,
      1,
    );
  }
});

Deno.test("an entry may have loose traits, if the bug has no exact ones", () => {
  const found = (selector: object, isExact: boolean) =>
    !!new ListedBugs([{ reason: "A bug.", when: "under anyOf", ...selector }]).find({
      ...narrow,
      isExact,
    });
  assert.deepEqual([
    found({ case: "a" }, false),
    found({ case: "a" }, true),
    found({}, false),
    found({}, true),
  ], [true, false, true, false]);
});
