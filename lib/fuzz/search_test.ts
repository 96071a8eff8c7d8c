import assert from "node:assert/strict";
import { reference } from "../adapters/reference.ts";
import { errored, forEveryTest, type Implementation, notRun } from "../harness/implementation.ts";
import { LATEST } from "../format/dialects.ts";
import { Random } from "../diagnosis/random.ts";
import { misevaluating } from "../diagnosis/testdata/bugs.ts";
import { fuzzReport } from "../report/fuzz.ts";
import { styleFor } from "../report/style.ts";
import { drawAvoided } from "./avoid.ts";
import { listConstructs } from "./generate/constructs.ts";
import { generateCase } from "./generate/mod.ts";
import type { FuzzReport } from "./report.ts";
import {
  altered,
  ignoring,
  mentions,
  reportingOnly,
  search,
  withFaults,
} from "./testdata/searches.ts";

const smallest = ({ findings }: FuzzReport) =>
  findings.map(({ example }) => JSON.stringify([example.schema, example.instance])).sort();

Deno.test("nothing is found in the reference, with or without schema locations", async () => {
  const withoutLocations = altered((outcome) => {
    if (outcome.kind === "evaluated") {
      for (const annotation of outcome.annotations) delete annotation.schemaLocation;
    }
    return outcome;
  });
  const report = await search(reference, 600, { dialects: [] });
  assert.deepEqual([report.ok, report.summary.cases, report.validityOnly], [true, 600, []]);
  assert.ok((await search(withoutLocations, 100, { dialects: [], valuesOnly: true })).ok);
  assert.ok(!(await search(withoutLocations, 20)).ok);
});

Deno.test("each of several bugs is reported once, with a plain smallest case", async () => {
  const faults = ["lone-if-removed", "contains-stops-at-match", "null-value-dropped"];
  assert.deepEqual(smallest(await search(withFaults(...faults), 700)), [
    '[{"contains":{"title":"T"}},[1,1]]',
    '[{"default":null},1]',
    '[{"if":{"title":"T"}},1]',
  ]);
});

Deno.test("a bug that shows as an error, as wrong validity and as wrong annotations is one", async () => {
  const searches = [["id-beside-ref-counts", "7", 400], ["empty-reference-ignored", "2020", 1400]];
  for (const [fault, dialect, cases] of searches) {
    const report = await search(withFaults(fault), cases, { dialects: [dialect] });
    assert.equal(report.findings.length, 1, `${fault}: ${smallest(report)}`);
  }
});

Deno.test("an annotation that is wrong because a branch is misjudged is that branch's bug", async () => {
  const report = await search(ignoring("minLength"), 400);
  assert.deepEqual(smallest(report), ['[{"minLength":1},""]']);
});

Deno.test("smallest cases that differ are one finding if one rule describes them", async () => {
  const { findings } = await search(withFaults("failed-branch-leaks-child"), 250);
  assert.equal(findings.length, 1);
  assert.match(findings[0]!.summary, /not dropped/);
});

Deno.test("a bug that shows alike with many keywords is one finding", async () => {
  const rows = [
    ["keywords-before-failure-kept", /not dropped/],
    ["invalid-instance-stops-collection", /used again/],
    ["last-source-wins", /another subschema gives the same keyword/],
  ] as const;
  for (const [fault, summary] of rows) {
    const report = await search(withFaults(fault), 200);
    assert.equal(report.findings.length, 1, `${fault}: ${smallest(report)}`);
    assert.match(report.findings[0]!.summary, summary);
  }
});

Deno.test("a failure that is only similar stands under the finding, with its own case", async () => {
  const losesNull = misevaluating("properties|required", (at, standard) => {
    const isNull = (name) => at.instance?.[name] === null;
    if (at.name === "required") return !at.value.some(isNull) && standard(at);
    return Object.keys(at.value).some(isNull) || standard(at);
  });
  const report = await search(losesNull, 600);
  const [{ example, similar }, ...others] = report.findings;
  assert.deepEqual(others, []);
  assert.ok(similar.length > 0 && similar.every((other) => other.case && other.contrast));
  const schemas = [example, ...similar.map((other) => other.example)].map(({ schema }) => schema);
  assert.ok(["properties", "required"].every((name) => schemas.some((schema) => name in schema)));
  assert.match(fuzzReport(report, styleFor(false)), /^ {2}similar {3}An? .*\n(.*\n)? {2}schema /m);
});

