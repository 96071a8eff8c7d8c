// A folder with test files and a list, and faulty implementations to run on it.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "../../../tests/support.ts";
import type { KnownFailure } from "../../format/types.generated.ts";
import type { Adapter } from "../../harness/adapter.ts";
import type { RunOptions } from "../../harness/plan.ts";
import { faulty } from "../../harness/testdata/faulty.ts";
import { DRAFT_2020, DRAFT_7, fileOf, titles } from "../../harness/testdata/titles.ts";
import { readRequiredSource } from "../../json/files.ts";
import { pathTo } from "../../reference/mod.ts";
import { prepareRun, runSuite } from "../../run/run_suite.ts";
import { updateKnownFailures } from "../update.ts";

export const TITLES = { ...titles, dialects: [DRAFT_7, DRAFT_2020] };

/** A scratch folder with test files and a list, on which to run and update. */
export function project(files: Record<string, object>, knownFailures: object[] = []) {
  const folder = scratch({ ...files, "known.json": { knownFailures } });
  const list = join(folder.path, "known.json");
  const within = ({ paths = ["s"], ...options }: RunOptions) => ({
    shrink: true,
    ...options,
    paths: paths.map((path) => join(folder.path, path)),
    knownFailures: list,
  });
  const entries = (): KnownFailure[] => JSON.parse(readFileSync(list, "utf8")).knownFailures;
  return {
    ...folder,
    entries,
    list,
    /** The options of a run with the list, which may send further requests. */
    within,
    run: (options: RunOptions = {}, adapter: Adapter = TITLES) =>
      runSuite(adapter, within({ ...options, shrink: false })),
    /** Also checks that the update makes the run a success, and then stays put. */
    async update(options: RunOptions = {}, adapter: Adapter = TITLES) {
      const run = prepareRun(adapter, within(options));
      await run.runAll();
      const update = await updateKnownFailures(readRequiredSource(list), run);
      writeFileSync(list, update.text);
      assert.ok((await runSuite(adapter, within(options))).ok, update.text);
      assert.equal((await updateKnownFailures(readRequiredSource(list), run)).text, update.text);
      return update;
    },
  };
}

type Bug = (annotation: Parameters<Parameters<typeof faulty>[0]>[0]) => boolean;
export const losesDefault: Bug = ({ keyword }) => keyword === "default";
export const losesUnderAnyOf: Bug = ({ application }) =>
  pathTo(application).some(({ keyword }) => keyword === "anyOf");

/** An implementation of 2020-12 that loses the annotations that any of the bugs picks. */
export function losing(...bugs: Bug[]): Adapter {
  const adapter = faulty((annotation) => bugs.some((bug) => bug(annotation)) ? [] : [annotation]);
  return { ...adapter, dialects: [DRAFT_2020] };
}

/** A file with a case for each value, which is the case's description and its `default`. */
export function defaults(...values: string[]) {
  return fileOf(...values.map((value) => ({
    description: value,
    schema: { default: value },
    tests: [{
      instance: 1,
      assertions: [{ location: "", keyword: "default", expected: { "#": value } }],
    }],
  })));
}

/** No trait tells the values that this bug loses from those that it spares. */
export const sparing = (prefix: string) =>
  losing((one) => losesDefault(one) && !String(one.value).startsWith(prefix));
