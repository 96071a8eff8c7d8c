import assert from "node:assert/strict";
import type { FoundCause } from "../diagnosis/mod.ts";
import { mutant } from "../diagnosis/testdata/bugs.ts";
import { bundledFiles } from "../format/bundled_suite.ts";
import { loadSuite } from "../harness/plan.ts";
import { fileOf } from "../harness/testdata/titles.ts";
import { Run } from "../run/run.ts";
import { prepareRun } from "../run/run_suite.ts";
import { KnownFailures } from "./list.ts";
import { RunScope } from "./scope.ts";
import { SelectorWriter } from "./selector_writer.ts";
import { project, sparing } from "./testdata/project.ts";

/** Runs everything, and gives the failures and diagnoses of the largest cause, and a writer. */
async function prepareWriter(run: Run) {
  await run.runAll();
  const [{ symptoms, diagnoses }] = await run.findCauses(() => true) as [FoundCause];
  const list = new KnownFailures([], run.suite, "known.json");
  await list.ways.loadTraits(undefined);
  const failures = symptoms.map(({ judged, position }) => ({
    item: judged,
    way: list.ways.actual(judged)[position]!,
  }));
  return { writer: new SelectorWriter(new RunScope(list, run)), failures, diagnoses };
}

Deno.test("a trait that the failing tests share is not written if no smallest case has it", async () => {
  const withDefault = (value: string, keywords: object) => ({
    description: value,
    schema: { default: value, ...keywords },
    tests: [{
      instance: 1,
      assertions: [{ location: "", keyword: "default", expected: { "#": value } }],
    }],
  });
  using folder = project({
    "s/x.json": fileOf(
      ...[..."abcd"].flatMap((
        value,
      ) => [withDefault(value, { minimum: 0 }), withDefault(`spared ${value}`, {})]),
    ),
  });
  const { writer, failures, diagnoses } = await prepareWriter(
    prepareRun(sparing("spared"), folder.within({})),
  );
  // Without a diagnosis there is nothing to check the trait against.
  assert.match(JSON.stringify(writer.write(failures, [], [])), /minimum/);
  const vague = diagnoses.map((one) => ({
    ...one,
    signature: { fails: one.signature.fails, when: [] },
  }));
  const selector = writer.write(failures, vague, []);
  assert.deepEqual([selector.when, [selector.case].flat().sort()], [undefined, [..."abcd"]]);
});

Deno.test("an accepted invalid instance that shows as extra annotations is written in traits", async () => {
  // In a filtered run, traits come only from signatures.
  const suite = loadSuite(
    { dialects: ["2020-12"], files: ["closed/*"], shrink: true },
    bundledFiles(),
  );
  const { writer, failures, diagnoses } = await prepareWriter(
    new Run(suite, mutant("not-evaluates")),
  );
  const extra = failures.filter(({ way }) => way.fails === "extra");
  const accepts = diagnoses.filter(({ signature }) => signature.fails.includes("accepts"));
  assert.match(JSON.stringify(writer.write(extra, accepts, [])), /"disregards [^"]*","invalid"/);
});