Deno.test("a bug that spoils most cases does not hide a rare one", async () => {
  const common = altered(
    (outcome, job) => mentions(job, "type") ? errored("boom") : outcome,
    withFaults("contains-stops-at-match"),
  );
  const { findings } = await search(common, 300);
  assert.deepEqual(findings.map(({ fails }) => fails), ["error", "missing"]);
  assert.deepEqual(findings[0]!.example.schema, { type: "null" });
});

Deno.test("a failure that needs an unused definition is shrunk all the same", async () => {
  const choking = altered((outcome, job) => {
    const hasDefinitions = mentions(job, "$defs") && !mentions(job, "$ref") &&
      !mentions(job, "$dynamicRef");
    return hasDefinitions && !mentions(job, "$dynamicAnchor") ? errored("boom") : outcome;
  });
  assert.deepEqual(smallest(await search(choking, 2000)), ['[{"$defs":{}},1]']);
});

Deno.test("a hang is a finding, and the search then steps around it", async () => {
  let hangs = 0;
  const hanging = altered((outcome, job) => {
    if (!mentions(job, "oneOf")) return outcome;
    hangs += 1 / job.tests.length;
    return errored("Timed out after 2000 ms.");
  });
  const report = await search(hanging, 150);
  assert.deepEqual(report.findings.map(({ fails }) => fails), ["timeout"]);
  assert.deepEqual(smallest(report), ['[{"oneOf":[{}]},1]']);
  assert.ok(hangs < 30, `${hangs} runs hung`);
  assert.equal(report.findings[0]!.cases, 1);
});

Deno.test("each of several hangs is met once", async () => {
  let hangs = 0;
  const hanging = altered((outcome, job) => {
    const isHang = mentions(job, "contains") ||
      (mentions(job, "oneOf") && mentions(job, "required"));
    if (isHang && job.timeout === 2000) hangs += 1 / job.tests.length;
    return isHang ? errored(`Timed out after ${job.timeout} ms.`) : outcome;
  }, { ...reference, run: (job) => reference.run({ ...job, timeout: undefined }) });
  await search(hanging, 200, { timeout: 2000 });
  // Each is also confirmed once. A hang that was not shrunk to the end may come back.
  assert.ok(hangs > 3.9 && hangs < 8.1, `${hangs} requests hung`);
});

Deno.test("a hang is shrunk with a short time limit, and shown with the whole one", async () => {
  const limits: number[] = [];
  const hanging: Implementation = {
    ...reference,
    run(job) {
      if (!mentions(job, "anyOf")) return reference.run({ ...job, timeout: undefined });
      limits.push(job.timeout!);
      return Promise.resolve(forEveryTest(job, errored(`Timed out after ${job.timeout} ms.`)));
    },
  };
  const { findings } = await search(hanging, 50, { timeout: 2000 });
  assert.deepEqual(findings.map(({ example }) => example.message), ["Timed out after 2000 ms."]);
  // The generated case and the smallest one get the whole limit.
  assert.equal(limits.filter((limit) => limit === 2000).length, 2);
});

Deno.test("no request may outlast the search, and one that is cut off is no finding", async () => {
  const limits: number[] = [];
  const stuck = altered((outcome, job) => {
    if (job.description !== "a generated case") return outcome;
    limits.push(job.timeout!);
    return errored(`Timed out after ${job.timeout} ms.`);
  });
  const report = await search(stuck, 0, { limit: { seconds: 500 }, timeout: 900_000 });
  assert.ok(limits.length > 0 && limits.every((limit) => limit <= 501_000), `${limits}`);
  assert.deepEqual([report.findings, report.ok], [[], false]);
});

Deno.test("an error or a hang is shown with the instance that causes it", async () => {
  for (const message of ["boom", "Timed out after 2000 ms."]) {
    // As with a program that dies, every instance of the case gets the error.
    const dying = altered((outcome, job) =>
      job.tests.some(({ instance }) => Array.isArray(instance) && instance.length > 2)
        ? errored(message)
        : outcome
    );
    const { findings } = await search(dying, 60);
    assert.ok(findings.length > 0);
    for (const { example } of findings) assert.equal((example.instance as unknown[]).length, 3);
  }
});

