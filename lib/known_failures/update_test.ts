import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { scratch } from "../../tests/support.ts";
import { readRequiredSource } from "../json/files.ts";
import { member } from "../json/json.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import type { Adapter } from "../harness/adapter.ts";
import type { RunOptions } from "../harness/plan.ts";
import { isFault } from "../harness/results.ts";
import { prepareRun, runSuite } from "../run/run_suite.ts";
import { faulty } from "../harness/testdata/faulty.ts";
import {
  DRAFT_2020,
  DRAFT_7,
  fileOf,
  titleCase,
  titles,
  titleTest,
} from "../harness/testdata/titles.ts";
import { updateKnownFailures } from "./update.ts";

const TITLES = { ...titles, dialects: [DRAFT_7, DRAFT_2020] };
const SHIPPED = join(import.meta.dirname!, "testdata/released_lists.json.txt");

/** A scratch folder with test files and a list, on which to run and update. */
function project(files: Record<string, object>, knownFailures: object[] = []) {
  const folder = scratch({ ...files, "known.json": { knownFailures } });
  const list = join(folder.path, "known.json");
  const within = ({ paths = ["s"], ...options }: RunOptions) => ({
    ...options,
    paths: paths.map((path) => join(folder.path, path)),
    knownFailures: list,
  });
  const entries = (): KnownFailure[] => JSON.parse(readFileSync(list, "utf8")).knownFailures;
  return {
    ...folder,
    entries,
    run: (options: RunOptions = {}, adapter: Adapter = TITLES) =>
      runSuite(adapter, within(options)),
    /** Also checks that the update makes the run a success, and then stays put. */
    async update(options: RunOptions = {}, adapter: Adapter = TITLES) {
      const run = prepareRun(adapter, within(options));
      await run.runAll();
      const update = updateKnownFailures(readRequiredSource(list), run);
      writeFileSync(list, update.text);
      await run.expect(entries());
      assert.ok(run.report().ok, update.text);
      assert.equal(updateKnownFailures(readRequiredSource(list), run).text, update.text);
      return update;
    },
  };
}

const FILES = {
  "s/a/x.json": fileOf(titleCase("good"), titleCase("bad*", "other")),
  "s/b/x.json": fileOf(titleCase("worse", "other")),
};

const reasons = (entries: readonly KnownFailure[]) => entries.map(({ reason }) => reason);

Deno.test("updating keeps right entries, says which it drops, and adds the missing", async () => {
  const kept = { case: "wor*", reason: "Kept." };
  const [mended, stale] = [{ case: "good", reason: "Mended." }, { case: "gone", reason: "Stale." }];
  using folder = project(FILES, [mended, stale, kept]);
  const { removed, added } = await folder.update();
  assert.deepEqual(removed, [{ entry: stale, why: "stale" }, { entry: mended, why: "passes" }]);
  assert.deepEqual(folder.entries(), [kept, ...added]);
  assert.deepEqual(added.map(({ reason: _, ...selector }) => selector), [
    { fails: "value", file: "s/a/x.json", case: "bad\\*" },
  ]);
});

Deno.test("entries of version 1 become one for each reason, which says how it fails", async () => {
  const old = [{ file: "a/x.json", case: "bad\\*", reason: "Why." }, {
    file: "b/x.json",
    reason: "Why.",
  }];
  using folder = project(FILES, old);
  const { text, removed } = await folder.update();
  assert.deepEqual([JSON.parse(text).formatVersion, removed], [2, []]);
  assert.deepEqual(folder.entries().map(({ reason, fails }) => [reason, fails]), [[
    "Why.",
    "value",
  ]]);
});

Deno.test("an entry that reaches beyond the run gains an exception for what passes", async () => {
  using folder = project(FILES, [{ keyword: "title", reason: "Why." }]);
  await folder.update({ paths: ["s/a"] });
  assert.deepEqual(folder.entries(), [
    { keyword: "title", reason: "Why.", except: [{ file: "s/a/x.json", case: "good" }] },
  ]);
  assert.ok((await folder.run()).ok);
});

Deno.test("updating in one dialect claims nothing about another", async () => {
  using folder = project(FILES);
  await folder.update({ files: ["b/x.json"], dialects: ["7"] });
  assert.deepEqual(folder.entries().map(({ dialect }) => dialect), ["draft7"]);
});

