import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { member } from "../json/json.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import type { Adapter } from "../harness/adapter.ts";
import { isFault } from "../harness/results.ts";
import { pathTo } from "../reference/mod.ts";
import { faulty } from "../harness/testdata/faulty.ts";
import {
  DRAFT_2020,
  DRAFT_7,
  fileOf,
  titleCase,
  titles,
  titleTest,
} from "../harness/testdata/titles.ts";
import {
  defaults,
  losesDefault,
  losesUnderAnyOf,
  losing,
  project,
  sparing,
  TITLES,
} from "./testdata/project.ts";

const SHIPPED = join(import.meta.dirname!, "testdata/released_lists.json.txt");

const FILES = {
  "s/a/x.json": fileOf(titleCase("good"), titleCase("bad*", "other")),
  "s/b/x.json": fileOf(titleCase("worse", "other")),
};

const reasons = (entries: readonly KnownFailure[]) => entries.map(({ reason }) => reason);

Deno.test("updating keeps right entries, says which it drops, and adds the missing", async () => {
  const kept = { case: "wor*", fails: "value", reason: "Kept." };
  const mended = { case: "good", reason: "Mended." };
  const gone = { file: "s/a/x.json", case: "gone", reason: "Stale." };
  using folder = project(FILES, [mended, gone, kept]);
  const { fixed, stale, added } = await folder.update();
  assert.deepEqual([fixed, stale], [[mended], [gone]]);
  assert.deepEqual(folder.entries(), [kept, ...added]);
  assert.deepEqual(added.map(({ reason: _, ...selector }) => selector), [
    { fails: "value", file: "s/a/x.json", case: "bad\\*" },
  ]);
});

Deno.test("an entry of version 1 learns how it fails, and one without a reason is rewritten", async () => {
  const explained = { file: "a/x.json", case: "bad\\*", reason: "Why." };
  using folder = project(FILES, [explained, { file: "b/x.json", reason: "Not yet explained." }]);
  const { text, added } = await folder.update();
  assert.equal(JSON.parse(text).formatVersion, 2);
  assert.deepEqual(folder.entries(), [{ ...explained, fails: "value" }, ...added]);
  assert.equal(added.length, 1);
});

