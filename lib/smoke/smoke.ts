// Tries a new adapter on a few small cases, and tells its mistakes from the library's own faults.

import type { Dialect } from "../format/dialects.ts";
import { isObject } from "../json/json.ts";
import { parseValue } from "../json/parse_value.ts";
import { stringify } from "../json/stringify.ts";
import { clip } from "../system/text.ts";
import { annotationsForAssertion, compareExactly, compareValues } from "../harness/compare.ts";
import { gaveOnlyValidity, type Implementation, type Outcome } from "../harness/implementation.ts";
import { givesOutput } from "../harness/read_evaluation.ts";
import { declaredDialects } from "../harness/select.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import { mistakeInAnnotations, mistakeInError, type ProbeContext } from "./mistakes.ts";
import { FIRST_ANNOTATION, listProbes, type Probe, type ProbeTest } from "./probes.ts";
import { type AdapterTerms, MODULE_TERMS, PROGRAM_TERMS } from "./terms.ts";

/** A wrong answer to a probe. */
export interface ProbeFailure {
  probe: Probe;
  /** Only a fault of the adapter has to be fixed before the suite is run. */
  blames: "adapter" | "library";
  advice: string;
  /** What was sent, expected and answered, each with its label. */
  evidence: [label: string, text: string][];
}

export interface SmokeResult {
  dialect: Dialect;
  passed: number;
  /** How many probes were tried. Those that would only repeat a failure are not. */
  total: number;
  failures: ProbeFailure[];
  /** What the adapter never reports, which a run then has to leave out. */
  lacks?: "annotations" | "schema locations";
}

export interface SmokeOptions {
  valuesOnly?: boolean;
}

type Blame = Pick<ProbeFailure, "blames" | "advice">;

function isRight(
  { instance, valid, annotation }: ProbeTest,
  outcome: Outcome,
  { index, valuesOnly }: ProbeContext,
): boolean {
  if (outcome.kind !== "evaluated" || outcome.valid !== valid) return false;
  if (!annotation) return true;
  const { instanceLocation: location, keyword, schemaLocation, value } = annotation;
  const expected = schemaLocation === undefined ? {} : { [schemaLocation]: value! };
  const assertion = { location, keyword, expected };
  const compare = valuesOnly ? compareValues : compareExactly;
  const reported = annotationsForAssertion(outcome.annotations, assertion);
  return compare({ index, instance, assertion }, reported).length === 0;
}

/** Whether the adapter handed over the library's output, and so translated nothing itself. */
function passesOutputOn({ answer }: Outcome): boolean {
  const result = answer === undefined ? undefined : parseValue(answer);
  return isObject(result) && givesOutput(result);
}

/** Says who is at fault for a wrong answer, and what to do. */
function blame(probe: Probe, test: ProbeTest, outcome: Outcome, context: ProbeContext): Blame {
  const isFirst = probe.name === FIRST_ANNOTATION;
  if (outcome.kind === "skipped") {
    const blames = probe.needs.length > 0 ? "library" : "adapter";
    return { blames, advice: "The adapter skips this case." };
  }
  if (outcome.kind !== "evaluated") {
    const mistake = mistakeInError(outcome.message);
    if (mistake) return { blames: "adapter", advice: mistake };
    if (!isFirst) return probe;
    const advice = "Asking for annotations gives an error. Fix that, or if the library has no " +
      'annotations, answer with "valid" alone.';
    return { blames: "adapter", advice };
  }
  if (outcome.valid !== test.valid) {
    if (!isFirst) return probe;
    return {
      blames: "adapter",
      advice: "`valid` must be right when annotations are asked for too.",
    };
  }
  if (passesOutputOn(outcome)) return probe;
  const mistake = mistakeInAnnotations(test.annotation!, outcome.annotations, context);
  if (mistake) return { blames: "adapter", advice: mistake };
  if (probe.blames === "adapter") return probe;
  const doubt =
    "Check that the library gives this answer, and that the adapter does not change it.";
  return { blames: "library", advice: `${probe.advice} ${doubt}` };
}

