import assert from "node:assert/strict";
import { reference } from "../adapters/reference.ts";
import { errored, notRun } from "../harness/implementation.ts";
import type { FuzzReport } from "./report.ts";
import { altered, ignoring, mentions, search, withFaults } from "./testdata/searches.ts";

const smallest = ({ findings }: FuzzReport) =>
  findings.map(({ example }) => JSON.stringify([example.schema, example.instance])).sort();

Deno.test("nothing is found in the reference, with or without schema locations", async () => {
  const withoutLocations = altered((outcome) => {
    if (outcome.kind === "evaluated") {
      for (const annotation of outcome.annotations) delete annotation.schemaLocation;
    }
    return outcome;
  });
  const report = await search(reference, 700, { dialects: [] });
  assert.deepEqual([report.ok, report.summary.cases, report.validityOnly], [true, 700, []]);
  assert.ok((await search(withoutLocations, 300, { dialects: [], valuesOnly: true })).ok);
  assert.ok(!(await search(withoutLocations, 20)).ok);
});

Deno.test("each of several bugs is reported once, with a plain smallest case", async () => {
  const faults = ["lone-if-removed", "contains-stops-at-match", "null-value-dropped"];
  assert.deepEqual(smallest(await search(withFaults(...faults), 1500)), [
    '[{"contains":{"title":"T"}},[1,1]]',
    '[{"default":null},1]',
    '[{"if":{"title":"T"}},1]',
  ]);
});

Deno.test("a bug that shows as an error, as wrong validity and as wrong annotations is one", async () => {
  for (
    const fault of [
      "id-beside-ref-counts",
      "scope-leaks-into-next-branch",
      "empty-reference-ignored",
    ]
  ) {
    const dialects = [fault.startsWith("id") ? "7" : "2020"];
    const report = await search(withFaults(fault), 1500, { dialects });
    assert.equal(report.findings.length, 1, `${fault}: ${smallest(report)}`);
  }
});

Deno.test("an annotation that is wrong because a branch is misjudged is that branch's bug", async () => {
  const report = await search(ignoring("minLength"), 1500);
  assert.deepEqual(smallest(report), ['[{"minLength":2},"a"]']);
});

Deno.test("smallest cases that differ are one finding if one rule describes them", async () => {
  const { findings } = await search(withFaults("failed-branch-leaks-child"), 600);
  assert.equal(findings.length, 1);
  assert.match(findings[0]!.summary, /not dropped/);
});

Deno.test("a bug that shows alike with many keywords is one finding", async () => {
  const rows = [
    ["keywords-before-failure-kept", /not dropped/],
    ["invalid-instance-stops-collection", /evaluated before/],
    ["last-source-wins", /another subschema gives the same keyword/],
  ] as const;
  for (const [fault, summary] of rows) {
    const report = await search(withFaults(fault), 400);
    assert.equal(report.findings.length, 1, `${fault}: ${smallest(report)}`);
    assert.match(report.findings[0]!.summary, summary);
  }
});

Deno.test("a bug that spoils most cases does not hide a rare one", async () => {
  const common = altered(
    (outcome, job) => mentions(job, "type") ? errored("boom") : outcome,
    withFaults("contains-stops-at-match"),
  );
  const { findings } = await search(common, 600);
  assert.deepEqual(findings.map(({ fails }) => fails), ["error", "missing"]);
  assert.deepEqual(findings[0]!.example.schema, { type: "null" });
});

Deno.test("a failure that needs an unused definition is shrunk all the same", async () => {
  const choking = altered((outcome, job) => {
    const hasDefinitions = mentions(job, "$defs") && !mentions(job, "$ref") &&
      !mentions(job, "$dynamicRef");
    return hasDefinitions && !mentions(job, "$dynamicAnchor") ? errored("boom") : outcome;
  });
  assert.deepEqual(smallest(await search(choking, 1500)), ['[{"$defs":{}},1]']);
});

Deno.test("a hang is a finding, and its keyword is then mostly left out", async () => {
  let hangs = 0;
  const hanging = altered((outcome, job) => {
    if (!mentions(job, "oneOf")) return outcome;
    hangs += 1 / job.tests.length;
    return errored("Timed out after 2000 ms.");
  });
  const report = await search(hanging, 500);
  assert.deepEqual(report.findings.map(({ fails }) => fails), ["timeout"]);
  assert.deepEqual(smallest(report), ['[{"oneOf":[{}]},1]']);
  assert.ok(hangs < 30, `${hangs} runs hung`);
});

