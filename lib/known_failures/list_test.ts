import assert from "node:assert/strict";
import { join } from "node:path";
import { scratch } from "../../tests/support.ts";
import { SUITE_TEXTS } from "../format/bundled_suite.generated.ts";
import type { Adapter } from "../harness/adapter.ts";
import { runSuite } from "../run/run_suite.ts";
import { faulty } from "../harness/testdata/faulty.ts";
import type { RunOptions } from "../harness/plan.ts";
import type { RunReport } from "../harness/results.ts";
import {
  DRAFT_2020,
  DRAFT_7,
  fileOf,
  runFiles,
  statuses,
  titleCase,
  titles,
} from "../harness/testdata/titles.ts";

const refused = (description: string): object[] => [
  { description, schema: {}, tests: [{ data: 1, valid: false }] },
];

const FILES = {
  "tests/a.json": fileOf(titleCase("good"), titleCase("bad", "other")),
  "tests/b.json": fileOf(titleCase("worse", "other")),
  "tests/optional/c.json": fileOf(titleCase("rare", "other")),
  "validation/draft7/a.json": refused("both"),
  "validation/draft2020-12/a.json": refused("both"),
};

function run(selectors: object[], options: RunOptions = {}): Promise<RunReport> {
  const knownFailures = selectors.map((selector) => ({ reason: "A bug.", ...selector }));
  const adapter = { ...titles, dialects: [DRAFT_7, DRAFT_2020] };
  const files = { ...FILES, "known.json": { knownFailures } };
  return runFiles(files, { knownFailures: "known.json", dialects: ["2020"], ...options }, adapter);
}

const ALL = [{ case: "bad" }, { file: "b.json" }];

Deno.test("known failures leave the run a success, and carry their reason", async () => {
  const report = await run(ALL);
  assert.deepEqual(statuses(report), ["good passed", "bad knownFailure", "worse knownFailure"]);
  assert.deepEqual([report.ok, report.results[1]!.reason], [true, "A bug."]);
});

Deno.test("an entry covers only what all of its selectors match", async () => {
  const exact = {
    file: "a",
    case: "b?d",
    test: 1,
    keyword: "title",
    location: "",
    dialect: ["2020"],
  };
  assert.equal(statuses(await run([exact]))[1], "bad knownFailure");
  const others = { file: "b", case: "ba", test: 2, keyword: "t", location: "/a", dialect: "7" };
  for (const [key, value] of Object.entries(others)) {
    assert.equal(statuses(await run([{ ...exact, [key]: value }]))[1], "bad failed", key);
  }
});

Deno.test("an unexpected pass fails the run, and gives the entry's line and what to do", async () => {
  const rows: [object[], RunOptions, RegExp][] = [
    [[{ file: "*.json" }], {}, /^Narrow the entry at .*known.json:3, which also covers 2 failures/],
    [
      [{ case: "good", dialect: "2020" }, ...ALL],
      {},
      /^Remove the entry at .*:3: everything that it covers passes/,
    ],
    [
      [...ALL, { file: "tests/*.json", dialect: "2020" }],
      {},
      /^Remove the entry at .*:11: other entries cover/,
    ],
    [[{ case: "good" }, ...ALL], {}, /^Remove the entry at .*:3 if the bug is fixed/],
  ];
  for (const [entries, options, remedy] of rows) {
    const { ok, results: [first] } = await run(entries, options);
    assert.deepEqual([ok, first!.status], [false, "unexpectedPass"]);
    assert.match(first!.remedy!, remedy);
  }
});

Deno.test("an entry that names something missing from the files of the run is stale", async () => {
  const file = "tests/a.json";
  for (
    const stale of [
      { file, case: "gone" },
      { file: "tests/gone.json" },
      { file, case: "bad", test: 9 },
      { file, keyword: "x" },
    ]
  ) {
    const { ok, staleEntries } = await run([...ALL, stale]);
    assert.deepEqual([ok, staleEntries], [false, [{ reason: "A bug.", ...stale }]]);
  }
});

Deno.test("an entry that could be about other files is never stale", async () => {
  for (
    const entry of [
      { case: "gone" },
      { file: "gone.json" },
      { file: "a.json", case: "gone" },
      { file: "elsewhere/a.json" },
      { suite: "bundled", case: "gone" },
      { fails: "missing", when: "under anyOf" },
    ]
  ) assert.ok((await run([...ALL, entry])).ok, JSON.stringify(entry));
});

Deno.test("an entry for an error is stale once its tests give answers, even wrong ones", async () => {
  const stale = { case: "bad", fails: "error", dialect: "2020" };
  assert.deepEqual((await run([...ALL, stale])).staleEntries, [{ reason: "A bug.", ...stale }]);
});

Deno.test("a run holds an entry only to the ways of failing that it can see", async () => {
  const good = { file: "tests/a.json", case: "good" };
  const [validityOnly, valuesOnly] = [{ validityOnly: true }, { valuesOnly: true }];
  const rows: [object, RunOptions, boolean][] = [
    [{}, validityOnly, true],
    [{ keyword: "title", fails: "missing" }, validityOnly, true],
    [{ fails: "error" }, validityOnly, true],
    [{ fails: "rejects" }, validityOnly, false],
    [{ fails: "error", validityOnly: true }, validityOnly, false],
    [{ validityOnly: true }, validityOnly, false],
    [{ fails: "rejects", validityOnly: false }, validityOnly, true],
    [{ fails: "accepts" }, {}, true],
    [{ fails: "rejects", validityOnly: true }, {}, true],
    [{ fails: "location" }, valuesOnly, true],
    [{ fails: "location" }, {}, false],
  ];
  for (const [entry, options, ok] of rows) {
    const report = await run([...ALL, { ...good, ...entry }], options);
    assert.equal(report.ok, ok, JSON.stringify([entry, options]));
  }
});

