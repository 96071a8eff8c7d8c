import assert from "node:assert/strict";
import * as fc from "fast-check";
import { scratch } from "../../tests/support.ts";
import { Source } from "../format/source.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import { readKnownFailures } from "./known_failures_file.ts";
import type { RunOptions } from "./plan.ts";
import { prepareRun } from "./run_suite.ts";
import { DRAFT_2020, DRAFT_7, fileOf, titleCase, titles, titleTest } from "./testdata/titles.ts";
import { UNEXPLAINED, updatedKnownFailures } from "./update_known_failures.ts";

/** The updated entries, having checked that they make the run a success and then stay put. */
async function update(
  files: Record<string, object>,
  knownFailures: KnownFailure[],
  options: RunOptions = {},
): Promise<KnownFailure[]> {
  using folder = scratch(files);
  const adapter = { ...titles, dialects: [DRAFT_7, DRAFT_2020] };
  const run = prepareRun(adapter, { paths: [folder.path], ...options });
  await run.runAll();
  run.expect(knownFailures);
  const before = new Source("known.json", JSON.stringify({ knownFailures }, null, 2));
  const after = new Source("known.json", updatedKnownFailures(before, run));
  run.expect(readKnownFailures(after));
  assert.ok(run.report().ok, after.text);
  assert.equal(updatedKnownFailures(after, run), after.text);
  return readKnownFailures(after);
}

const FILES = {
  "a.json": fileOf(titleCase("good"), titleCase("bad*", "other")),
  "b.json": fileOf(titleCase("worse", "other")),
};

Deno.test("updating keeps right entries, drops wrong ones and adds the missing", async () => {
  const kept = { case: "wor*", reason: "Kept." };
  const wrong = [{ case: "good", reason: "Mended." }, { case: "gone", reason: "Stale." }];
  assert.deepEqual(await update(FILES, [...wrong, kept]), [
    kept,
    { file: "a.json", case: "bad\\*", reason: UNEXPLAINED },
  ]);
});

Deno.test("an entry that is too wide is narrowed with its reason, outside the selection too", async () => {
  assert.deepEqual(
    await update(FILES, [{ keyword: "title", reason: "Why." }], { files: ["a.json"] }),
    [
      { file: "a.json", case: "bad\\*", reason: "Why." },
      { file: "b.json", case: "worse", reason: "Why." },
    ],
  );
});

Deno.test("updating in one dialect claims nothing about another", async () => {
  assert.deepEqual(await update(FILES, [], { files: ["b.json"], dialects: ["7"] }), [
    { file: "b.json", case: "worse", dialect: "draft7", reason: UNEXPLAINED },
  ]);
});

Deno.test("updating settles any suite, whatever its files, cases and tests are called", async () => {
  const description = fc.constantFrom("a", "*", "a\\", "?", "2", "test 1", "");
  const tests = fc.array(fc.tuple(fc.option(description, { nil: undefined }), fc.boolean()), {
    minLength: 1,
    maxLength: 3,
  })
    .map((all) =>
      all.map(([description, passes]) => titleTest(passes ? "t" : "u", { description }))
    );
  const file = fc.uniqueArray(fc.record({ description, tests }), {
    minLength: 1,
    selector: ({ description }) => description,
  }).map((cases) => fileOf(...cases.map((one) => titleCase("t", "t", one))));
  const names = fc.constantFrom("a.json", "sub/a.json", "[ab].json", "*.json", "b.json");
  const property = fc.asyncProperty(
    fc.dictionary(names, file, { minKeys: 1 }),
    fc.constantFrom<KnownFailure[]>([], [{ case: "*", reason: "Wide." }]),
    async (files, entries) => void await update(files, entries),
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