Deno.test("entries about other tests survive an update, however they name them", async () => {
  const shipped = JSON.parse(readFileSync(SHIPPED, "utf8")).knownFailures;
  for (
    const entries of [shipped, [{ file: "x.json", case: "bad\\*", reason: "A." }], [{
      case: "bad\\*",
      reason: "A.",
    }]]
  ) {
    using folder = project(FILES, entries);
    await folder.update({ paths: ["s/b"] });
    assert.deepEqual(folder.entries().slice(0, -1), entries);
  }
});

Deno.test("a bug gets one short entry, and a new bug or its mending fails the run", async () => {
  const without = (...keywords: string[]) =>
    faulty((annotation) => keywords.includes(annotation.keyword) ? [] : [annotation]);
  const bundled = { paths: [], dialects: ["7"] };
  using folder = project({});
  const { text } = await folder.update(bundled, without("default"));
  assert.deepEqual(reasons(folder.entries()), ["`default` is never reported."]);
  assert.ok(text.split("\n").length < 20, text);
  assert.ok((await folder.run(bundled, without("default", "format"))).summary.failed > 0);
  assert.ok((await folder.run(bundled, without())).summary.unexpectedPasses > 0);
  await folder.update(bundled, without());
  assert.deepEqual(folder.entries(), []);
});

Deno.test("a line written by hand goes once its bug is mended, or shrinks by one dialect", async () => {
  const entry = { keyword: "default", fails: "missing", reason: "Not collected." };
  const mended = faulty((annotation) => [annotation]);
  using folder = project({}, [entry]);
  await folder.update({ paths: [], dialects: ["7"], includeOptional: true }, mended);
  assert.deepEqual(folder.entries(), [{
    ...entry,
    except: [{ suite: "bundled", dialect: "draft7" }],
  }]);
  await folder.update({ paths: [], includeOptional: true }, mended);
  assert.deepEqual(folder.entries(), []);
});

Deno.test("a line written by hand stays for the optional or bundled tests that a run omits", async () => {
  const entry = { keyword: "title", fails: "missing", reason: "Not collected." };
  const mended = { ...faulty((annotation) => [annotation]), dialects: [DRAFT_7] };
  const lacking = { ...faulty(() => []), dialects: [DRAFT_7] };
  for (const paths of [[], ["s"]]) {
    using folder = project({ "s/x.json": fileOf(titleCase("good")) }, [entry]);
    const { removed, narrowed } = await folder.update({ paths }, mended);
    assert.deepEqual([removed, narrowed], [[], [entry]]);
    const optional = { paths: [], includeOptional: true, files: ["optional"] };
    assert.ok((await folder.run(optional, lacking)).summary.knownFailures > 0);
  }
});

Deno.test("a new entry for a throw does not excuse one where the answer was only wrong", async () => {
  const names = [..."abcdefghijklmn"];
  const throwingUnless = (spared: string): Adapter => ({
    ...TITLES,
    compile(input) {
      if (member(input.schema, "title") === spared) return titles.compile(input);
      throw new Error("It broke.");
    },
  });
  using folder = project({
    "s/x.json": fileOf(...names.map((name) => titleCase(name)), titleCase("wrong", "other")),
  });
  await folder.update({}, throwingUnless("wrong"));
  assert.equal((await folder.run({}, throwingUnless("nothing"))).summary.errored, 2);
});

Deno.test("new failures of a known bug join its entry, and share its reason", async () => {
  const lacking = faulty((annotation) => annotation.keyword === "default" ? [] : [annotation]);
  const old = {
    suite: "bundled",
    file: "keywords/default.json",
    fails: "missing",
    keyword: "default",
    reason: "Mine.",
  };
  using folder = project({}, [old]);
  await folder.update(
    { paths: [], dialects: [], includeOptional: true, files: ["keywords"] },
    lacking,
  );
  assert.deepEqual(reasons(folder.entries()), ["Mine."]);
});