Deno.test("a failure that needs an earlier instance keeps it", async () => {
  const { findings: [finding] } = await search(withFaults("values-moved-out"), 100);
  assert.deepEqual(finding!.example.earlierInstances, [1]);
});

Deno.test("what does not happen again is a note if slow, and an unsaved finding if wrong", async () => {
  const once = (message: string) => {
    let runs = 0;
    return {
      ...reference,
      run: (job) => (++runs === 5 ? altered(() => errored(message)) : reference).run(job),
    } satisfies typeof reference;
  };
  const slow = await search(once("Timed out after 2000 ms."), 10);
  assert.deepEqual([slow.ok, slow.summary.slow], [true, 1]);
  const { findings } = await search(once("boom"), 10);
  assert.deepEqual(findings.map((finding) => [finding.repeatable, finding.case]), [[
    false,
    undefined,
  ]]);
});

Deno.test("without annotations, validity alone is compared", async () => {
  const flagOnly = (base = reference) =>
    altered((outcome, job) => job.output === "flag" ? outcome : errored("no annotations"), base);
  const report = await search(flagOnly(withFaults("lone-if-removed")), 200);
  assert.deepEqual([report.ok, report.validityOnly], [true, ["draft2020-12"]]);
  assert.deepEqual(smallest(await search(flagOnly(ignoring("maxItems")), 600)), [
    '[{"maxItems":0},[1]]',
  ]);
});

Deno.test("what a known failure describes is not new, and other bugs still are", async () => {
  const faulty = withFaults("null-value-dropped", "lone-if-removed");
  const knownFailures = [{
    keyword: "default",
    fails: "missing" as const,
    when: "value null",
    reason: "Null",
  }];
  const report = await search(faulty, 1500, { knownFailures });
  assert.deepEqual(smallest(report), ['[{"if":{"title":"T"}},1]']);
  assert.deepEqual(report.known.map(({ reason }) => reason), ["Null"]);
});

Deno.test("an entry that only names bundled cases explains the bug that they show", async () => {
  const faulty = withFaults("contains-stops-at-match", "lone-if-removed");
  const knownFailures = [{ file: "applicators/contains.json", reason: "Stops" }];
  const report = await search(faulty, 600, { knownFailures });
  assert.deepEqual(smallest(report), ['[{"if":{"title":"T"}},1]']);
  assert.deepEqual(report.known.map(({ reason }) => reason), ["Stops"]);
});

Deno.test("an entry about optional cases explains nothing", async () => {
  const failing = altered((outcome, job) => mentions(job, "anyOf") ? errored("boom") : outcome);
  const found = async (file: string) => {
    const knownFailures = [{ file, fails: "error" as const, message: "boom", reason: "Throws" }];
    return (await search(failing, 30, { knownFailures })).findings.length;
  };
  assert.deepEqual([await found("optional/format.json"), await found("keywords/format.json")], [
    1,
    0,
  ]);
});

Deno.test("a seed and a number of cases repeat a search", async () => {
  const run = async () => ({
    ...await search(withFaults("any-of-stops-at-match"), 150),
    seconds: 0,
  });
  const first = await run();
  assert.equal(first.findings.length, 1);
  assert.deepEqual(await run(), first);
});

Deno.test("an interruption or a breakdown while shrinking keeps the finding", async () => {
  for (const ending of ["interruption", "breakdown"]) {
    const interruption = new AbortController();
    let hasFailed = false;
    const ended = altered((outcome, job) => {
      if (hasFailed && ending === "interruption") interruption.abort();
      if (hasFailed) return ending === "breakdown" ? notRun("gone") : errored("killed");
      return mentions(job, "anyOf") ? errored("boom") : outcome;
    });
    const report = await search(
      {
        ...ended,
        async run(job) {
          const outcomes = await ended.run(job);
          hasFailed ||= mentions(job, "anyOf");
          return outcomes;
        },
      },
      500,
      { signal: interruption.signal },
    );
    assert.deepEqual(report.findings.map(({ example, shrunk }) => [example.message, shrunk]), [[
      "boom",
      false,
    ]]);
    assert.equal(report.interrupted, ending === "interruption");
    assert.equal(report.breakdown, ending === "breakdown" ? "Not run: gone" : undefined);
  }
});