Deno.test("an entry that is too wide gains an exception for what passes", async () => {
  const entry = { keyword: "title", fails: "value", reason: "Why." };
  using folder = project(FILES, [entry]);
  await folder.update({ paths: ["s/a"] });
  assert.deepEqual(folder.entries(), [{
    ...entry,
    except: [{ file: "s/a/x.json", case: "good" }],
  }]);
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

const BUNDLED = { paths: [], dialects: ["2020"], files: ["keywords", "any-of.json"] };
const SOUND = faulty((annotation) => [annotation]);

Deno.test("a bug gets one entry in traits, which also covers a new case for that bug", async () => {
  const assertions = [{ location: "", keyword: "default", expected: { "#/allOf/0": 5 } }];
  const added = {
    description: "new",
    schema: { allOf: [{ default: 5 }] },
    tests: [{ instance: 1, assertions }],
  };
  using folder = project({ "s/x.json": fileOf(added) });
  await folder.update(BUNDLED, losing(losesDefault));
  assert.deepEqual(folder.entries().map(({ reason: _, ...selector }) => selector), [
    { fails: "missing", keyword: "default" },
  ]);
  const { ok, summary } = await folder.run({}, losing(losesDefault));
  assert.deepEqual([ok, summary.knownFailures], [true, 1]);
  assert.ok((await folder.run(BUNDLED, losing(losesDefault, losesUnderAnyOf))).summary.failed > 0);
});

Deno.test("a fixed bug's entry goes, though it covers failures of another bug", async () => {
  const fixed = { fails: "missing", when: "under anyOf", reason: "Lost under `anyOf`." };
  const other = { fails: "missing", keyword: "default", reason: "Not collected." };
  for (const entries of [[fixed], [fixed, other]]) {
    using folder = project({}, entries);
    const update = await folder.update({ paths: [] }, losing(losesDefault));
    assert.deepEqual(update.fixed, [fixed]);
    assert.equal(folder.entries().length, 1);
  }
});

Deno.test("a fixed bug's entry goes, though a narrower bug is left in its place", async () => {
  const entry = { fails: "missing", when: "under anyOf", reason: "Lost under `anyOf`." };
  using folder = project({}, [entry]);
  const narrower = losing((one) => losesUnderAnyOf(one) && losesDefault(one));
  const { fixed, added } = await folder.update({ paths: [] }, narrower);
  assert.deepEqual([fixed, added.map(({ keyword }) => keyword)], [[entry], ["default"]]);
});

Deno.test("a fixed bug's entry goes, though its traits also fit optional cases", async () => {
  const named = {
    suite: "bundled",
    file: "keywords/content-schema.json",
    keyword: "contentSchema",
  };
  const entry = { fails: "missing", anyOf: [{ keyword: "title" }, named], reason: "Lost." };
  using folder = project({}, [entry]);
  assert.deepEqual((await folder.update({ paths: [] }, losing())).fixed, [entry]);
});

Deno.test("the failures of a new bug never join the entry of another", async () => {
  const entry = { keyword: "default", fails: "missing", reason: "Not collected." };
  using folder = project({}, [entry]);
  const { added } = await folder.update(BUNDLED, losing(losesDefault, losesUnderAnyOf));
  assert.deepEqual(folder.entries(), [entry, ...added]);
  assert.match(reasons(added).join(), /anyOf/);
});

Deno.test("a fixed bug's entry loses the dialects that were run, and goes with the last", async () => {
  const entry = { keyword: "default", fails: "missing", reason: "Not collected." };
  const mended = { ...SOUND, dialects: [DRAFT_7, DRAFT_2020] };
  using folder = project({}, [entry]);
  await folder.update({ paths: [], dialects: ["7"] }, mended);
  assert.deepEqual(folder.entries(), [{ ...entry, except: [{ dialect: "draft7" }] }]);
  await folder.update({ paths: [], dialects: ["2020"] }, mended);
  assert.deepEqual(folder.entries(), []);
});

Deno.test("one list serves the bundled suite and files of one's own", async () => {
  const assertions = [{ location: "", keyword: "default", expected: { "#": null } }];
  const own = {
    description: "mine",
    schema: { default: null },
    tests: [{ instance: 1, assertions }],
  };
  const losesNull = losing(({ value }) => value === null);
  const tooWide = { keyword: "title", fails: "missing", reason: "Seen in the bundled suite." };
  using folder = project({ "s/x.json": fileOf(own, titleCase("good")) }, [tooWide]);
  const { narrowed, added } = await folder.update({}, losesNull);
  assert.deepEqual([narrowed, added[0]!.except], [[tooWide], [{ suite: "bundled" }]]);
  assert.deepEqual((await folder.update({}, losing())).fixed, added);
});

Deno.test("one list serves runs with and without annotations", async () => {
  const lacking = losing(losesDefault);
  const adapter: Adapter = {
    ...lacking,
    async compile(input) {
      const evaluator = await lacking.compile(input);
      const rejects = input.validityOnly && JSON.stringify(input.schema).includes('"anyOf"');
      return rejects ? { evaluate: () => ({ valid: false }) } : evaluator;
    },
  };
  using folder = project({});
  await folder.update(BUNDLED, adapter);
  const ordinary = folder.entries();
  const { text, added } = await folder.update({ ...BUNDLED, validityOnly: true }, adapter);
  assert.deepEqual(folder.entries(), [...ordinary, ...added]);
  assert.deepEqual([JSON.parse(text).formatVersion, added[0]!.validityOnly], [4, true]);
  assert.equal((await folder.update(BUNDLED, adapter)).text, text);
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

Deno.test("new failures of a known bug join its entry, which is then tied to no file", async () => {
  const entry = { reason: "Mine.", fails: "missing", keyword: "default" };
  using folder = project({}, [{ ...entry, suite: "bundled", file: "keywords/default.json" }]);
  const { extended } = await folder.update({ paths: [] }, losing(losesDefault));
  assert.deepEqual([folder.entries(), extended.length], [[entry], 1]);
});

Deno.test("a broad bug does not join a narrow entry that happens to fit its smallest case", async () => {
  const when = ["under $ref", "applied earlier to another value"];
  const entry = {
    reason: "A target is applied only once.",
    fails: "missing",
    when,
    case: "one target annotates each location that refers to it",
  };
  using folder = project({}, [entry]);
  const { added, extended } = await folder.update(
    { paths: [] },
    losing(({ application }) =>
      pathTo(application).some(({ keyword, instanceLocation }) =>
        keyword === "$ref" && instanceLocation !== ""
      )
    ),
  );
  assert.deepEqual([extended, added.length], [[], 1]);
});

Deno.test("an entry with inexact traits lets a new case pass or fail, until its bug is fixed", async () => {
  using folder = project({
    "s/x.json": defaults("a", "b", "c", "d", "spared"),
    "t/x.json": defaults("e", "spared too"),
  });
  const { text, added } = await folder.update({}, sparing("spared"));
  assert.equal(JSON.parse(text).formatVersion, 4);
  assert.deepEqual(added.map(({ mustFail }) => mustFail), [
    [{ file: "s/x.json", case: ["a", "b", "c"], test: 1 }],
  ]);
  for (const options of [{ paths: ["s", "t"] }, { paths: ["t"], cases: ["spared too"] }]) {
    assert.ok((await folder.run(options, sparing("spared"))).ok);
  }
  // A test that was seen to pass is not excused if it comes to fail.
  assert.equal((await folder.run({}, losing(losesDefault))).summary.failed, 1);
  assert.equal((await folder.run({}, losing())).summary.unexpectedPasses, 3);
  assert.deepEqual((await folder.update({}, losing())).fixed, added);
});

Deno.test("an update records a new pass, so that the entry does not excuse its failure later", async () => {
  using folder = project({
    "s/x.json": defaults("a", "b", "c", "d", "spared"),
    "t/y.json": defaults("spared too"),
  });
  const { added } = await folder.update({}, sparing("spared"));
  assert.deepEqual((await folder.update({ paths: ["t"] }, sparing("spared"))).narrowed, added);
  assert.deepEqual(folder.entries()[0]!.mustFail, added[0]!.mustFail);
  assert.equal((await folder.run({ paths: ["t"] }, losing(losesDefault))).summary.failed, 1);
});

Deno.test("an entry keeps its signature, though other traits tell its tests apart", async () => {
  const branching = (value: string, keywords: object) => ({
    description: value,
    schema: { anyOf: [{ default: value }], ...keywords },
    tests: [{
      instance: 1,
      assertions: [{ location: "", keyword: "default", expected: { "#/anyOf/0": value } }],
    }],
  });
  using folder = project({
    "s/x.json": fileOf(...[..."abcd"].map((value) => branching(value, { minimum: 0 }))),
    "s/y.json": fileOf(...[..."abcd"].map((value) => branching(`spared ${value}`, {}))),
  });
  const { added } = await folder.update(
    {},
    losing((one) => losesUnderAnyOf(one) && !String(one.value).startsWith("spared")),
  );
  assert.deepEqual(added[0]!.signatures, [{ fails: "missing", when: "under anyOf" }]);
});

const LOSES_DEFAULT = {
  reason: "Lost.",
  fails: "missing",
  keyword: "default",
  except: [{ suite: "bundled" }],
};

Deno.test("when a test in `mustFail` passes, an update excepts every pass and names other tests", async () => {
  using folder = project({ "s/x.json": defaults("a1", "a2", "b", "c") }, [
    { ...LOSES_DEFAULT, mustFail: [{ file: "s/x.json", case: "a1" }] },
  ]);
  assert.equal((await folder.run({}, sparing("a"))).summary.unexpectedPasses, 1);
  await folder.update({}, sparing("a"));
  assert.deepEqual(folder.entries(), [{
    ...LOSES_DEFAULT,
    except: [...LOSES_DEFAULT.except, { file: "s/x.json", case: ["a1", "a2"] }],
    mustFail: [{ file: "s/x.json", case: ["b", "c"], test: 1 }],
  }]);
});

Deno.test("a fixed bug fails the run even if the tests in `mustFail` are gone", async () => {
  const entry = { ...LOSES_DEFAULT, mustFail: [{ file: "s/x.json", case: "renamed" }] };
  using folder = project({ "s/x.json": defaults("a"), "t/y.json": defaults("b") }, [entry]);
  assert.deepEqual((await folder.run({}, losing())).staleEntries, [entry]);
  assert.ok((await folder.run({ paths: ["t"] }, losing())).ok);
  await folder.update({}, losing(losesDefault));
  assert.deepEqual(folder.entries()[0]!.mustFail, [{ file: "s/x.json", case: "a", test: 1 }]);
});

Deno.test("`mustFail` only names tests, and selects nothing by itself", async () => {
  for (
    const [entry, message] of [
      [{ ...LOSES_DEFAULT, mustFail: [] }, /"mustFail" must be an array/],
      [{ ...LOSES_DEFAULT, mustFail: [{ when: "falsy" }] }, /Unknown property "when"/],
      [{ reason: "Lost.", mustFail: [{ case: "a" }] }, /This selects everything/],
    ] as const
  ) {
    using folder = project(FILES, [entry]);
    await assert.rejects(async () => await folder.run(), message);
  }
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
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

Deno.test("over any sequence of updates, entries keep the tests outside the run that they name", async () => {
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
    { file: ["s/a/x.json", "t/a/x.json"], case: "q", reason: "By name." },
    { file: "s/b/", reason: "By folder." },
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
          results.filter((result) => !inRun.has(keyOf(result)) && result.reason?.startsWith("By "))
            .map((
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
  await fc.assert(property, { seed: 2, numRuns: 15 });
});