Deno.test("updating settles any suite, whatever its files, cases and tests are called", async () => {
  const description = fc.constantFrom("a", "*", "a\\", "?", "2", "test 1", "");
  const test = fc.tuple(fc.option(description, { nil: undefined }), fc.constantFrom("t", "u"))
    .map(([description, expected]) => titleTest(expected, { description }));
  const tests = fc.array(test, { minLength: 1, maxLength: 3 });
  const file = fc.uniqueArray(fc.record({ description, tests }), {
    minLength: 1,
    selector: ({ description }) => description,
  }).map((cases) => fileOf(...cases.map((fields) => titleCase("t", "t", fields))));
  const names = fc.constantFrom(
    "a.json",
    "s/a.json",
    "s/s/a.json",
    "[ab].json",
    "*.json",
    "b.json",
  );
  const property = fc.asyncProperty(
    fc.dictionary(names, file, { minKeys: 1 }),
    fc.constantFrom<KnownFailure[]>([], [{ case: "*", reason: "Wide." }]),
    async (files, entries) => {
      using folder = project(files, entries);
      await folder.update({ paths: Object.keys(files) });
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

Deno.test("over any sequence of updates, nothing changes for the tests outside a run", async () => {
  const names = ["s/a/x.json", "s/a/y.json", "s/b/x.json", "s/optional/x.json", "t/a/x.json"];
  const files = Object.fromEntries(names.map((name) => [
    name,
    fileOf(
      ...["p", "q"].map((description) =>
        titleCase(`${name} ${description}`, undefined, { description })
      ),
    ),
  ]));
  const titlesOf = names.flatMap((name) => [`${name} p`, `${name} q`]);
  const breaking = (bugs: Record<string, string>): Adapter => ({
    ...TITLES,
    compile(input) {
      const bug = bugs[member(input.schema, "title") as string];
      if (bug === "throws") throw new Error("It broke.");
      const isLost = bug === "loses" || (bug === "loses in draft 7" && input.dialect === DRAFT_7);
      return isLost ? { evaluate: () => ({ valid: true }) } : titles.compile(input);
    },
  });
  const step = fc.record({
    bugs: fc.dictionary(
      fc.constantFrom(...titlesOf),
      fc.constantFrom("throws", "loses", "loses in draft 7"),
      { minKeys: 2 },
    ),
    options: fc.record({
      paths: fc.constantFrom(["s"], ["s/a"], ["s/b"], ["t"], ["t/a"], ["s/a/x.json"], ["s/b", "t"]),
      dialects: fc.constantFrom([], [], ["7"]),
      cases: fc.constantFrom([], [], ["p"]),
      files: fc.constantFrom([], [], ["x.json"]),
      includeOptional: fc.boolean(),
    }),
  });
  const written = fc.subarray<object>([
    { file: "x.json", case: "q", reason: "By name." },
    { file: "b", reason: "By folder." },
    { case: "p", fails: "error", reason: "Anywhere." },
  ]);
  const everything = { paths: ["s", "t"], includeOptional: true };
  const property = fc.asyncProperty(
    written,
    fc.array(step, { minLength: 2, maxLength: 4 }),
    async (entries, steps) => {
      using folder = project(files, entries);
      /** What the list says of each result, should every test lose its title, or throw. */
      const expectations = async () => {
        const reports = await Promise.all(["loses", "throws"].map((bug) =>
          folder.run(
            everything,
            breaking(Object.fromEntries(titlesOf.map((title) => [title, bug]))),
          )
        ));
        return reports.flatMap(({ results }) => results);
      };
      const keyOf = (result: { file: string; case: string; dialect: string }) =>
        `${result.file} ${result.case} ${result.dialect}`;
      for (const { bugs, options } of steps) {
        const before = await expectations();
        await folder.update(options, breaking(bugs));
        const inRun = new Set((await folder.run(options, breaking(bugs))).results.map(keyOf));
        const outside = (results: typeof before) =>
          results.filter((result) => !inRun.has(keyOf(result))).map((
            result,
          ) => [keyOf(result), result.status, result.reason]);
        assert.deepEqual(outside(await expectations()), outside(before));
        // The entries hold whichever path the next run names.
        const wider = await folder.run(everything, breaking(bugs));
        assert.deepEqual(
          wider.results.filter((result) => inRun.has(keyOf(result)) && isFault(result)),
          [],
        );
      }
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 25 });
});
