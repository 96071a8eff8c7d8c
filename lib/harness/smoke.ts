import type { Dialect } from "../format/dialects.ts";
import { stringify } from "../format/stringify.ts";
import { clip } from "../format/text.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import { compareExactly, compareValues, relevant } from "./compare.ts";
import type { Implementation, Outcome } from "./implementation.ts";
import { declaredDialects } from "./select.ts";
import { diagnose, diagnoseError } from "./smoke_diagnosis.ts";
import { type Probe, probesFor, type ProbeTest } from "./smoke_probes.ts";

/** One mistake, with the first probe that showed it. */
export interface Finding {
  probe: Probe;
  test: ProbeTest;
  advice: string;
  /** What the adapter answered, on one line. */
  answer: string;
  stderr?: string;
}

export interface SmokeResult {
  dialect: Dialect;
  passed: number;
  total: number;
  findings: Finding[];
}

function examine(
  probe: Probe,
  test: ProbeTest,
  outcome: Outcome,
  index: SchemaIndex,
  valuesOnly: boolean,
): Finding | undefined {
  if (outcome.kind !== "evaluated") {
    const { kind, message, stderr } = outcome;
    const advice = diagnoseError(message) ?? probe.advice;
    return { probe, test, advice, answer: `${kind}: ${message}`, stderr };
  }
  const { instance, wanted } = test;
  const { valid, annotations } = outcome;
  const finding = (advice = probe.advice): Finding => {
    const shown = annotations.map(({ flaw: _, ...annotation }) => annotation);
    return { probe, test, advice, answer: clip(stringify({ valid, annotations: shown }), 400) };
  };
  if (valid !== test.valid) return finding();
  if (!wanted) return undefined;
  const { instanceLocation: location, keyword, schemaLocation, value } = wanted;
  const expected = schemaLocation === undefined ? {} : { [schemaLocation]: value! };
  const assertion = { location, keyword, expected };
  const compare = valuesOnly ? compareValues : compareExactly;
  const differences = compare({ index, instance, assertion }, relevant(annotations, assertion));
  if (differences.length === 0) return undefined;
  return finding(diagnose(wanted, annotations, index, valuesOnly));
}

/** Tries the probes in one dialect, and stops where further ones would only repeat a mistake. */
export async function smoke(
  implementation: Implementation,
  dialect: Dialect,
  valuesOnly = false,
): Promise<SmokeResult> {
  const probes = probesFor(dialect);
  const result: SmokeResult = { dialect, passed: 0, total: probes.length, findings: [] };
  for (const probe of probes) {
    const { name, schema, externalSchemas = {}, tests } = probe;
    const outcomes = await implementation.run({
      description: name,
      dialect: declaredDialects(implementation).get(dialect)!,
      schema,
      externalSchemas,
      tests: tests.map(({ instance }, i) => ({ description: `test ${i + 1}`, instance })),
      output: tests.some(({ wanted }) => wanted) ? "annotations" : "flag",
    });
    const index = new SchemaIndex(probe, dialect);
    const finding = tests.map((test, i) => examine(probe, test, outcomes[i]!, index, valuesOnly))
      .find((one) => one);
    if (!finding) {
      result.passed++;
      continue;
    }
    if (!result.findings.some(({ advice }) => advice === finding.advice)) {
      result.findings.push(finding);
    }
    if (probe.isBasic) break;
  }
  return result;
}