Deno.test("an entry outside the selection does not", async () => {
  const rows: [object[], RunOptions][] = [
    [[...ALL, { case: "rare" }, { case: "good", dialect: "7" }], {}],
    [ALL, { files: ["b.json"] }],
    [ALL, { cases: ["good"] }],
    [ALL, { paths: ["tests/a.json"] }],
    [[{ keyword: "format" }], { paths: ["tests/a.json"], cases: ["good"], tests: ["1"] }],
    [
      ["7", "2020"].map((dialect) => ({ file: "a.json", case: "both", dialect })),
      { paths: ["validation/draft7"], dialects: [] },
    ],
  ];
  for (const [entries, options] of rows) {
    assert.ok((await run(entries, options)).ok, JSON.stringify(options));
  }
});

Deno.test("a mistake in the file stops the run, and is shown with its place", async () => {
  const rows: [object, RegExp][] = [
    [{ csae: "bad" }, /known\.json:5:7: Unknown property "csae". Did you mean.*case/],
    [{ case: "bad", reason: " " }, /"reason" must be/],
    [{ case: "bad", reason: undefined }, /needs a "reason"/],
    [{ dialect: "8" }, /"dialect" must be/],
    [{}, /selects everything/],
    [{ fails: "absent" }, /"fails" must be one of "missing"/],
    [{ when: "undr anyOf" }, /"undr" is no trait. Did you mean.*under/],
    [{ when: ["under anyof"] }, /"under" does not take "anyof". Did you mean.*anyOf/],
    [{ when: "value nul|zero" }, /"value" does not take "nul"/],
    [{ when: "beside items" }, /takes two arguments/],
    [{ validityOnly: "yes" }, /"validityOnly" must be true or false/],
    [{ message: "Oops" }, /Add "fails": "error"/],
    [{ case: "bad", except: [{ csae: "a" }] }, /known\.json:8:11: Unknown property "csae"/],
  ];
  for (const [entry, message] of rows) {
    await assert.rejects(run([entry]), { name: "CannotRun", message });
  }
});

Deno.test("an entry excuses only its own way of failing", async () => {
  const files = { "tests/a.json": fileOf(titleCase("bad", "other")) };
  const throwing = (message: string): Adapter => ({
    ...titles,
    compile() {
      throw new Error(message);
    },
  });
  const hanging: Adapter = { ...titles, compile: () => new Promise(() => {}) };
  const outcome = async (entry: object, adapter: Adapter) => {
    const known = { knownFailures: [{ case: "bad", reason: "A bug.", ...entry }] };
    const options = { knownFailures: "known.json", timeout: adapter === hanging ? 20 : undefined };
    return (await runFiles({ ...files, "known.json": known }, options, adapter)).results[0]!;
  };
  const error = { fails: "error", message: "*No way to *" };
  const rows: [object, Adapter, string][] = [
    [{ fails: "value" }, titles, "knownFailure"],
    [{ fails: "missing" }, titles, "failed"],
    [{ fails: "value" }, throwing("No."), "errored"],
    [error, throwing("No way to 5"), "knownFailure"],
    [error, throwing("Another"), "errored"],
    [{ fails: "error" }, hanging, "errored"],
    [{ fails: ["error", "timeout"] }, hanging, "knownFailure"],
    [{}, hanging, "knownFailure"],
  ];
  for (const [entry, adapter, status] of rows) {
    assert.equal((await outcome(entry, adapter)).status, status, JSON.stringify(entry));
  }
  const { message } = await outcome({ fails: "value" }, throwing("No."));
  assert.match(message!, /known failure "A bug." does not excuse this way/);
});

Deno.test("one line says that a keyword is not collected, until it is", async () => {
  const knownFailures = [{ keyword: "default", fails: "missing", reason: "Not collected." }];
  using folder = scratch({ "known.json": { knownFailures } });
  const options = {
    knownFailures: join(folder.path, "known.json"),
    dialects: ["2020"],
    files: ["keywords"],
  };
  const lacking = await runSuite(
    faulty((annotation) => annotation.keyword === "default" ? [] : [annotation]),
    options,
  );
  assert.deepEqual([lacking.ok, lacking.summary.knownFailures > 5], [true, true]);
  const mended = await runSuite(faulty((annotation) => [annotation]), options);
  assert.deepEqual([mended.ok, mended.summary.unexpectedPasses], [
    false,
    lacking.summary.knownFailures,
  ]);
});

Deno.test("entries for the bundled suite follow its cases, and no others", async () => {
  const copy = JSON.parse(SUITE_TEXTS["keywords/title.json"]!);
  const files = {
    "copy/keywords/title.json": { ...copy, suite: copy.suite.slice(0, 1) },
    "annotations/tests/keywords/title.json": fileOf(titleCase("mine")),
    "known.json": {
      knownFailures: [{ suite: "bundled", file: "keywords/title.json", reason: "A bug." }],
    },
  };
  const failing = faulty(() => []);
  const runOn = (path: string) =>
    runFiles(files, { paths: [path], knownFailures: "known.json", dialects: ["2020"] }, failing);
  assert.ok((await runOn("copy")).summary.knownFailures > 0);
  const other = await runOn("annotations/tests");
  assert.deepEqual([statuses(other), other.staleEntries], [["mine failed"], []]);
});
