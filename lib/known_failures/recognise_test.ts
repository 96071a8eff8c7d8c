import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Adapter } from "../harness/adapter.ts";
import type { RunOptions } from "../harness/plan.ts";
import { fileOf } from "../harness/testdata/titles.ts";
import { registerTests } from "../register_tests.ts";
import { listCaveats } from "../report/totals.ts";
import { runSuite } from "../run/run_suite.ts";
import {
  defaults,
  losesDefault,
  losesUnderAnyOf,
  losing,
  project,
  sparing,
} from "./testdata/project.ts";

const BUG = sparing("spared");
const GROWN = { paths: ["s", "new"] };

/** A file with one case, whose `title` stands under `anyOf`. */
const UNDER_ANY_OF = fileOf({
  description: "another bug",
  schema: { anyOf: [{ title: "T" }] },
  tests: [{
    instance: 1,
    assertions: [{ location: "", keyword: "title", expected: { "#/anyOf/0": "T" } }],
  }],
});

/** A project whose list was written for `s` alone. Its entry has to name the case that fails. */
async function listed() {
  const folder = project({
    "s/x.json": defaults("lost", "spared", "spared too"),
    "new/x.json": defaults("lost too"),
    "other/x.json": UNDER_ANY_OF,
  });
  await folder.update({}, BUG);
  return {
    ...folder,
    shrinking: (options: RunOptions, adapter: Adapter = BUG) =>
      runSuite(adapter, folder.within(options)),
    // deno-lint-ignore no-explicit-any -- the tests also write lists that are malformed
    edit(change: (list: any) => void) {
      const list = JSON.parse(readFileSync(folder.list, "utf8"));
      change(list);
      writeFileSync(folder.list, JSON.stringify(list));
    },
  };
}

/** An adapter that first calls `before` with the number of each request, from 1. */
function watched(adapter: Adapter, before: (request: number) => Adapter | void): Adapter {
  let requests = 0;
  return { ...adapter, compile: (input) => (before(++requests) ?? adapter).compile(input) };
}

Deno.test("a new case for a listed bug is a known failure, which an update records", async () => {
  using folder = await listed();
  const [entry] = folder.entries();
  assert.deepEqual([entry!.case, entry!.signatures], ["lost", [{
    fails: "missing",
    keyword: "default",
  }]]);
  const report = await folder.shrinking(GROWN);
  const recognised = report.results.filter((result) => result.recognised);
  assert.ok(report.ok);
  assert.deepEqual(recognised.map((one) => [one.case, one.status, one.reason]), [[
    "lost too",
    "knownFailure",
    entry!.reason,
  ]]);
  assert.match(listCaveats(report).join(), /^1 known failure .* --update-known-failures/);
  assert.equal((await folder.run(GROWN, BUG)).summary.failed, 1);

  folder.edit((list) => list.knownFailures[0].reason = "Mine.");
  const { added, extended, newCases } = await folder.update(GROWN, BUG);
  assert.deepEqual([added, extended.map(({ reason }) => reason), newCases], [[], ["Mine."], 1]);
  assert.ok((await folder.run(GROWN, BUG)).ok);
});

Deno.test("a run whose failures are all covered sends one request for each case", async () => {
  using folder = await listed();
  let requests = 0;
  await folder.shrinking({}, watched(BUG, (request) => void (requests = request)));
  assert.equal(requests, 3);
});

