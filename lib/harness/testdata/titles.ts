// Small suites, and an adapter that knows just enough to pass them.

import { join } from "node:path";
import { scratch } from "../../../tests/support.ts";
import { DIALECTS } from "../../format/dialects.ts";
import { type Json, member } from "../../json/json.ts";
import type { Adapter, Evaluation } from "../adapter.ts";
import type { RunOptions } from "../plan.ts";
import type { RunReport } from "../results.ts";
import { runSuite } from "../../run/run_suite.ts";

export const [DRAFT_7, DRAFT_2020] = [DIALECTS[3]!.uri, DIALECTS[5]!.uri];

export function titleTest(expected: string, more: object = {}): object {
  const assertions = [{ location: "", keyword: "title", expected: { "#": expected } }];
  return { instance: 1, assertions, ...more };
}

/** A case that `titles` passes, unless `expected` is not its title. */
export function titleCase(title: string, expected = title, more: object = {}): object {
  return { description: title, schema: { title }, tests: [titleTest(expected)], ...more };
}

export function fileOf(...suite: object[]): object {
  return { description: "Titles", suite };
}

function titleEvaluation(schema: Json): Evaluation {
  const value = member(schema, "title") ?? null;
  return {
    valid: true,
    annotations: [{ instanceLocation: "", keyword: "title", schemaLocation: "#", value }],
  };
}

export const titles: Adapter = {
  name: "titles",
  dialects: [DRAFT_2020],
  compile: ({ schema }) => ({ evaluate: () => titleEvaluation(schema) }),
};

export default titles;

/** Runs `files` from a scratch folder, to which the paths in `options` are relative. */
export async function runFiles(
  files: Record<string, unknown>,
  { paths = ["tests"], knownFailures, remotes, ...options }: RunOptions = {},
  adapter = titles,
): Promise<RunReport> {
  using folder = scratch(files);
  return await runSuite(adapter, {
    ...options,
    paths: paths.map((path) => join(folder.path, path)),
    knownFailures: knownFailures && join(folder.path, knownFailures),
    remotes: remotes && join(folder.path, remotes),
  });
}

/** Each result as "case status". */
export function statuses({ results }: RunReport): string[] {
  return results.map((result) => `${result.case} ${result.status}`);
}
