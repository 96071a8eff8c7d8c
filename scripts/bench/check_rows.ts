// `check` on our required cases, against validating the same files' shape alone.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bundledFiles } from "../../lib/format/bundled_suite.ts";
import { isOptional } from "../../lib/harness/layout.ts";
import { AS_CHECK_TASK, type Measure, measure } from "./measure.ts";

const here = (name: string): string => join(import.meta.dirname!, name);

/** `official` is the official suite, whose meta-schema the baseline takes. */
export function requiredCasesRow(
  scratch: string,
  official: string,
): [work: string, ours: Measure, baseline: Measure] {
  // The baseline reads one flat folder, so both sides get one.
  const folder = join(scratch, "required");
  mkdirSync(folder);
  for (const { name, read } of bundledFiles()) {
    if (!isOptional(name)) writeFileSync(join(folder, name.replaceAll("/", "-")), read().text);
  }
  const metaSchema = pathToFileURL(join(official, "annotations/test-suite.schema.json")).href;
  const [ours, baseline] = measure(
    21,
    [AS_CHECK_TASK, here("../../bin/annotation-tests.ts"), "check", folder],
    [AS_CHECK_TASK, here("minimal_check.ts"), metaSchema, folder],
  );
  return ["`check`, our required cases / meta-schema only", ours, baseline];
}
