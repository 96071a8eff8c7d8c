// How many requests `explain` needs to get from a large schema to the smallest case of a bug.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { ExplainReport } from "../../lib/explain/report.ts";
import { largeSchema } from "../../lib/explain/testdata/large_schema.ts";
import { requireDialect } from "../../lib/format/dialects.ts";

const BIN = join(import.meta.dirname!, "../../bin/annotation-tests.ts");

/** Hyperjump's `contains` stops at its first match in draft 7, so "us" loses its description. */
const PLANTED = {
  schema: { type: "array", contains: { description: "A mirror.", type: "string" } },
  instance: [404, "eu", "us"],
};

/** Counts every request of the command, which must end at a schema with `contains` alone. */
function countRequests(folder: string, values: number): number {
  const inputs = Object.entries(largeSchema(values, requireDialect("7").uri, PLANTED));
  const flags = inputs.map(([name, value]) => {
    const file = join(folder, `explain-${name}.json`);
    writeFileSync(file, JSON.stringify(value));
    return `--${name}=${file}`;
  });
  const { stdout, stderr } = new Deno.Command(Deno.execPath(), {
    args: [
      "run",
      "-A",
      BIN,
      "explain",
      ...flags,
      "--adapter=hyperjump",
      "--timeout=120000",
      "--reporter=json",
    ],
  }).outputSync();
  if (stdout.length === 0) throw new Error(new TextDecoder().decode(stderr));
  const { comparison }: ExplainReport = JSON.parse(new TextDecoder().decode(stdout));
  const found = comparison!.differences.map(({ smallest }) => Object.keys(smallest?.schema ?? {}));
  if (found.join(";") !== "contains") throw new Error(`The schema was not shrunk: ${found}`);
  return comparison!.requests;
}

/** A line for the benchmark's output. */
export function explainRequestsLine(folder: string): string {
  const [large, small] = [50_000, 500].map((values) => countRequests(folder, values));
  return `\`explain\` shrinks a schema of 50,000 values in ${large} requests, ` +
    `and one of 500 values in ${small}.`;
}
