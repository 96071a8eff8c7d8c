// `check` and a run on small suites, where start-up is much of the time.

import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bundledFiles } from "../../lib/format/bundled_suite.ts";
import { isOptional } from "../../lib/harness/layout.ts";
import { COMMANDS, program, script, THIS_CHECKOUT } from "./checkouts.ts";
import { AS_CHECK_TASK, measure, type Row } from "./measure.ts";

/** The bundled program, which exists after `npm run prepare`. */
const BUNDLE = join(THIS_CHECKOUT, "dist/annotation-tests.js");

/** Writes our required cases into one flat folder, as the baseline needs, and returns its path. */
export function writeRequiredCases(scratch: string): string {
  const folder = join(scratch, "required");
  mkdirSync(folder, { recursive: true });
  for (const { name, read } of bundledFiles()) {
    if (!isOptional(name)) writeFileSync(join(folder, name.replaceAll("/", "-")), read().text);
  }
  return folder;
}

/** `official` is a clone of the official suite. The baseline of `check` takes its meta-schema. */
export function* officialRows(scratch: string, official: string): Generator<Row> {
  const tests = join(official, "annotations/tests");
  const metaSchema = pathToFileURL(join(official, "annotations/test-suite.schema.json")).href;
  const checked = { "official suite": tests, "our required cases": writeRequiredCases(scratch) };
  for (const [name, folder] of Object.entries(checked)) {
    const ours = [AS_CHECK_TASK, program(), "check", folder];
    const baseline = [AS_CHECK_TASK, script("minimal_check.ts"), metaSchema, folder];
    yield [`\`check\`, ${name} / meta-schema only`, ...measure(15, ours, baseline)];
  }
  const run = [program(), "--adapter", "hyperjump", tests];
  yield ["run, official suite / bare loop", ...measure(15, run, [script("bare_loop.ts"), tests])];
  for (const [name, args] of existsSync(BUNDLE) ? COMMANDS : []) {
    const measures = measure(9, [BUNDLE, ...args, tests], [program(), ...args, tests]);
    yield [`${name}, official suite, bundled / sources`, ...measures];
  }
}
