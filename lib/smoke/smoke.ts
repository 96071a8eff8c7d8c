import type { Dialect } from "../format/dialects.ts";
import { stringify } from "../json/stringify.ts";
import { clip } from "../system/text.ts";
import { compareExactly, compareValues, relevant } from "../harness/compare.ts";
import type { Implementation, Outcome } from "../harness/implementation.ts";
import { declaredDialects } from "../harness/select.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import { diagnose, diagnoseError, type Setting } from "./diagnosis.ts";
import { type Probe, probesFor, type ProbeTest } from "./probes.ts";
import { MODULE_TERMS, PROGRAM_TERMS } from "./terms.ts";

/** One mistake, with the first probe that showed it. */
export interface Finding {
  probe: Probe;
  advice: string;
  /** What was sent, wanted and answered, by label, in the field names of the adapter's kind. */
  evidence: [label: string, text: string][];
}

export interface SmokeResult {
  dialect: Dialect;
  passed: number;
  total: number;
  findings: Finding[];
}

export interface SmokeOptions {
  valuesOnly?: boolean;
}

/** What to do about the outcome of a test; nothing if it is right. */
function adviceOn(
  probe: Probe,
  { instance, valid, wanted }: ProbeTest,
  outcome: Outcome,
  setting: Setting,
): string | undefined {
  if (outcome.kind !== "evaluated") return diagnoseError(outcome.message) ?? probe.advice;
  if (outcome.valid !== valid) return probe.advice;
  if (!wanted) return undefined;
  const { instanceLocation: location, keyword, schemaLocation, value } = wanted;
  const expected = schemaLocation === undefined ? {} : { [schemaLocation]: value! };
  const assertion = { location, keyword, expected };
  const compare = setting.valuesOnly ? compareValues : compareExactly;
  const reported = relevant(outcome.annotations, assertion);
  if (compare({ index: setting.index, instance, assertion }, reported).length === 0) {
    return undefined;
  }
  return diagnose(wanted, outcome.annotations, setting) ?? probe.advice;
}

function evidenceOf(
  { schema, externalSchemas }: Probe,
  { instance, valid, wanted }: ProbeTest,
  outcome: Outcome,
  { terms }: Setting,
): Finding["evidence"] {
  const absence = wanted && `no ${wanted.keyword} at ${JSON.stringify(wanted.instanceLocation)}`;
  const expected = wanted?.value === undefined
    ? absence ?? stringify({ valid })
    : stringify(terms.annotation(wanted));
  const fault = outcome.kind === "evaluated" ? undefined : outcome;
  const rows: [string, string | undefined][] = [
    ["schema", stringify(schema)],
    [terms.externalSchemas, externalSchemas && stringify(externalSchemas)],
    ["instance", stringify(instance)],
    ["expected", expected],
    ["got", outcome.answer && clip(outcome.answer, 600)],
    [fault?.kind ?? "", fault?.message],
    ["stderr", fault?.stderr?.split("\n").slice(-3).join("\n")],
  ];
  return rows.filter((row): row is [string, string] => row[1] !== undefined);
}

/** Tries the probes in one dialect, and stops where further ones would only repeat a mistake. */
export async function smoke(
  implementation: Implementation,
  dialect: Dialect,
  { valuesOnly = false }: SmokeOptions = {},
): Promise<SmokeResult> {
  const terms = implementation.isProgram ? PROGRAM_TERMS : MODULE_TERMS;
  const probes = probesFor(dialect, terms);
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
      keepsAnswers: true,
    });
    const setting = { index: new SchemaIndex(probe, dialect), valuesOnly, terms };
    const [finding] = tests.flatMap((test, i) => {
      const advice = adviceOn(probe, test, outcomes[i]!, setting);
      return advice
        ? { probe, advice, evidence: evidenceOf(probe, test, outcomes[i]!, setting) }
        : [];
    });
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