Deno.test("no finding depends on the retrieval URI", async () => {
  const failing = altered((outcome, job) =>
    /"\$(id|ref)":"\/\//.test(JSON.stringify(job)) ? errored("boom") : outcome
  );
  const { findings } = await search(failing, 700);
  assert.ok(findings.length > 0);
  for (const { example } of findings) {
    assert.doesNotMatch(String((example.schema as { $id?: string }).$id), /^\/\//);
  }
});

Deno.test("an error that quotes a URI is not blamed on earlier cases, but a stale schema is", async () => {
  const quoting = altered((outcome, { externalSchemas }) => {
    const [uri] = Object.keys(externalSchemas);
    return uri ? errored(`cannot load<${uri}>from host ${uri.split("/")[2]}`) : outcome;
  });
  const { findings } = await search(quoting, 300);
  assert.ok(findings.length > 0);
  assert.deepEqual(findings.filter((finding) => !finding.repeatable || !finding.case), []);

  const stale = await search(withFaults("externals-outlive-case"), 400);
  assert.ok(stale.findings.some((finding) => !finding.repeatable));
});

Deno.test("an adapter that reports only `deprecated` is not said to give no annotations", async () => {
  const report = await search(reportingOnly(["deprecated"]), 100);
  assert.deepEqual(report.validityOnly, []);
  assert.ok(report.findings.length > 0);
  assert.ok(
    report.findings.every(({ fails, example }) =>
      fails === "missing" && example.keyword !== "deprecated"
    ),
  );
});

Deno.test("a bug that shows only with annotations off is found", async () => {
  const faulty = ignoring("required");
  const fastPath: Implementation = {
    ...reference,
    run: (job) => (job.output === "flag" ? faulty : reference).run(job),
  };
  const { findings } = await search(fastPath, 100);
  assert.deepEqual(findings.map(({ validityOnly }) => validityOnly), [true]);
});

Deno.test("an excluded keyword is never sent, not even while shrinking", async () => {
  const without = ["title", "allOf", "$ref", "type"];
  const sent = new Set<string>();
  const watched = altered((outcome, job) => {
    for (const keyword of without) if (mentions(job, keyword)) sent.add(keyword);
    return outcome;
  }, withFaults("any-of-stops-at-match"));
  const { findings } = await search(watched, 200, { without });
  assert.deepEqual([findings.length, [...sent]], [1, []]);
});

Deno.test("a search starts with everyday keywords, draws less of what fails, and lists those first", async () => {
  const hasId: boolean[] = [];
  const faulty = altered(
    (outcome, job) => mentions(job, "$id") ? errored("no identifiers") : outcome,
    withFaults("trivial-contains-reduced"),
  );
  const { findings } = await search(faulty, 500);
  assert.deepEqual(findings.map(({ fails }) => fails), ["missing", "error"]);
  assert.ok(findings[1]!.cases > findings[0]!.cases);

  for (let number = 1; number <= 500; number++) {
    const avoided = drawAvoided({ all: [], hangs: [] }, new Random(1, -number), number, 1);
    hasId.push(listConstructs(generateCase(1, number, [LATEST], avoided)).has("$id"));
  }
  assert.ok(hasId.indexOf(true) >= 40);
  assert.ok(findings[1]!.cases < 0.7 * hasId.filter(Boolean).length);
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
  const report = await search(flagOnly(withFaults("lone-if-removed")), 100);
  assert.deepEqual([report.ok, report.validityOnly], [true, ["draft2020-12"]]);
  assert.deepEqual(smallest(await search(flagOnly(ignoring("maxItems")), 250)), [
    '[{"maxItems":1},[1,1]]',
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
  const report = await search(faulty, 500, { knownFailures });
  assert.deepEqual(smallest(report), ['[{"if":{"title":"T"}},1]']);
  assert.deepEqual(report.known.map(({ reason }) => reason), ["Null"]);
});

Deno.test("an entry that only names cases excuses no generated one", async () => {
  const knownFailures = [{ file: "optional/vocabularies.json", reason: "Vocabularies" }];
  const report = await search(withFaults("any-of-stops-at-match"), 100, { knownFailures });
  assert.deepEqual([report.findings.length, report.known], [1, []]);
  assert.match(report.caveats![0]!, /1 entry without a description/);
});

Deno.test("a seed and numbers of cases and adapters repeat a search, whichever adapter is slow", async () => {
  const faulty = withFaults("any-of-stops-at-match", "lone-if-removed");
  const requests = [0, 0, 0];
  const run = async (slow: number) => {
    const copies = requests.map((_, i): Implementation => ({
      ...faulty,
      async run(job) {
        requests[i]!++;
        for (let turn = 0; turn < (i === slow ? 200 : 0); turn++) await undefined;
        return faulty.run(job);
      },
    }));
    return { ...await search(copies, 130), seconds: 0 };
  };
  const first = await run(0);
  assert.deepEqual([first.findings.length, first.summary.cases, first.jobs], [2, 130, 3]);
  assert.ok(requests.every((count) => count >= 43), `${requests}`);
  assert.deepEqual(await run(2), first);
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