function listEvidence(
  { schema, externalSchemas }: Probe,
  { instance, valid, annotation }: ProbeTest,
  outcome: Outcome,
  terms: AdapterTerms,
): ProbeFailure["evidence"] {
  const absence = annotation &&
    `no ${annotation.keyword} at ${JSON.stringify(annotation.instanceLocation)}`;
  const expected = annotation?.value === undefined
    ? absence ?? stringify({ valid })
    : stringify(terms.annotation(annotation));
  const fault = outcome.kind === "evaluated" ? undefined : outcome;
  const rows: [string, string | undefined][] = [
    ["schema", stringify(schema)],
    [terms.externalSchemas, externalSchemas && stringify(externalSchemas)],
    ["instance", stringify(instance)],
    ["expected", expected],
    ["got", outcome.answer && clip(outcome.answer, 600)],
    ["note", outcome.kind === "evaluated" ? outcome.whyNoAnnotations : undefined],
    [fault?.kind ?? "", fault?.message],
    ["stderr", fault?.stderr?.split("\n").slice(-6).join("\n")],
  ];
  return rows.filter((row): row is [string, string] => row[1] !== undefined);
}

function ask(implementation: Implementation, dialect: Dialect, probe: Probe): Promise<Outcome[]> {
  const { name, schema, externalSchemas = {}, tests } = probe;
  return implementation.run({
    description: name,
    dialect: declaredDialects(implementation).get(dialect)!,
    schema,
    externalSchemas,
    tests: tests.map(({ instance }, i) => ({ description: `test ${i + 1}`, instance })),
    output: asksForAnnotations(probe) ? "annotations" : "flag",
    keepsAnswers: true,
  });
}

function asksForAnnotations({ tests }: Probe): boolean {
  return tests.some(({ annotation }) => annotation);
}

function hasNoAnnotations(outcome: Outcome): boolean {
  if (outcome.kind === "evaluated") return outcome.valid && outcome.annotations.length === 0;
  return outcome.kind === "skipped" || gaveOnlyValidity(outcome);
}

function hasNoSchemaLocations(outcome: Outcome): boolean {
  return outcome.kind === "evaluated" && outcome.annotations.length > 0 &&
    outcome.annotations.every(({ schemaLocation }) => schemaLocation === undefined);
}

export function hasAdapterFault({ failures }: SmokeResult): boolean {
  return failures.some(({ blames }) => blames === "adapter");
}

/** Tries the probes in one dialect. */
export async function smoke(
  implementation: Implementation,
  dialect: Dialect,
  { valuesOnly = false }: SmokeOptions = {},
): Promise<SmokeResult> {
  const terms = implementation.isProgram ? PROGRAM_TERMS : MODULE_TERMS;
  const passed = new Set<string>();
  const failures: ProbeFailure[] = [];
  const annotationOutcomes: Outcome[] = [];
  let lacks: SmokeResult["lacks"];
  for (const probe of listProbes(dialect, terms)) {
    if (!probe.needs.every((name) => passed.has(name))) continue;
    const outcomes = await ask(implementation, dialect, probe);
    if (asksForAnnotations(probe)) annotationOutcomes.push(...outcomes);
    if (!valuesOnly && probe.name === FIRST_ANNOTATION && hasNoSchemaLocations(outcomes[0]!)) {
      [lacks, valuesOnly] = ["schema locations", true];
    }
    const context = { index: new SchemaIndex(probe, dialect), valuesOnly, terms };
    const wrong = probe.tests.findIndex((test, i) => !isRight(test, outcomes[i]!, context));
    if (wrong < 0) {
      passed.add(probe.name);
      continue;
    }
    const [test, outcome] = [probe.tests[wrong]!, outcomes[wrong]!];
    const { blames, advice } = blame(probe, test, outcome, context);
    failures.push({ probe, blames, advice, evidence: listEvidence(probe, test, outcome, terms) });
    // The probes that follow would mostly show the same mistake.
    if (probe.name === FIRST_ANNOTATION && blames === "adapter" && !hasNoAnnotations(outcome)) {
      break;
    }
  }
  const hasNone = annotationOutcomes.length > 0 && annotationOutcomes.every(hasNoAnnotations);
  const shown = hasNone ? failures.filter(({ probe }) => !asksForAnnotations(probe)) : failures;
  return {
    dialect,
    passed: passed.size,
    total: passed.size + shown.length,
    failures: shown,
    lacks: hasNone ? "annotations" : lacks,
  };
}
