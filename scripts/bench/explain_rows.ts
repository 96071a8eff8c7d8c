// How many requests `explain` needs to get from a large schema to the smallest case of a bug.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { ExplainReport } from "../../lib/explain/report.ts";
import { largeSchema } from "../../lib/explain/testdata/large_schema.ts";
import { requireDialect } from "../../lib/format/dialects.ts";
import type { Json } from "../../lib/json/json.ts";
import { program } from "./checkouts.ts";

/** A bug of Hyperjump in draft 7, and the keywords of its smallest schema. */
interface PlantedBug {
  symptom: string;
  schema: Json;
  instance: Json;
  smallest: string;
}

const BUGS: readonly PlantedBug[] = [{
  // `contains` stops at its first match, so "us" loses its description.
  symptom: "a missing annotation",
  schema: { type: "array", contains: { description: "A mirror.", type: "string" } },
  instance: [404, "eu", "us"],
  smallest: "contains",
}, {
  // The empty pattern is overlooked. A rejection does not say where to look, so this is harder.
  symptom: "a wrong rejection",
  schema: { patternProperties: { "": { type: "string" } }, additionalProperties: false },
  instance: { region: "eu" },
  smallest: "additionalProperties,patternProperties",
}];

/** Counts every request of the command, which must end at the bug's smallest schema. */
function countRequests(folder: string, bug: PlantedBug, values: number): number {
  const inputs = Object.entries(largeSchema(values, requireDialect("7").uri, bug));
  const flags = inputs.map(([name, value]) => {
    const file = join(folder, `explain-${name}.json`);
    writeFileSync(file, JSON.stringify(value));
    return `--${name}=${file}`;
  });
  const { stdout, stderr } = new Deno.Command(Deno.execPath(), {
    args: [
      "run",
      "-A",
      program(),
      "explain",
      ...flags,
      "--adapter=hyperjump",
      "--timeout=120000",
      "--reporter=json",
    ],
  }).outputSync();
  if (stdout.length === 0) throw new Error(new TextDecoder().decode(stderr));
  const { comparison }: ExplainReport = JSON.parse(new TextDecoder().decode(stdout));
  const found = comparison!.differences.map(({ smallest }) =>
    Object.keys(smallest?.schema ?? {}).sort()
  );
  if (found.join(";") !== bug.smallest) throw new Error(`The schema was not shrunk: ${found}`);
  return comparison!.requests;
}

/** Lines for the benchmark's output, one for each bug. */
export function explainRequestLines(folder: string): string[] {
  return BUGS.map((bug) => {
    const [large, small] = [50_000, 500].map((values) => countRequests(folder, bug, values));
    return `\`explain\` shrinks ${bug.symptom} out of a schema of 50,000 values in ${large} ` +
      `requests, and out of one of 500 values in ${small}.`;
  });
}