Deno.test("a test that passed at the update is not excused, though its bug has the same signature", async () => {
  using folder = await listed();
  const failing = async () =>
    (await folder.shrinking(GROWN, losing(losesDefault))).results
      .filter(({ status }) => status === "failed").map((result) => result.case);
  assert.deepEqual(await failing(), ["spared", "spared too"]);
  const file = join(folder.path, "s/x.json");
  writeFileSync(
    file,
    readFileSync(file, "utf8").replace(/("description": ?")spared too/, "$1renamed"),
  );
  assert.deepEqual(await failing(), ["spared", "renamed"]);
});

Deno.test("a new case for another bug fails the run, beside one for the listed bug", async () => {
  using folder = await listed();
  const both = losing(
    losesUnderAnyOf,
    (one) => losesDefault(one) && !String(one.value).startsWith("spared"),
  );
  const { summary, causes } = await folder.shrinking({ paths: ["s", "new", "other"] }, both);
  assert.deepEqual([summary.failed, summary.knownFailures], [1, 2]);
  assert.deepEqual(causes!.filter(({ known }) => !known).map(({ results }) => results), [1]);
});

Deno.test("a signature does not excuse a broader bug, nor a narrower one", async () => {
  const assertions = [{ location: "", keyword: "title", expected: { "#/anyOf/0": "old" } }];
  const old = {
    description: "old",
    schema: { anyOf: [{ title: "old" }] },
    tests: [{ instance: 1, assertions }],
  };
  const broad = losing(losesUnderAnyOf);
  const narrow = losing((one) => losesUnderAnyOf(one) && one.keyword === "title");
  const verdicts = [];
  for (const keyword of [undefined, "title"]) {
    const signatures = [{ fails: "missing", keyword, when: "under anyOf" }];
    using folder = project({ "s/x.json": fileOf(old), "new/x.json": UNDER_ANY_OF });
    const knownFailures = [{ reason: "Lost.", case: "old", signatures }];
    writeFileSync(folder.list, JSON.stringify({ knownFailures, seenCases: "" }));
    for (const bug of [broad, narrow]) {
      verdicts.push((await runSuite(bug, folder.within(GROWN))).ok);
    }
  }
  assert.deepEqual(verdicts, [true, false, false, true]);
});

Deno.test("an entry recognises nothing that it leaves out, and nothing without its two fields", async () => {
  const changes = [
    { except: [{ case: "lost too" }] },
    { except: [{ when: "value string" }] },
    { dialect: "draft7" },
    { validityOnly: true },
    { signatures: [{ fails: "missing", keyword: "default", dialect: "draft7" }] },
    { signatures: [{ fails: "missing", keyword: "default", validityOnly: true }] },
    { signatures: undefined },
  ];
  for (const change of [...changes, undefined]) {
    using folder = await listed();
    folder.edit((list) =>
      change ? Object.assign(list.knownFailures[0], change) : delete list.seenCases
    );
    const { summary } = await folder.shrinking({ paths: ["new"] });
    assert.equal(summary.failed, 1, JSON.stringify(change));
  }
});

Deno.test("an entry that covers a pass recognises nothing, since its bug may be fixed", async () => {
  using folder = await listed();
  const other = losing((one) => losesDefault(one) && !/^(spared|lost$)/.test(String(one.value)));
  const { summary } = await folder.shrinking(GROWN, other);
  assert.deepEqual([summary.unexpectedPasses, summary.failed], [1, 1]);
});

Deno.test("a failure that does not repeat is not excused, nor is a hang", async () => {
  using folder = await listed();
  const once = watched(BUG, (request) => request > 1 ? losing() : BUG);
  assert.equal((await folder.shrinking({ paths: ["new"] }, once)).summary.failed, 1);
  folder.edit((list) =>
    list.knownFailures[0].signatures = [{ fails: "timeout", when: "has default" }]
  );
  const hanging: Adapter = {
    ...BUG,
    compile: (input) =>
      JSON.stringify(input.schema).includes("default") ? new Promise(() => {}) : BUG.compile(input),
  };
  assert.equal(
    (await folder.shrinking({ paths: ["new"], timeout: 50 }, hanging)).summary.errored,
    1,
  );
});

Deno.test("registered tests recognise a listed bug only with `shrink`", async () => {
  using folder = await listed();
  const failures = [];
  for (const shrink of [true, false]) {
    const bodies: (() => Promise<void>)[] = [];
    const test = Object.assign((_: string, body: () => Promise<void>) => bodies.push(body), {
      skip() {},
    });
    registerTests(test, BUG, folder.within({ ...GROWN, shrink }));
    const outcomes = await Promise.allSettled(bodies.map((body) => body()));
    failures.push(outcomes.filter(({ status }) => status === "rejected").length);
  }
  assert.deepEqual(failures, [0, 1]);
});

Deno.test("`seenCases` has the same hashes in every release, and goes with the last signature", async () => {
  using folder = await listed();
  const seenCases = () => JSON.parse(readFileSync(folder.list, "utf8")).seenCases;
  assert.equal(seenCases(), "HAayRqiqdisV");
  await folder.update({}, losing());
  assert.deepEqual([folder.entries(), seenCases()], [[], undefined]);
});

Deno.test("malformed signatures and hashes stop the run", async () => {
  for (
    const [fields, seenCases, message] of [
      [{ signatures: [{ fails: "missing" }] }, "", /A signature needs/],
      [{ signatures: [{ case: "a" }] }, "", /Unknown property "case"/],
      [{ signatures: [{ fails: "missing", when: "undr anyOf" }] }, "", /is no trait/],
      [{}, "abc", /"seenCases" is damaged/],
    ] as const
  ) {
    using folder = project({ "s/x.json": defaults("a") });
    writeFileSync(
      folder.list,
      JSON.stringify({ knownFailures: [{ reason: "A.", case: "a", ...fields }], seenCases }),
    );
    await assert.rejects(async () => await folder.run(), message);
  }
});
