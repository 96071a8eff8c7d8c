// Checks a small repository that is laid out like the official test suite.

import { relative } from "node:path";
import { scratch } from "../../../tests/support.ts";
import { findFiles } from "../../json/files.ts";
import { checkSource } from "../check_source.ts";
import { createOptionsLookup } from "../file_options.ts";
import { fixSource } from "../fix.ts";
import { chooseRules } from "../choose_rules.ts";

/** A case whose tests are given as pairs of data and validity. */
export function validationCase(schema, tests = [[1, true]], more = {}) {
  return {
    description: "a case",
    schema,
    tests: tests.map(([data, valid], i) => ({ description: `test ${i}`, data, valid })),
    ...more,
  };
}

/** The problems in some files, each with its path in the repository. */
export async function checkRepository(files, { preset = "official", rules = [] } = {}) {
  using folder = scratch(files);
  const optionsFor = createOptionsLookup({
    paths: [folder.path],
    rules: await chooseRules(preset, rules),
  });
  const problems = [];
  for (const { file, read } of findFiles([folder.path])) {
    const checked = await checkSource(read(), optionsFor(file));
    if (checked.isTestFile) problems.push(...checked.problems);
  }
  return problems.map((problem) => ({ ...problem, file: relative(folder.path, problem.file) }));
}

/** The names of the rules that some files break, with the preset. */
export async function brokenRules(files, options = {}) {
  return (await checkRepository(files, options)).map(({ rule }) => rule);
}

/** The text of a file after `--fix` with the preset, and the rules that it still breaks. */
export async function fixWithPreset(name, content) {
  using folder = scratch({ [name]: content });
  const [{ file, read }] = findFiles([folder.path]);
  const optionsFor = createOptionsLookup({ paths: [], rules: await chooseRules("official") });
  const { source, checked } = await fixSource(read(), optionsFor(file));
  return { text: source.text, left: checked.problems.map(({ rule }) => rule) };
}
